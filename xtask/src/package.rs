//! An example program and an installed `ht-panel`, away from the checkout.

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use crate::{Check, checkout};

pub(crate) const CHECKS: &[Check] = &[("git", from_git), ("crates", from_crates)];

fn from_git(sh: &Shell) -> Result<()> {
    let scratch = sh.create_temp_dir()?;
    let repository = checkout::snapshot(sh, scratch.path())?;
    let url = format!("file://{}", repository.display()).replace('\\', "/");
    sh.change_dir(scratch.path());
    // In a folder that it has used before, `cargo install --git` keeps another commit's libraries.
    let install = ["--git", &url, "ht-panel", "--target-dir=build"];
    install_and_run(sh, &install, &format!("git = '{url}'"))
}

/// From what `cargo package` makes. Patches stand in for crates.io.
fn from_crates(sh: &Shell) -> Result<()> {
    let scratch = sh.create_temp_dir()?;
    let (root, folder) = (checkout::root(), scratch.path());
    cmd!(sh, "cargo package --quiet --workspace --exclude=ht-manual --exclude=xtask --allow-dirty")
        .args(["--no-verify", "--exclude-lockfile", "--target-dir"])
        .arg(folder)
        .run()?;
    sh.change_dir(folder);

    // With the workspace's profiles, the builds of the dependencies can be used again.
    let manifest = sh.read_file(root.join("Cargo.toml"))?;
    let profiles =
        &manifest[manifest.find("[profile").context("the workspace has no profile")?..];
    let mut config = format!("{profiles}[patch.crates-io]\n");
    for archive in checkout::files(folder, "package/*.crate")? {
        // Without `-m` the files have a fixed date, and Cargo takes an earlier build for fresh.
        cmd!(sh, "tar -xmf {archive}").run()?;
        let unpacked = archive.file_stem().unwrap_or_default().to_string_lossy();
        let (name, _version) = unpacked.rsplit_once('-').context("a package has no version")?;
        std::fs::rename(folder.join(&*unpacked), folder.join(name))?;
        config += &format!("{name}.path = '{name}'\n");
        ensure!(sh.path_exists(format!("{name}/README.md")), "{name} has no README");
        for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
            let copy = sh.read_file(format!("{name}/{licence}"))?;
            ensure!(copy == sh.read_file(root.join(licence))?, "{name} has another {licence}");
        }
    }
    sh.write_file(".cargo/config.toml", config)?;
    sh.copy_file(root.join("Cargo.lock"), "ht-panel")?;
    cmd!(sh, "cargo metadata --quiet --format-version=1 --manifest-path=ht-panel/Cargo.toml")
        .ignore_stdout()
        .run()?;
    install_and_run(sh, &["--path", "ht-panel"], "version = '*'")
}

/// Installs `ht-panel` with some arguments, and builds the meter example on crates from `source`.
fn install_and_run(sh: &Shell, install: &[&str], source: &str) -> Result<()> {
    let root = checkout::root();
    sh.set_var("CARGO_TARGET_DIR", checkout::target());
    cmd!(sh, "cargo install --quiet --locked --debug --root=application {install...}")
        .arg("--config=profile.dev.package.ht-map.opt-level=0")
        .run()?;
    sh.change_dir("application");
    let ht_panel = sh.current_dir().join("bin/ht-panel");

    let manifest = format!(
        "[package]\nname = 'application'\nedition = '2024'\n[dependencies]\n\
         ht-render = {{ {source} }}\nht-layout-macros = {{ {source} }}\n\
         ht-sim = {{ {source}, default-features = false }}\n"
    );
    sh.write_file("Cargo.toml", manifest)?;
    sh.write_file("src/main.rs", sh.read_file(root.join("examples/energy_meter.rs"))?)?;
    sh.copy_file(root.join("Cargo.lock"), ".")?;

    let layout = "layouts/sms1706.toml";
    cmd!(sh, "{ht_panel} new sms1706 --artwork layouts/sms1706.svg -o {layout}").run()?;
    cmd!(sh, "{ht_panel} show {layout} --all -o all.svg").run()?;
    let picture = sh.read_file(root.join("docs/pictures/sms1706.svg"))?;
    ensure!(sh.read_file("all.svg")? == picture, "the picture is not the gallery's");
    let preview = cmd!(sh, "{ht_panel} show {layout} kwh=12.34").read()?;
    let glass = cmd!(sh, "cargo run --quiet").read()?;
    let is_shown = preview.contains("kWh") && glass.contains(&preview);
    ensure!(is_shown, "it shows\n{glass}\nand not\n{preview}");
    Ok(())
}
