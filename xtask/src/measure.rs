//! The Cortex-M0 firmware of `bench/`, in QEMU.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::{Check, checkout};

pub(crate) const CHECKS: &[Check] =
    &[("harness", harness), ("firmware", firmware), ("ceilings", ceilings)];

/// The tests of the measuring program, and of the hand-written rivals.
fn harness(sh: &Shell) -> Result<()> {
    sh.change_dir("bench");
    Ok(cmd!(sh, "cargo test --locked").run()?)
}

/// Clippy on the firmware.
fn firmware(sh: &Shell) -> Result<()> {
    sh.change_dir("bench");
    build_for_cortex_m0(sh, &["--package=firmware", "--features=trace"])?;
    build_for_cortex_m0(sh, &["--package=firmware", "--lib"])
}

/// No row shows a wrong value, is over its ceiling, or links a panic, `core::fmt`, soft float or an
/// allocator. It prints the tables of `docs/performance.md`.
fn ceilings(sh: &Shell) -> Result<()> {
    sh.change_dir("bench");
    Ok(cmd!(sh, "cargo run --quiet --locked -- check").run()?)
}

/// Lints and links in one pass, with the compiler and the built dependencies of `bench/`.
pub(crate) fn build_for_cortex_m0(sh: &Shell, arguments: &[&str]) -> Result<()> {
    const TARGET: &str = "thumbv6m-none-eabi";
    let bench = checkout::root().join("bench");
    let toolchain = sh.var("MEASURE_TOOLCHAIN").unwrap_or("rustup".into());
    let cargo = if toolchain == "debian" {
        // Debian ships no `core` for this target, and any measurement builds one.
        cmd!(sh, "cargo run --quiet --locked --manifest-path {bench}/Cargo.toml -- quick ht_f32 s")
            .ignore_stdout()
            .run()?;
        let core = bench.join(format!("target/debian-core/{TARGET}/release/deps"));
        let flags = format!("-L{} -Clinker=arm-none-eabi-ld -Clinker-flavor=ld", core.display());
        debian_cargo(sh).env("RUSTFLAGS", flags)
    } else {
        sh.cmd("cargo").env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver")
    };
    Ok(cargo
        .args(["build", "--release", "--locked", "--target", TARGET])
        .args(arguments)
        .env("CLIPPY_ARGS", "-Dwarnings")
        .env("CARGO_TARGET_DIR", bench.join("target").join(toolchain))
        .run()?)
}

/// Debian's Cargo, which comes with the source of `core`. It runs clippy in place of rustc.
pub(crate) fn debian_cargo(sh: &Shell) -> xshell::Cmd<'_> {
    sh.cmd("/usr/bin/cargo")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_WORKSPACE_WRAPPER", "/usr/bin/clippy-driver")
        .env("CLIPPY_ARGS", "-Dwarnings")
}
