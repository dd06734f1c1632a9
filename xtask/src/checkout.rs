//! The checkout under test: its folders, its programs and copies of it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Cmd, Shell, cmd};

pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the checkout")
}

/// Cargo's folder for the main workspace.
pub(crate) fn target() -> PathBuf {
    root().join(std::env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// The files below `folder` that match a pattern. It is an error if none does.
pub(crate) fn files(folder: &Path, pattern: &str) -> Result<Vec<PathBuf>> {
    let folder = glob::Pattern::escape(&folder.to_string_lossy());
    let files = glob::glob(&format!("{folder}/{pattern}"))?.collect::<Result<Vec<_>, _>>()?;
    ensure!(!files.is_empty(), "{folder} has no {pattern}");
    Ok(files)
}

/// The layouts in a copy of `layouts/`. The pattern leaves its `Cargo.toml` out.
pub(crate) fn layouts(folder: &Path) -> Result<Vec<PathBuf>> {
    files(folder, "**/[a-z]*.toml")
}

/// Builds `ht-panel` and the examples as the tests do, and returns the path of `ht-panel`.
pub(crate) fn build_programs(sh: &Shell) -> Result<PathBuf> {
    let _root = sh.push_dir(root());
    cmd!(sh, "cargo build --quiet --workspace --all-features --locked --bins --examples").run()?;
    Ok(target().join("debug/ht-panel"))
}

/// Runs each example of the current folder, as Cargo has built it in `target`.
pub(crate) fn run_examples(sh: &Shell, target: &Path) -> Result<()> {
    for source in files(&sh.current_dir(), "examples/*.rs")? {
        let name = source.file_stem().context("an example has no name")?;
        sh.cmd(target.join("debug/examples").join(name)).ignore_stdout().run()?;
    }
    Ok(())
}

/// Commits the working tree, as it is, to a new repository in `folder`.
pub(crate) fn snapshot(sh: &Shell, folder: &Path) -> Result<PathBuf> {
    let (root, repository) = (root(), folder.join("ht-render.git"));
    cmd!(sh, "git init --quiet --bare {repository}").run()?;
    let git = || cmd!(sh, "git -C {root} --git-dir={repository} --work-tree=.");
    git().args(["add", "--all"]).run()?;
    let author = ["-c", "user.name=xtask", "-c", "user.email=", "-c", "commit.gpgsign=false"];
    git().args(author).args(["commit", "--quiet", "--message=The working tree"]).run()?;
    Ok(repository)
}

/// `npm` in the folder of the studio's page, whose tools are installed first.
pub(crate) fn npm(sh: &Shell) -> Result<Cmd<'_>> {
    let npm = if cfg!(windows) { "npm.cmd" } else { "npm" };
    sh.change_dir("ht-panel/studio");
    cmd!(sh, "{npm} ci --no-audit --no-fund").run()?;
    Ok(sh.cmd(npm))
}
