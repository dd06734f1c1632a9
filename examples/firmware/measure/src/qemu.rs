//! Running firmware on QEMU's micro:bit, whose core is a Cortex-M0.

use std::{collections::BTreeMap, ops::RangeBounds, path::Path, process::Command, time::Duration};

use anyhow::{Context, Result, ensure};

use crate::process;

const PROGRAM: &str = "qemu-system-arm";

/// A fault leaves the firmware spinning in its handler, so every run needs an end.
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// An installed QEMU.
#[derive(Debug)]
pub struct Qemu {
    /// Its version, such as `7.2.22`.
    pub version: String,
    single_step: &'static [&'static str],
}

/// How often the instruction at each address ran.
#[derive(Debug)]
pub struct Executed(BTreeMap<u64, u64>);

impl Qemu {
    /// The one on the `PATH`.
    pub fn find() -> Result<Self> {
        let banner = process::output(Command::new(PROGRAM).arg("--version"))
            .context("install QEMU, which on Debian is the package qemu-system-arm")?;
        Self::from_banner(&banner).with_context(|| format!("no QEMU version in {banner:?}"))
    }

    fn from_banner(banner: &str) -> Option<Self> {
        let (_, rest) = banner.split_once("version ")?;
        let version = rest.split_whitespace().next()?;
        let mut numbers = version.split('.').map(|number| number.parse::<u32>().ok());
        let single_step: &[&str] = if (numbers.next()??, numbers.next()??) < (8, 1) {
            &["-singlestep"]
        } else {
            &["-accel", "tcg,one-insn-per-tb=on"]
        };
        Some(Self { version: version.to_owned(), single_step })
    }

    /// Runs a firmware to its end and returns what it printed.
    pub fn output(&self, elf: &Path) -> Result<String> {
        run(elf, &[], |_| false)
    }

    /// Runs a firmware to its end and counts its instructions.
    pub fn count(&self, elf: &Path) -> Result<Executed> {
        // QEMU logs each block that it enters, so with unchained blocks of one instruction the
        // count is exact.
        let options = [self.single_step, &["-d", "exec,nochain"]].concat();
        let mut counts = BTreeMap::new();
        run(elf, &options, |line| {
            let address = logged_address(line);
            address.map(|address| *counts.entry(address).or_default() += 1).is_some()
        })?;
        ensure!(!counts.is_empty(), "QEMU {} logged no instructions in a known form", self.version);
        Ok(Executed(counts))
    }
}

impl Executed {
    /// The instructions run at these addresses.
    pub fn within(&self, addresses: impl RangeBounds<u64>) -> u64 {
        self.0.range(addresses).map(|(_, count)| count).sum()
    }

    /// The instructions run from reset to exit.
    pub fn total(&self) -> u64 {
        self.within(..)
    }
}

/// Any line of the log that `claim` refuses is QEMU's own complaint, and goes into the error.
fn run(elf: &Path, options: &[&str], mut claim: impl FnMut(&str) -> bool + Send) -> Result<String> {
    let mut qemu = Command::new(PROGRAM);
    qemu.args(["-M", "microbit", "-display", "none", "-monitor", "none", "-serial", "none"])
        .args(["-semihosting-config", "enable=on,target=native"])
        .args(options)
        .arg("-kernel")
        .arg(elf);
    let mut complaints = String::new();
    let (status, printed) = process::watch(&mut qemu, TIME_LIMIT, |line| {
        if !claim(line) {
            complaints.extend(["\n", line]);
        }
    })
    .context("QEMU did not finish")?;
    // A panic leaves through semihosting, about which QEMU says nothing.
    ensure!(status.code() != Some(1) || !complaints.is_empty(), "the firmware panicked");
    ensure!(status.success(), "QEMU failed ({status}){complaints}");
    Ok(printed)
}

fn logged_address(line: &str) -> Option<u64> {
    let address = line.strip_prefix("Trace ")?.split('/').nth(1)?;
    u64::from_str_radix(address, 16).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_single_step_option_follows_the_version() {
        let option = |version| {
            let banner = format!("QEMU emulator version {version} (Debian)\nCopyright");
            Qemu::from_banner(&banner).map(|qemu| qemu.single_step[0])
        };
        assert_eq!(option("7.2.22"), Some("-singlestep"));
        assert_eq!(option("8.0.5"), Some("-singlestep"));
        assert_eq!(option("8.1.0"), Some("-accel"));
        assert_eq!(option("10.0.2"), Some("-accel"));
        assert_eq!(option("unknown"), None);
    }

    #[test]
    fn only_trace_lines_are_instructions() {
        let line = "Trace 0: 0x7f3c64000100 [00800400/000000c0/00000110/ff000201] Reset";
        assert_eq!(logged_address(line), Some(0xC0));
        assert_eq!(logged_address("qemu-system-arm: cannot open a/10/b"), None);
    }
}
