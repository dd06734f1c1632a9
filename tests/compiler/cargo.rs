//! A crate in a folder of its own, built and run by Cargo.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub(crate) struct Crate(pub(crate) PathBuf);

impl Crate {
    pub(crate) fn new(name: &str, layout: &str, main: &str) -> Self {
        let main = format!(
            "//! A test.\n#![deny(warnings, missing_docs)]\n\
             ht_layout_macros::panel!(pub mod panel = \"panel.toml\");\nfn main() {{ {main} }}"
        );
        Self::empty(name, "").with("panel.toml", layout).with("src/main.rs", &main)
    }

    /// With no source yet. `more` has its dependencies beside ht-render and the macro.
    pub(crate) fn empty(name: &str, more: &str) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("crates").join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2021'\n[workspace]\n[dependencies]\n\
             ht-render = {{ path = '{ROOT}/ht-render', features = ['async', 'graphics'] }}\n\
             ht-layout-macros.path = '{ROOT}/ht-layout-macros'\n\
             {more}[profile.dev]\ndebug = false\nincremental = false\n"
        );
        Self(folder).with("Cargo.toml", &manifest)
    }

    /// With one more file, or another in place of one.
    pub(crate) fn with(self, file: &str, text: &str) -> Self {
        fs::write(self.0.join(file), text).unwrap();
        self
    }

    /// The program's output, or the compiler's.
    pub(crate) fn run(&self) -> Result<String, String> {
        self.run_with_warnings().map(|(output, _)| output)
    }

    /// The program's output and the compiler's warnings, or its errors.
    pub(crate) fn run_with_warnings(&self) -> Result<(String, String), String> {
        let output = Command::new(env!("CARGO"))
            .args(["run", "--quiet", "--offline", "--color=never", "--target-dir=../target"])
            .current_dir(&self.0)
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        if output.status.success() { Ok((out, err)) } else { Err(err) }
    }

    #[track_caller]
    pub(crate) fn output(&self) -> String {
        self.run().unwrap_or_else(|errors| panic!("{errors}"))
    }

    #[track_caller]
    pub(crate) fn fails_with(&self, message: &str) {
        let errors = self.run().unwrap_err();
        assert!(errors.contains(message), "{errors}");
    }
}
