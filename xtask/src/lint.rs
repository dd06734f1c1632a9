//! The checks that run no code.

use anyhow::Result;
use xshell::{Shell, cmd};

use crate::{Check, checkout, rustdoc};

pub(crate) const CHECKS: &[Check] = &[
    ("format", format),
    ("clippy", clippy),
    ("features", features),
    ("docs", rustdoc::build_api_docs),
    ("page", page),
    ("oldest-rust", oldest_rust),
];

fn format(sh: &Shell) -> Result<()> {
    for workspace in [".", "bench", "fuzz", "examples/architectures", "examples/boards"] {
        cmd!(sh, "cargo fmt --all --check --manifest-path {workspace}/Cargo.toml").run()?;
    }
    Ok(())
}

/// Firmware is linted as it is built, by `measure` and `cross`.
fn clippy(sh: &Shell) -> Result<()> {
    cmd!(sh, "cargo clippy --workspace --all-features --all-targets --locked -- -Dwarnings")
        .run()?;
    cmd!(sh, "cargo clippy --manifest-path bench/Cargo.toml --all-targets --locked -- -Dwarnings")
        .run()?;
    // Clippy links nothing, so libFuzzer need not be compiled.
    let fuzz = cmd!(sh, "cargo clippy --manifest-path fuzz/Cargo.toml --locked -- -Dwarnings");
    Ok(fuzz.env("CUSTOM_LIBFUZZER_PATH", checkout::target().join("libfuzzer.a")).run()?)
}

/// Each crate that has features, with every combination of them.
fn features(sh: &Shell) -> Result<()> {
    let crates: [(&str, &[&str]); 3] = [
        ("ht-render", &["async", "defmt", "graphics"]),
        ("ht-layout", &["schema"]),
        ("ht-sim", &["artwork", "graphics", "replay"]),
    ];
    for (name, all) in crates {
        for set in 0..1 << all.len() {
            let chosen = (0..all.len()).filter(|bit| set & 1 << bit != 0).map(|bit| all[bit]);
            let features = Vec::from_iter(chosen).join(",");
            cmd!(sh, "cargo clippy --locked -p {name} --no-default-features --features={features}")
                .args(["--", "-Dwarnings"])
                .run()?;
        }
    }
    Ok(())
}

/// TypeScript and Biome on the studio's page.
fn page(sh: &Shell) -> Result<()> {
    Ok(checkout::npm(sh)?.args(["run", "check"]).run()?)
}

/// The workspace's `rust-version` compiles all of it without a warning.
fn oldest_rust(sh: &Shell) -> Result<()> {
    let version = env!("CARGO_PKG_RUST_VERSION");
    let cargo = match sh.var_os("OLDEST_RUST") {
        Some(folder) => {
            cmd!(sh, "{folder}/cargo").env("RUSTC", sh.current_dir().join(&folder).join("rustc"))
        }
        None => cmd!(sh, "rustup run {version} cargo"),
    };
    Ok(cargo
        .args(["check", "--workspace", "--all-features", "--all-targets", "--locked"])
        .env("RUSTFLAGS", "-Dwarnings")
        .env("CARGO_TARGET_DIR", checkout::target().join(version))
        .run()?)
}
