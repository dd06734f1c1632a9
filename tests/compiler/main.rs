//! Small crates put through Cargo and the real compiler.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, layout: &str, main: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates").join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2021'\n[workspace]\n[dependencies]\n\
             ht-render = {{ path = '{ROOT}/ht-render', features = ['async', 'graphics'] }}\n\
             ht-layout-macros.path = '{ROOT}/ht-layout-macros'\n\
             [profile.dev]\ndebug = false\n"
        );
        let main = format!(
            "//! A test.\n#![deny(warnings, missing_docs)]\n\
             ht_layout_macros::panel!(pub mod panel = \"panel.toml\");\nfn main() {{ {main} }}"
        );
        for (file, text) in
            [("Cargo.toml", &*manifest), ("panel.toml", layout), ("src/main.rs", &main)]
        {
            fs::write(folder.join(file), text).unwrap();
        }
        Self(folder)
    }

    /// The program's output, or the compiler's.
    fn run(&self) -> Result<String, String> {
        let output = Command::new(env!("CARGO"))
            .args(["run", "--quiet", "--offline", "--color=never", "--target-dir=../target"])
            .current_dir(&self.0)
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        if output.status.success() { Ok(out) } else { Err(err) }
    }

    #[track_caller]
    fn fails_with(&self, message: &str) {
        let errors = self.run().unwrap_err();
        assert!(errors.contains(message), "{errors}");
    }
}

fn lamp(chip: &str, seg: u16) -> String {
    format!("format = 1\ncontroller.chip = '{chip}'\nicons.lamp = [{seg}, 0]\n")
}

#[test]
fn editing_the_layout_rebuilds_the_application() {
    let main = "let mut frame = panel::Frame::new(); frame.set_icon(panel::Icon::Lamp, true);
        print!(\"{}\", frame.as_bytes()[0]);";
    let application = Crate::new("edited", &lamp("ht16c22", 0), main);
    assert_eq!(application.run().as_deref(), Ok("1"));
    fs::write(application.0.join("panel.toml"), lamp("ht16c22", 1)).unwrap();
    assert_eq!(application.run().as_deref(), Ok("16"));
    fs::remove_file(application.0.join("panel.toml")).unwrap();
    application.fails_with("cannot read the file");
}

#[test]
fn the_compile_error_holds_the_whole_diagnostic() {
    for name in ["twice", "key-misspelt", "range-vlcd-pin", "readout-no-point", "toml-unclosed"] {
        let read = |extension| {
            fs::read_to_string(format!("{ROOT}/ht-layout/tests/bad/{name}.{extension}")).unwrap()
        };
        let errors = Crate::new(name, &read("toml"), "").run().unwrap_err();
        let unindented = |text: &str| Vec::from_iter(text.lines().map(str::trim)).join("\n");
        let expected = read("txt").replace(&format!("{name}.toml"), "panel.toml");
        assert!(unindented(&errors).contains(&unindented(&expected)), "{errors}");
        assert!(errors.contains("due to 1 previous error"), "{errors}");
    }
}

#[test]
fn a_backend_for_another_chip_is_refused_in_words() {
    let main = "panel::Display::new(ht_render::backend::Ht16k33::new(()));";
    let errors = Crate::new("mismatch", &lamp("ht16c22", 0), main).run().unwrap_err();
    let title = errors.lines().next().unwrap();
    assert!(title.contains("Ht16k33<()>` does not fit this layout, whose chip is"), "{errors}");
    assert!(title.ends_with("Ht16c22`"), "{errors}");
}

#[test]
fn a_command_that_a_chip_lacks_cannot_be_called() {
    let main = "ht_render::backend::Ht16c22::new(()).set_tone(None);";
    Crate::new("no-tone", &lamp("ht16c22", 0), main).fails_with("no method named `set_tone`");
}

#[test]
fn awkward_names_and_text_compile_without_a_warning() {
    let main = r#"
        let mut frame = panel::Frame::new();
        frame.set_async(1);
        frame.set_flush([1, 1]);
        frame.set_self("1");
        frame.set_crate(1);
        frame.set_option(Some(panel::Option::None));
        frame.set_b(Some(panel::B::Match));
        frame.set_icon(panel::Icon::Fn, true);
        frame.set_type("\"\\\n");
        print!("{:?} {}", &frame.as_bytes()[..9], panel::area::SELF.size);"#;
    let output = Crate::new("names", include_str!("names.toml"), main).run();
    assert_eq!(
        output.unwrap_or_else(|errors| panic!("{errors}")),
        "[1, 8, 16, 3, 1, 1, 2, 0, 1] 4 x 5"
    );
}

#[test]
fn a_bare_controller_is_a_panel() {
    let main = "print!(\"{}\", panel::Frame::walk().count());";
    assert_eq!(
        Crate::new("bare", "format = 1\ncontroller.chip = 'ht1621'", main).run().as_deref(),
        Ok("128")
    );
}
