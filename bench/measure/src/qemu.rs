//! Running firmware on QEMU's micro:bit, whose core is a Cortex-M0.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::RangeBounds,
    path::Path,
    process::Command,
    time::Duration,
};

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

/// What a firmware did from reset to exit.
#[derive(Debug, Default)]
pub struct Executed {
    /// How often the instruction at each address ran.
    counts: BTreeMap<u64, u64>,
    /// Every value that the stack pointer took.
    stack_pointers: BTreeSet<u64>,
}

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

    /// Runs a firmware to its end, counting its instructions and watching its stack pointer.
    pub fn count(&self, elf: &Path) -> Result<Executed> {
        // QEMU logs the registers at each block that it enters, so with unchained blocks of one
        // instruction nothing is missed. It buffers the log only if that is given as a file.
        let options = [self.single_step, &["-d", "cpu,nochain", "-D", "/dev/stderr"]].concat();
        let mut executed = Executed::default();
        run(elf, &options, |line| executed.note(line))?;
        let version = &self.version;
        ensure!(executed.total() > 0, "QEMU {version} logged no instructions in a known form");
        Ok(executed)
    }
}

impl Executed {
    /// Takes in a line of QEMU's log, and says whether it was part of a dump of the registers.
    fn note(&mut self, line: &str) -> bool {
        if line.starts_with("R12=")
            && let (Some(stack), Some(address)) = (register(line, "R13="), register(line, "R15="))
        {
            *self.counts.entry(address).or_default() += 1;
            self.stack_pointers.insert(stack);
            return true;
        }
        ["R00=", "R04=", "R08=", "XPSR="].iter().any(|start| line.starts_with(start))
    }

    /// The bytes from the highest stack pointer to the lowest.
    pub fn peak_stack(&self) -> u64 {
        self.stack_pointers.last().unwrap_or(&0) - self.stack_pointers.first().unwrap_or(&0)
    }

    /// The instructions run at these addresses.
    pub fn within(&self, addresses: impl RangeBounds<u64>) -> u64 {
        self.counts.range(addresses).map(|(_, count)| count).sum()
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

fn register(line: &str, label: &str) -> Option<u64> {
    let value = line.split(' ').find_map(|word| word.strip_prefix(label))?;
    u64::from_str_radix(value, 16).ok()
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
    fn the_log_gives_the_counts_and_the_stack() {
        let mut executed = Executed::default();
        for line in [
            "R08=00000000 R09=00000000 R10=00000000 R11=00000000",
            "R12=00000000 R13=20004000 R14=ffffffff R15=000000c0",
            "XPSR=41000000 -Z-- T priv-thread",
            "R12=00000000 R13=20003fe8 R14=ffffffff R15=000000c2",
            "R12=00000000 R13=20003ff8 R14=ffffffff R15=000000c0",
        ] {
            assert!(executed.note(line), "{line}");
        }
        assert!(!executed.note("qemu-system-arm: cannot open a/10/b"));
        assert_eq!((executed.total(), executed.within(..0xC2), executed.peak_stack()), (3, 2, 24));
    }
}
