//! What worked with a release still works with the checkout.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::{Check, checkout, rustdoc};

pub(crate) const CHECKS: &[Check] = &[("manual", manual), ("layouts", layouts), ("semver", semver)];

/// The commits that were released, oldest first.
const RELEASES: [&str; 2] = ["b48d73e", "2e8dcf6"];

/// The libraries that users write programs against. The macro has only the manual to check it.
const LIBRARIES: [&str; 3] = ["ht-render", "ht-layout", "ht-sim"];

/// Items that are now re-exported from another of our crates, where cargo-semver-checks does not
/// look. `ht-layout/tests/reader/released.rs` checks them instead.
const MOVED: [&str; 2] = ["enum ht_layout::model::Chip,", "struct ht_layout::Diagnostics,"];

/// Compiles and runs each release's manual and examples, with the checkout's crates.
fn manual(sh: &Shell) -> Result<()> {
    let (root, target) = (checkout::root(), checkout::target());
    let ours = format!("path = \"{}/ht-", root.display()).replace('\\', "/");
    for release in RELEASES {
        let parts = ["Cargo.toml", "README.md", "docs", "examples", "layouts"];
        let _folder = sh.push_dir(extract(sh, release, "manual", &parts)?);
        let manifest = sh.read_file("Cargo.toml")?.replace("path = \"ht-", &ours);
        let lines = manifest.lines().filter(|line| !line.starts_with("members = "));
        sh.write_file("Cargo.toml", Vec::from_iter(lines).join("\n"))?;
        sh.copy_file(root.join("Cargo.lock"), ".")?;

        let target = target.join("released");
        cmd!(sh, "cargo test --quiet --doc --target-dir {target}").run()?;
        cmd!(sh, "cargo build --quiet --examples --target-dir {target}").run()?;
        checkout::run_examples(sh, &target)?;
    }
    Ok(())
}

/// Opens each release's layouts and their drawings.
fn layouts(sh: &Shell) -> Result<()> {
    let ht_panel = checkout::build_programs(sh)?;
    for release in RELEASES {
        let folder = extract(sh, release, "layouts", &["layouts", "examples"])?;
        let mut layouts = checkout::layouts(&folder.join("layouts"))?;
        layouts.extend(checkout::files(&folder, "examples/*.toml")?);
        eprintln!("Opening {} layouts of {release}", layouts.len());
        cmd!(sh, "{ht_panel} check {layouts...}").quiet().ignore_stdout().run()?;
    }
    Ok(())
}

/// Compares the public items of the libraries with each release's.
fn semver(sh: &Shell) -> Result<()> {
    cmd!(sh, "cargo semver-checks --version").run().context("install cargo-semver-checks")?;
    let current = public_items(sh, "checkout", &checkout::target())?;
    for release in RELEASES {
        let _folder = sh.push_dir(extract(sh, release, "source", &["."])?);
        let baseline = public_items(sh, release, &checkout::target().join("rustdoc-released"))?;
        for library in LIBRARIES {
            let json = format!("{}.json", library.replace('-', "_"));
            let (old, new) = (baseline.join(&json), current.join(&json));
            let compare =
                cmd!(sh, "cargo semver-checks --baseline-rustdoc {old} --current-rustdoc {new}")
                    .args(["--release-type=minor", "--color=never"]);
            let output = compare.ignore_status().output()?;
            let (report, log) =
                (String::from_utf8(output.stdout)?, String::from_utf8(output.stderr)?);
            let is_kept = output.status.success() || blames_only_moved_items(&report);
            ensure!(is_kept, "{library} breaks release {release}:\n{report}{log}");
            eprintln!("{library} has all of release {release}.");
        }
    }
    Ok(())
}

/// The tool has no way to allow one item. A report that is not understood counts as a break.
fn blames_only_moved_items(report: &str) -> bool {
    let lists = report.split("Failed in:\n").skip(1);
    let mut items =
        lists.flat_map(|list| list.lines().map_while(|line| line.strip_prefix("  "))).peekable();
    items.peek().is_some() && items.all(|item| MOVED.iter().any(|moved| item.starts_with(moved)))
}

/// Has rustdoc describe the current folder's libraries in JSON, and returns where that is.
///
/// cargo-semver-checks would do this too, but build the dependencies afresh for each comparison.
fn public_items(sh: &Shell, name: &str, target: &Path) -> Result<PathBuf> {
    let flags = "-Zunstable-options --output-format=json --cap-lints=allow \
        --document-private-items --document-hidden-items";
    rustdoc::cargo_doc(sh, flags)?
        .args(["--quiet", "--lib", "--target-dir"])
        .arg(target)
        .args(LIBRARIES.map(|library| format!("--package={library}")))
        .run()?;
    let folder = sh.create_dir(checkout::target().join("releases").join(name).join("json"))?;
    for file in checkout::files(target, "doc/*.json")? {
        sh.copy_file(file, &folder)?;
    }
    Ok(folder)
}

/// Puts some paths of a release into an empty folder.
fn extract(sh: &Shell, release: &str, name: &str, paths: &[&str]) -> Result<PathBuf> {
    let (root, folder) =
        (checkout::root(), checkout::target().join("releases").join(release).join(name));
    let archive = folder.with_extension("tar");
    sh.remove_path(&folder)?;
    sh.create_dir(&folder)?;
    cmd!(sh, "git -C {root} archive --output {archive} {release} {paths...}")
        .run()
        .context("a release is read from git's history, which a shallow clone lacks")?;
    // With new times, since Cargo takes the files of another release at the same age for these.
    cmd!(sh, "tar -xmf {archive} -C {folder}").run()?;
    Ok(folder)
}
