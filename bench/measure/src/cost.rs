//! What a firmware takes.

use anyhow::{Context, Result};

use crate::{elf::Elf, qemu::Qemu, rows::Row, toolchain::Build, trace::UPDATES};

/// What a contender takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cost {
    /// Instructions an update, with its share of start-up, beyond the baseline's.
    pub instructions: u64,
    /// Bytes of flash beyond the baseline's.
    pub flash: u64,
    /// The most bytes of stack at any moment, with the display itself, which is a local of `main`.
    pub stack: u64,
}

impl Cost {
    /// Measures a row, from a build that has its firmware.
    pub fn of(row: &Row, build: &Build, qemu: &Qemu) -> Result<Self> {
        let Row { binary, input, .. } = *row;
        let (whole, empty) = (build.elf(binary), build.baseline(input)?);
        let beyond = |whole: u64, empty| {
            whole.checked_sub(empty).with_context(|| {
                format!("`{binary}` takes less than reading `{input}`, so that is not its input")
            })
        };
        let executed = qemu.count(&whole).context(format!("cannot measure `{binary}`"))?;
        Ok(Self {
            instructions: per_update(beyond(executed.total(), qemu.count(&empty)?.total())?),
            flash: beyond(Elf::read(&whole)?.flash, Elf::read(&empty)?.flash)?,
            stack: executed.peak_stack(),
        })
    }
}

/// The mean over a run, to the nearest instruction.
pub(crate) fn per_update(instructions: u64) -> u64 {
    let updates = UPDATES as u64;
    (instructions + updates / 2) / updates
}
