//! Taking the measurements and setting them out in Markdown.

use std::{cmp::Reverse, fmt::Write};

use anyhow::{Context, Result};

use crate::{
    elf::Elf,
    qemu::Qemu,
    rows::{ROWS, Row},
    toolchain::{Build, Buses, Toolchain},
    trace::{self, UPDATES},
};

/// What a firmware takes from reset to exit.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// Instructions for all the updates, with start-up.
    pub instructions: u64,
    /// Bytes of flash.
    pub flash: u64,
}

impl Cost {
    /// What a contender takes beyond its baseline.
    pub fn of(row: &Row, build: &Build, qemu: &Qemu) -> Result<Self> {
        let whole = Self::whole(row.binary, build, qemu)?;
        let empty = Self::whole(row.baseline, build, qemu)?;
        whole.less(empty).with_context(|| {
            format!(
                "`{}` takes less than `{}`, so that is not its baseline",
                row.binary, row.baseline
            )
        })
    }

    fn whole(binary: &str, build: &Build, qemu: &Qemu) -> Result<Self> {
        let elf = build.elf(binary);
        let executed = qemu.count(&elf).with_context(|| format!("cannot measure `{binary}`"))?;
        Ok(Self { instructions: executed.total(), flash: Elf::read(&elf)?.flash })
    }

    fn less(self, other: Self) -> Option<Self> {
        Some(Self {
            instructions: self.instructions.checked_sub(other.instructions)?,
            flash: self.flash.checked_sub(other.flash)?,
        })
    }
}

/// Runs a contender from a [`Buses::Traced`] build and holds its traffic to the row's check.
fn check_traffic(row: &Row, traced: &Build, qemu: &Qemu) -> Result<()> {
    qemu.output(&traced.elf(row.binary))
        .and_then(|output| trace::parse(&output))
        .and_then(|updates| (row.check)(&updates))
        .with_context(|| format!("`{}` fails its traffic check", row.binary))
}

/// The table of all contenders, with the tools that made it.
pub fn comparison() -> Result<String> {
    let (toolchain, qemu) = (Toolchain::find()?, Qemu::find()?);
    let binaries = ROWS.iter().flat_map(|row| [row.binary, row.baseline]);
    let silent = toolchain.build(Buses::Silent, binaries)?;
    let traced = toolchain.build(Buses::Traced, ROWS.iter().map(|row| row.binary))?;

    let mut text = String::from("| | Instructions an update | Flash |\n|---|--:|--:|\n");
    for row in ROWS {
        check_traffic(row, &traced, &qemu)?;
        let cost = Cost::of(row, &silent, &qemu)?;
        let (instructions, flash) = (per_update(cost.instructions), grouped(cost.flash));
        writeln!(text, "| {} | {instructions} | {flash} B |", row.title)?;
    }
    writeln!(
        text,
        "\nThe mean of {UPDATES} updates with their start-up, less an empty firmware.\n\
         Built by {} and run on a Cortex-M0 emulated by QEMU {}.",
        toolchain.version()?,
        qemu.version
    )?;
    Ok(text)
}

/// One firmware's symbols, the busiest first, with nothing subtracted.
pub fn profile(binary: &str) -> Result<String> {
    let (toolchain, qemu) = (Toolchain::find()?, Qemu::find()?);
    let path = toolchain.build(Buses::Silent, [binary])?.elf(binary);
    let executed = qemu.count(&path)?;
    let Elf { flash, mut symbols } = Elf::read(&path)?;
    symbols
        .sort_by_key(|symbol| Reverse((executed.within(symbol.addresses.clone()), symbol.size())));

    let mut text = String::from("| | Instructions an update | Size |\n|---|--:|--:|\n");
    for symbol in symbols {
        let size = grouped(symbol.size());
        let instructions = per_update(executed.within(symbol.addresses));
        writeln!(text, "| `{}` | {instructions} | {size} B |", symbol.name)?;
    }
    writeln!(
        text,
        "| The whole firmware | {} | {} B |",
        per_update(executed.total()),
        grouped(flash)
    )?;
    Ok(text)
}

fn per_update(instructions: u64) -> String {
    let updates = UPDATES as u64;
    grouped((instructions + updates / 2) / updates)
}

fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
