//! The Rust that the studio offers.

use std::fs;
use std::path::Path;
use std::process::Command;

use ht_render::Decimal;
use ht_render::backend::Ht16c22;
use ht_sim::chip::BusError;
use ht_sim::{Model, VirtualChip};
use serde_json::{Value, json};

use crate::TestDir;
use crate::running_studio::RunningStudio;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

const LAYOUTS: [&str; 8] = [
    "layouts/sms1706",
    "layouts/casio-f91w",
    "layouts/dashboard-ht1629g",
    "layouts/instruments/lx-vario",
    "layouts/led/eight-digit-max7219",
    // These have readouts with a radix, and names that are also Rust's or the generated code's.
    "tests/render/layouts/products",
    "tests/compiler/names",
    "tests/compiler/generated-names",
];

/// Each readout takes some of these.
const NUMBERS: &str = "7 -7 0x2f 3000000000 18446744073709551615 -9223372036854775808 12.34 2.675 \
    1e300 0.29f32 -inf nan nanf32 none 1:2 3000000000:-2 1:2:3 1:2:3:4";

#[test]
fn it_compiles_for_every_control() {
    let source = String::from_iter(LAYOUTS.iter().enumerate().map(|(index, layout)| {
        let path = format!("{ROOT}/{layout}.toml");
        let statements = statements(&fs::read(&path).unwrap()).join("\n");
        format!(
            "pub mod layout{index} {{
                ht_layout_macros::panel!(pub mod panel = {path:?});
                #[allow(unused_imports)]
                use {{ht_render::Decimal, panel::*}};

                pub fn run<AnyBackend: panel::types::Backend>(
                    display: &mut panel::Display<AnyBackend>,
                ) -> core::result::Result<(), panel::types::Error<AnyBackend>> {{
                    {statements}
                    Ok(())
                }}
            }}\n"
        )
    }));
    for part in ["Decimal::new(", "([1, 2])", "set_fraction(", "(None)", "Fault::Memory", "fill()"]
    {
        assert!(source.contains(part), "no statement has {part}");
    }
    compile(&format!("#![no_std]\n#![deny(warnings)]\n{source}"));
}

/// What the studio offers for all of a control's settings together, and for a valid one alone.
fn statements(layout: &[u8]) -> Vec<String> {
    let studio = RunningStudio::start(TestDir::new().with("panel.toml", layout));
    let of_control = |settings: Vec<Value>| {
        let together = studio.show(json!(settings));
        let mut results = together["results"].as_array().unwrap().iter();
        let valid = results.rposition(|result| result.get("error").is_none()).unwrap();
        let alone = studio.show(json!([settings[valid]]));
        [together, alone].map(|shown| shown["rust"].as_str().unwrap().to_owned())
    };
    controls(&studio.model()["panel"]).into_iter().flat_map(of_control).collect()
}

/// Settings to try, for each of the page's controls. The icons count as one.
fn controls(panel: &Value) -> Vec<Vec<Value>> {
    let each = |kind: &str| panel[kind].as_array().unwrap().iter();
    let values = |element: &Value, values: &[&str]| {
        let options = element["options"].as_array().into_iter().flatten();
        let values = options.map(|it| it["name"].as_str().unwrap()).chain(values.iter().copied());
        Vec::from_iter(
            values.map(|it| json!({ "kind": "value", "name": element["name"], "value": it })),
        )
    };
    let switch = |kind: &str, name: &Value| json!({ "kind": kind, "name": name, "on": true });
    each("readouts")
        .map(|it| values(it, &Vec::from_iter(NUMBERS.split(' '))))
        .chain(each("fields").map(|it| values(it, &["\"{1}\\\n°\u{202e}"])))
        .chain(each("words").map(|it| values(it, &[])))
        .chain(each("bars").map(|it| values(it, &["1", "-3000000000", "2/4000000000"])))
        .chain(each("choices").map(|it| values(it, &[""])))
        .chain([each("icons").map(|it| switch("icon", &it["name"])).collect()])
        .chain([vec![switch("bit", &panel["bits"][0])], vec![json!({ "kind": "fill" })]])
        .filter(|settings| !settings.is_empty())
        .collect()
}

/// The folder and the profile are those of `tests/compiler`, so that the macro is built only once.
fn compile(source: &str) {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates/studio");
    let manifest = format!(
        "[package]\nname = 'studio'\nedition = '2021'\n[workspace]\n[dependencies]\n\
         ht-render.path = '{ROOT}/ht-render'\n\
         ht-layout-macros.path = '{ROOT}/ht-layout-macros'\n\
         [profile.dev]\ndebug = false\nincremental = false\n"
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/lib.rs"), source).unwrap();
    let output = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--offline", "--color=never", "--target-dir=../target"])
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

/// Each statement must be what the studio offers for those values, and send what it says.
macro_rules! statements {
    ($studio:ident $display:ident: $([$($name:literal = $value:literal),*] $statement:expr;)*) => {$(
        let settings = json!([$({ "kind": "value", "name": $name, "value": $value }),*]);
        let shown = $studio.show(settings);
        let squeezed = |text: &str| String::from_iter(text.split_whitespace());
        assert_eq!(squeezed(shown["rust"].as_str().unwrap()), squeezed(stringify!($statement)) + ";");

        let chip = VirtualChip::new(Model::Ht16c22);
        let mut $display = meter::Display::new(Ht16c22::new(chip.i2c()));
        $display.update(|_| {})?;
        chip.take_transfers();
        $statement;
        assert_eq!(shown["change"], String::from_iter(chip.transfers().iter().map(|it| format!("{it}\n"))));
    )*};
}

#[test]
fn it_sends_the_bytes_that_the_studio_shows() -> Result<(), BusError> {
    use meter::{Icon, Phase};

    let studio = RunningStudio::start(TestDir::shipped("sms1706"));
    statements! { studio display:
        ["kwh" = "12.34"] display.show_kwh(12.34)?;
        // The float nearest to this is below it, and would round down.
        ["kwh" = "2.675"] display.show_kwh(Decimal::new(2675, 3))?;
        ["kwh" = "0.29f32"] display.show_kwh(0.29_f32)?;
        ["kwh" = "-inf"] display.show_kwh(f64::NEG_INFINITY)?;
        ["kwh" = "none"] display.show_kwh(None::<i32>)?;
        ["watts" = "3000000000"] display.show_watts(3000000000_i64)?;
        ["main" = "\"E\\r"] display.show_main("\"E\\r")?;
        ["phase" = "l2"] display.show_phase(Some(Phase::L2))?;
        ["icon" = "unit_w"] display.show_icon(Icon::UnitW, true)?;
        ["bit" = "43,3"] display.show_bit(43, 3, true)?;
        ["signal" = "2/5", "volts" = "230"] display.update(|frame| {
            frame.signal_mut().set_fraction(2, 5);
            frame.set_volts(230);
        })?;
    }
    Ok(())
}
