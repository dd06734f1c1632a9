//! The program, run as its users run it.

mod artwork;
mod bind;
mod camera;
mod check;
mod every_chip;
mod extends;
mod files;
mod import;
mod import_body;
mod import_forms;
mod import_labels;
mod import_letters;
mod import_marks;
mod import_shapes;
mod import_workbooks;
mod imported;
mod like_the_macro;
mod map;
mod map_faults;
mod new;
mod replay;
mod running_studio;
mod show;
mod studio;
mod studio_edits;
mod studio_lost_edits;
mod studio_rust;
mod survey;
mod values;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// The exit status, standard output and standard error of one run.
#[derive(Debug)]
struct RunResult {
    status: i32,
    out: String,
    err: String,
}

impl RunResult {
    /// The output of a run that had nothing to complain of.
    #[track_caller]
    fn quiet(self) -> String {
        assert_eq!((self.status, self.err.as_str()), (0, ""));
        self.out
    }

    /// Asserts the status, an empty output, and that the errors contain `message`.
    #[track_caller]
    fn fails(self, status: i32, message: &str) {
        assert_eq!((self.status, self.out.as_str()), (status, ""), "{}", self.err);
        assert!(self.err.contains(message), "{}", self.err);
    }
}

/// A temporary directory to run the program in, away from the checkout.
struct TestDir(TempDir);

impl TestDir {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Adds a file, or replaces it.
    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// A directory with a shipped layout as `panel.toml`, and its drawing if it has one.
    fn shipped(name: &str) -> Self {
        let dir =
            Self::new().with("panel.toml", fs::read(format!("../layouts/{name}.toml")).unwrap());
        match fs::read(format!("../layouts/{name}.svg")) {
            Ok(drawing) => dir.with(&format!("{name}.svg"), drawing),
            Err(_) => dir,
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Arguments are separated by spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ht-panel"));
        command.args(arguments.split(' ')).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command
    }

    fn run(&self, arguments: &str) -> RunResult {
        let output = self.command(arguments).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        RunResult { status: output.status.code().unwrap(), out, err }
    }
}

/// Every layout under `layouts/`, by its path from there without `.toml`.
fn shipped_names() -> Vec<String> {
    let files = glob::glob("../layouts/**/[a-z]*.toml").unwrap().map(Result::unwrap);
    let paths = files.map(|file| file.strip_prefix("../layouts").unwrap().with_extension(""));
    paths.map(|path| path.display().to_string().replace('\\', "/")).collect()
}
