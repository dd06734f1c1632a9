//! The README and the pages that it sends a newcomer to, followed in a new crate beside a clone.

use std::collections::BTreeSet;
use std::env;

use anyhow::{Context, Result, ensure};
use xshell::{Shell, cmd};

use super::reader;
use crate::checkout;

pub(super) fn all_work(sh: &Shell) -> Result<()> {
    let readme = sh.read_file("README.md")?;
    let (introduction, install) =
        readme.split_once("\n## Install\n").context("the README does not say how to install")?;
    run_in_the_checkout(sh, introduction)?;

    let scratch = sh.create_temp_dir()?;
    let repository = checkout::snapshot(sh, scratch.path())?;
    sh.change_dir(scratch.path());
    cmd!(sh, "git clone --quiet {repository} ht-render").run()?;

    let path = env::var_os("PATH").unwrap_or_default();
    let path = [scratch.path().join("bin")].into_iter().chain(env::split_paths(&path));
    sh.set_var("PATH", env::join_paths(path)?);
    sh.set_var("CARGO_INSTALL_ROOT", scratch.path());
    sh.set_var("CARGO_TARGET_DIR", checkout::target());
    reader::follow(sh, install)?;

    follow_page(sh, "quick-start.md", |_| Ok(()))?;
    follow_page(sh, "canvas.md", |_| Ok(()))?;
    follow_page(sh, "tutorial.md", matches_the_real_glass)
}

/// The README's first commands. `.ci/run` has the test command, which is too slow to run twice.
fn run_in_the_checkout(sh: &Shell, introduction: &str) -> Result<()> {
    let ci = sh.read_file(".ci/run")?;
    for block in reader::blocks(introduction).filter(|block| block.language == "sh") {
        for command in reader::commands(block.code) {
            if !ci.lines().any(|line| line == format!("{command} --locked")) {
                reader::run(sh, command)?;
            }
        }
    }
    Ok(())
}

/// Follows a page in a copy of the README's crate, so that no page depends on another.
fn follow_page(sh: &Shell, name: &str, check: fn(&Shell) -> Result<()>) -> Result<()> {
    let (manifest, root) = (sh.read_file("Cargo.toml")?, checkout::root());
    let folder = sh.create_dir(format!("../{}", name.trim_end_matches(".md")))?;
    let main = sh.read_file("src/main.rs")?;
    let _folder = sh.push_dir(folder);
    sh.write_file("Cargo.toml", manifest)?;
    sh.write_file("src/main.rs", main)?;
    sh.copy_file(root.join("Cargo.lock"), ".")?;

    reader::follow(sh, &sh.read_file(root.join("docs").join(name))?)
        .and_then(|()| reader::run(sh, "cargo run --quiet"))
        .and_then(|_| check(sh))
        .with_context(|| format!("in docs/{name}"))
}

/// The shipped layout of the tutorial's glass has the wiring of that glass's own driver.
fn matches_the_real_glass(sh: &Shell) -> Result<()> {
    let lit = |layout: &str, values: &str| -> Result<BTreeSet<String>> {
        let bits = reader::run(sh, &format!("ht-panel show {layout} {values} --format bits"))?;
        Ok(bits.lines().map(String::from).collect())
    };
    let real = "../ht-render/layouts/cnkd0302.toml";
    let always_on = lit(real, "")?;
    // Each digit shows each numeral, and its neighbours show others.
    for first in 0..10 {
        let number = format!("{first}{}.{}", (first + 1) % 10, (first + 2) % 10);
        let values = format!("celsius=1{number} humidity={number}");
        let expected = &lit(real, &values)? - &always_on;
        ensure!(lit("panel.toml", &values)? == expected, "{values} lights other bits");
    }

    // The strokes of 2, 1, the point and 5; and of 4, 8, the point and 2.
    let picture = sh.read_file("picture.svg")?;
    let (lit, all) = (picture.matches(r#"class="lit""#), picture.matches(r#"lit""#));
    ensure!(lit.count() == (5 + 2 + 1 + 5) + (4 + 7 + 1 + 5), "the picture shows another value");
    ensure!(all.count() == 6 * 7 + 2 + 2, "some strokes of the picture are not bound");
    Ok(())
}
