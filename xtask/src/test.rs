//! The tests that run on this computer.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::{Check, checkout};

pub(crate) const CHECKS: &[Check] = &[
    ("workspace", workspace),
    ("optimised", optimised),
    ("examples", examples),
    ("sigrok", sigrok),
    ("page", page),
];

/// The README's test command.
fn workspace(sh: &Shell) -> Result<()> {
    Ok(cmd!(sh, "cargo test --workspace --all-features --locked").run()?)
}

/// The renderer and the backends take other paths when they are optimised for speed.
fn optimised(sh: &Shell) -> Result<()> {
    Ok(cmd!(sh, "cargo test --release --locked --test render --test wire").run()?)
}

fn examples(sh: &Shell) -> Result<()> {
    checkout::build_programs(sh)?;
    checkout::run_examples(sh, &checkout::target())
}

/// The tests that have sigrok-cli decode our bus traffic.
fn sigrok(sh: &Shell) -> Result<()> {
    Ok(cmd!(sh, "cargo test --workspace --all-features --locked --tests -- --ignored sigrok")
        .run()?)
}

/// The studio in Chromium.
fn page(sh: &Shell) -> Result<()> {
    let ht_panel = checkout::build_programs(sh)?;
    Ok(checkout::npm(sh)?.arg("test").env("HT_PANEL", ht_panel).run()?)
}
