//! The studio's server. `studio/tests` has the tests of its page.

#[allow(dead_code, reason = "only its schema is used")]
#[path = "../../src/studio/protocol.rs"]
mod protocol;

use std::{env, fs};

use ht_render::Decimal;
use ht_render::backend::Ht16c22;
use ht_sim::chip::BusError;
use ht_sim::{Model, VirtualChip};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

use crate::TestDir;
use crate::running_studio::RunningStudio;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

/// The page's types are generated from that file. `BLESS=1` rewrites it.
#[test]
fn the_checked_in_schema_is_that_of_the_protocol() {
    /// Generated from `src/studio/protocol.rs`.
    #[derive(JsonSchema)]
    #[serde(untagged)]
    #[allow(dead_code, reason = "only its schema is used")]
    enum Protocol {
        Model(Box<protocol::PageModel>),
        Show(protocol::ShowRequest),
        Shown(protocol::ShowResponse),
        Edit(protocol::EditRequest),
    }

    let generator = SchemaSettings::draft07().for_serialize().into_generator();
    let schema = serde_json::to_string_pretty(&generator.into_root_schema_for::<Protocol>());
    let (schema, path) = (schema.unwrap() + "\n", "studio/protocol.schema.json");
    if env::var_os("BLESS").is_some() {
        fs::write(path, &schema).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == schema, "{path} is out of date: run with BLESS=1");
}

#[test]
fn each_setting_gets_its_fit_or_the_reason_why_it_is_no_value() {
    let studio = RunningStudio::start(TestDir::shipped("sms1706"));
    let values =
        [("kwh", "1"), ("kwh", "`: one"), ("kwh", "1e9"), ("kwh", "nan"), ("tariff", "123")];
    let settings =
        values.map(|(name, value)| json!({ "kind": "value", "name": name, "value": value }));
    let request = json!({ "settings": settings, "before": [], "schematic": true });
    let shown: Value = studio.post("/api/show", request).1.parse().unwrap();
    let expected = json!([
        { "fit": "Shown" },
        { "error": "expected a number, such as 12.34, -5, 0.29f32, nan or none" },
        { "fit": "Overflowed" },
        { "fit": "NotANumber" },
        { "fit": "LostCharacters" },
    ]);
    assert_eq!(shown["results"], expected);
}

#[test]
fn it_answers_only_its_own_page() {
    let studio = RunningStudio::start(TestDir::shipped("sms1706"));
    assert!(studio.host.starts_with("127.0.0.1:"));
    let cases = [
        ("Host: HOST", 200),
        ("Host: localhost:8000\nOrigin: http://localhost:8000\nSec-Fetch-Site: same-origin", 200),
        ("Host: HOST\nSec-Fetch-Site: none", 200),
        ("Accept: */*", 403),
        ("Host: other.example", 403),
        ("Host: localhost.other.example", 403),
        ("Host: localhost:1@other.example", 403),
        ("Host: HOST\nHost: other.example", 403),
        ("Host: HOST\nOrigin: http://other.example", 403),
        ("Host: HOST\nOrigin: http://127.0.0.1:1", 403),
        ("Host: HOST\nOrigin: null", 403),
        ("Host: HOST\nSec-Fetch-Site: same-site", 403),
        ("Host: HOST\nSec-Fetch-Site: cross-site", 403),
    ];
    for (headers, status) in cases {
        for path in ["/", "/api/model"] {
            assert_eq!(
                studio.send(&format!("GET {path} HTTP/1.1\n{headers}"), "").0,
                status,
                "{headers}"
            );
        }
    }
    let form = "POST /api/edit HTTP/1.1\nHost: HOST\nContent-Type: text/plain";
    assert_eq!(studio.send(form, "{}").0, 403);
}

#[test]
fn it_serves_no_file_and_outlives_bad_requests() {
    let studio = RunningStudio::start(TestDir::shipped("sms1706"));
    for path in ["/panel.toml", "/sms1706.svg", "/../panel.toml", "//panel.toml", "/api/edit"] {
        assert_eq!(studio.send(&format!("GET {path} HTTP/1.1\nHost: HOST"), "").0, 404, "{path}");
    }
    assert_eq!(studio.send("nonsense", "").0, 400);
    assert_eq!(studio.post("/api/show", json!([])).0, 400);
    assert_eq!(studio.post("/api/show", json!("x".repeat(1 << 20))).0, 413);
    assert_eq!(studio.edit(json!({ "kind": "bind", "shape": 99_999, "segment": "l1" })).0, 422);
    assert_eq!(studio.model()["panel"]["chip"], "ht16c22");
}

#[test]
fn it_starts_on_a_layout_with_mistakes_but_not_on_none() {
    let studio = RunningStudio::start(TestDir::new().with("panel.toml", "format = 1"));
    let model = studio.model();
    assert_eq!((&model["panel"], &model["hasErrors"]), (&Value::Null, &json!(true)));
    studio.save("format = 1\ncontroller.chip = 'tm1637'");
    assert_eq!(studio.model()["panel"]["bits"].as_array().unwrap().len(), 8 * 6);

    studio.dir.run("studio absent.toml --no-open").fails(1, "cannot read the file");
    let port = studio.host.split(':').nth(1).unwrap();
    studio
        .dir
        .run(&format!("studio panel.toml --no-open --port {port}"))
        .fails(2, "cannot listen on port");
}

/// Each statement must be what the studio offers for those values, and send what it says.
macro_rules! statements {
    ($studio:ident $display:ident: $([$($name:literal = $value:literal),*] $statement:expr;)*) => {$(
        let settings = json!([$({ "kind": "value", "name": $name, "value": $value }),*]);
        let request = json!({ "settings": settings, "before": [], "schematic": true });
        let shown: Value = $studio.post("/api/show", request).1.parse().unwrap();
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
fn its_rust_compiles_and_sends_the_bytes_that_it_shows() -> Result<(), BusError> {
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
