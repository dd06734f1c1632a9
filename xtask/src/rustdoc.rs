//! rustdoc with its unstable features, on a stable compiler.
//!
//! `RUSTC_BOOTSTRAP` allows those. Build scripts watch it, so if Cargo had it, every dependency would
//! be built again. Instead Cargo is told that this program is rustdoc, and it runs the real one.

use std::env;
use std::process::{Command, ExitCode};

use anyhow::Result;
use xshell::{Cmd, Shell, cmd};

const STANDS_IN: &str = "XTASK_IS_RUSTDOC";

/// `cargo doc` for our own crates with all their features, and with these flags for rustdoc.
pub(crate) fn cargo_doc<'a>(sh: &'a Shell, flags: &str) -> Result<Cmd<'a>> {
    let cargo = cmd!(sh, "cargo doc --no-deps --all-features").env("RUSTDOC", env::current_exe()?);
    Ok(cargo.envs([(STANDS_IN, "1"), ("RUSTDOCFLAGS", flags)]))
}

/// As docs.rs builds them, with a badge on each item that needs a feature. A warning is an error.
pub(crate) fn build_api_docs(sh: &Shell) -> Result<()> {
    Ok(cargo_doc(sh, "--cfg docsrs -Dwarnings")?.args(["--workspace", "--locked"]).run()?)
}

/// Runs rustdoc, if that is what Cargo has called this program for.
pub(crate) fn stand_in() -> Result<Option<ExitCode>> {
    if env::var_os(STANDS_IN).is_none() {
        return Ok(None);
    }
    let mut rustdoc = Command::new("rustdoc");
    let status = rustdoc.args(env::args_os().skip(1)).env("RUSTC_BOOTSTRAP", "1").status()?;
    Ok(Some(if status.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE }))
}
