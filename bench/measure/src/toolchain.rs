//! Finding a compiler for the Cortex-M0, and building the firmware with it.

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, bail, ensure};

use crate::{process, profile::Profile};

const TARGET: &str = "thumbv6m-none-eabi";
const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const DEBIAN_LINKER: &str = "arm-none-eabi-ld";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src binutils-arm-none-eabi";

/// A way to build for `thumbv6m-none-eabi`.
#[derive(Clone, Copy, Debug)]
pub enum Toolchain {
    /// The compiler on the `PATH`, with rustup's ready-built `core`.
    Rustup,
    /// Debian's compiler, which has to build `core` from source and links with GNU ld.
    Debian,
}

/// What a build is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// Its buses store their traffic in a register.
    Measured,
    /// Its buses print their traffic.
    Traced,
    /// As `Measured`, with `overflow-checks = true`.
    OverflowChecked,
}

/// The binaries of one build.
#[derive(Clone, Copy, Debug)]
pub struct Build {
    toolchain: Toolchain,
    profile: Profile,
    variant: Variant,
}

impl Toolchain {
    /// The one that `MEASURE_TOOLCHAIN` names, or else the first that is installed.
    pub fn find() -> Result<Self> {
        let usable = |toolchain: Self| toolchain.probe().map(|()| toolchain);
        match env::var_os("MEASURE_TOOLCHAIN").filter(|name| !name.is_empty()) {
            Some(name) if name == "rustup" => usable(Self::Rustup),
            Some(name) if name == "debian" => usable(Self::Debian),
            Some(name) => bail!("MEASURE_TOOLCHAIN is {name:?}, but must be `rustup` or `debian`"),
            None => usable(Self::Rustup).or_else(|rustup| {
                usable(Self::Debian).with_context(|| format!("{rustup:#}. Failing that"))
            }),
        }
    }

    /// The compiler's version line.
    pub fn version(self) -> Result<String> {
        process::output(Command::new(self.program("rustc")).arg("--version"))
    }

    /// Builds some binaries of the firmware package.
    ///
    /// They are named so that cargo refuses one that is gone, whose old file would still pass.
    pub fn build<'a>(
        self,
        profile: Profile,
        variant: Variant,
        binaries: impl IntoIterator<Item = &'a str>,
    ) -> Result<Build> {
        let build = Build { toolchain: self, profile, variant };
        let binaries = Vec::from_iter(binaries.into_iter().map(|name| format!("--bin={name}")));
        // To cargo, none would mean all.
        if !binaries.is_empty() {
            run(build.cargo()?.args(binaries))?;
        }
        Ok(build)
    }

    /// Builds `core` as rustup ships it, one for all profiles, and returns its folder. It has
    /// `opt-level = 3` and no overflow checks, and bitcode for LTO beside its machine code.
    fn build_core(self) -> Result<PathBuf> {
        let folder = Path::new(WORKSPACE).join("target/debian-core");
        // Cargo builds `core` only on the way to a package, and this one needs nothing else.
        let status = self
            .cargo_build("embedded-hal@1", &folder)
            .arg("-Zbuild-std=core")
            .envs(Profile::Default.variables())
            .env("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", "1")
            .env("RUSTC_BOOTSTRAP", "1")
            .env("CARGO_ENCODED_RUSTFLAGS", "-Cembed-bitcode=yes")
            .status()
            .context("cannot run cargo")?;
        ensure!(status.success(), "`core` did not build");
        Ok(folder.join(TARGET).join("release/deps").canonicalize()?)
    }

    fn cargo_build(self, package: &str, folder: &Path) -> Command {
        let mut cargo = Command::new(self.program("cargo"));
        cargo
            .current_dir(WORKSPACE)
            .args(["build", "--quiet", "--release", "--package", package, "--target", TARGET])
            .arg("--target-dir")
            .arg(folder)
            .env("RUSTC", self.program("rustc"))
            // The caller's settings are meant for the host, and would change the figures.
            .env("CARGO_ENCODED_RUSTFLAGS", "")
            .env_remove("CARGO_INCREMENTAL");
        cargo
    }

    fn probe(self) -> Result<()> {
        match self {
            Self::Rustup => self
                .sysroot_has(TARGET)
                .with_context(|| format!("run `rustup target add {TARGET}`")),
            Self::Debian => self
                .sysroot_has("src/rust/library/core")
                .and_then(|()| process::output(Command::new(self.program("cargo")).arg("-V")))
                .and_then(|_| process::output(Command::new(DEBIAN_LINKER).arg("-v")))
                .map(drop)
                .with_context(|| format!("install Debian's {DEBIAN_PACKAGES}")),
        }
    }

    fn sysroot_has(self, part: &str) -> Result<()> {
        let mut rustc = Command::new(self.program("rustc"));
        let sysroot = process::output(rustc.args(["--print", "sysroot"]))?;
        let path = Path::new(&sysroot).join("lib/rustlib").join(part);
        ensure!(path.exists(), "{} is missing", path.display());
        Ok(())
    }

    fn program(self, name: &str) -> PathBuf {
        match self {
            Self::Rustup => name.into(),
            // In full, because rustup's proxies usually come first on the `PATH`.
            Self::Debian => Path::new("/usr/bin").join(name),
        }
    }
}

impl Build {
    /// The ELF file of one of the binaries that were asked for.
    pub fn elf(&self, binary: &str) -> PathBuf {
        self.folder().join(TARGET).join("release").join(binary)
    }

    /// Builds the empty firmware for a table of `firmware::input`, and returns its ELF file.
    pub fn baseline(&self, input: &str) -> Result<PathBuf> {
        run(self.cargo()?.arg("--bin=empty").env("EMPTY_INPUT", input))?;
        Ok(self.elf("empty"))
    }

    /// A folder for each kind of build, or each would overwrite the last one's binaries.
    fn folder(&self) -> PathBuf {
        let Self { toolchain, profile, variant } = self;
        Path::new(WORKSPACE)
            .join(format!("target/{toolchain:?}-{profile}-{variant:?}").to_lowercase())
    }

    fn cargo(&self) -> Result<Command> {
        let (Self { toolchain, profile, variant }, folder) = (*self, self.folder());
        let overflow_checks = variant == Variant::OverflowChecked;
        let mut cargo = toolchain.cargo_build("firmware", &folder);
        cargo
            .envs(profile.variables())
            .env("CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS", overflow_checks.to_string())
            // All kinds share the builds of their dependencies.
            .env(
                "CARGO_BUILD_BUILD_DIR",
                folder.with_file_name(format!("{toolchain:?}").to_lowercase()),
            );
        if variant == Variant::Traced {
            cargo.args(["--features", "trace"]);
        }
        if let Toolchain::Debian = toolchain {
            let core = format!("-L{}", toolchain.build_core()?.display());
            let flags = [&core, &format!("-Clinker={DEBIAN_LINKER}"), "-Clinker-flavor=ld"];
            cargo.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        }
        Ok(cargo)
    }
}

fn run(cargo: &mut Command) -> Result<()> {
    ensure!(cargo.status().context("cannot run cargo")?.success(), "the firmware did not build");
    Ok(())
}
