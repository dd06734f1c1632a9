//! Holding linked firmware to its promises: no forbidden code, and a ceiling on flash.

use std::fmt::Write;

use anyhow::{Context, Result, ensure};

use crate::{
    elf::Elf,
    forbidden::Forbidden,
    rows,
    toolchain::{Build, Buses, Toolchain},
};

/// A firmware to check.
#[derive(Debug)]
pub struct Subject<'a> {
    binary: &'a str,
    /// The most flash that it may take beyond its baseline.
    ceiling: Option<u64>,
}

impl<'a> Subject<'a> {
    /// Reads `BINARY` or `BINARY=BYTES`.
    pub fn parse(argument: &'a str) -> Result<Self> {
        let (binary, bytes) = argument.split_once('=').unzip();
        let ceiling = bytes
            .map(str::parse)
            .transpose()
            .with_context(|| format!("the ceiling in `{argument}` is not a number of bytes"))?;
        Ok(Self { binary: binary.unwrap_or(argument), ceiling })
    }

    /// The flash that it takes beyond its baseline, and each promise that it breaks.
    fn examine(&self, build: &Build) -> Result<(u64, Vec<String>)> {
        let elf = Elf::read(&build.elf(self.binary))?;
        let baseline = rows::baseline(self.binary);
        let flash = elf
            .flash
            .checked_sub(Elf::read(&build.elf(baseline))?.flash)
            .with_context(|| format!("`{}` is smaller than `{baseline}`", self.binary))?;

        let mut faults = Vec::new();
        for kind in Forbidden::ALL {
            let names = elf.symbols.iter().map(|symbol| symbol.name.as_str());
            let mut names: Vec<&str> = names.filter(|name| kind.matches(name)).collect();
            names.sort_unstable();
            if !names.is_empty() {
                faults.push(format!("links {kind}:\n    {}", names.join("\n    ")));
            }
        }
        if let Some(ceiling) = self.ceiling.filter(|&ceiling| flash > ceiling) {
            faults.push(format!("takes {flash} B, over its ceiling of {ceiling} B"));
        }
        Ok((flash, faults))
    }
}

/// A line for each subject if all pass, and otherwise an error that lists every fault.
pub fn run(subjects: &[Subject]) -> Result<String> {
    let binaries =
        subjects.iter().flat_map(|subject| [subject.binary, rows::baseline(subject.binary)]);
    let build = Toolchain::find()?.build(Buses::Silent, binaries)?;

    let (mut passes, mut failures) = (String::new(), String::new());
    for subject in subjects {
        let binary = subject.binary;
        let (flash, faults) = subject.examine(&build)?;
        for fault in faults {
            write!(failures, "\n`{binary}` {fault}")?;
        }
        writeln!(
            passes,
            "`{binary}`: {flash} B; no panic path, core::fmt, soft float or allocator"
        )?;
    }
    ensure!(failures.is_empty(), "the check failed{failures}");
    Ok(passes)
}
