//! Taking the measurements and setting them out in Markdown.

use std::{cmp::Reverse, fmt::Write};

use anyhow::{Context, Result, ensure};

use crate::{
    cost::{Cost, per_update},
    elf::Elf,
    profile::Profile,
    qemu::Qemu,
    rows::{self, Row},
    selection::Selection,
    toolchain::{Toolchain, Variant},
    trace::{self, UPDATES},
};

/// Whether a row's traffic has to pass its check before its figures are printed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Traffic {
    /// It does.
    Checked,
    /// It does not, which saves a second build of each firmware.
    Unchecked,
}

/// A table for each profile, with the tools that made them.
pub fn comparison(selection: &Selection, traffic: Traffic) -> Result<String> {
    let (toolchain, qemu) = (Toolchain::find()?, Qemu::find()?);
    let mut text = String::new();
    for &profile in Profile::ALL {
        let rows = rows::selected(selection, profile);
        if rows.is_empty() {
            continue;
        }
        if traffic == Traffic::Checked {
            check_traffic(&rows, profile, toolchain, &qemu)?;
        }
        let build =
            toolchain.build(profile, Variant::Measured, rows.iter().map(|row| row.binary))?;
        let costs = rows.into_iter().map(|row| Ok((row, Cost::of(row, &build, &qemu)?)));
        writeln!(text, "Profile `{profile}`\n\n{}", table(&costs.collect::<Result<Vec<_>>>()?))?;
    }
    writeln!(
        text,
        "Instructions are the mean of {UPDATES} updates with their start-up. They and flash are \
         less an empty firmware.\nBuilt by {} and run on a Cortex-M0 emulated by QEMU {}.",
        toolchain.version()?,
        qemu.version
    )?;
    if traffic == Traffic::Unchecked {
        writeln!(text, "The traffic was not checked.")?;
    }
    Ok(text)
}

/// Holds each row's traffic to its check, and to the bytes of its twin if that is among the rows.
pub(crate) fn check_traffic(
    rows: &[&Row],
    profile: Profile,
    toolchain: Toolchain,
    qemu: &Qemu,
) -> Result<()> {
    let build = toolchain.build(profile, Variant::Traced, rows.iter().map(|row| row.binary))?;
    let traffic = |binary| trace::parse(&qemu.output(&build.elf(binary))?);
    for row in rows {
        let check = || {
            let updates = traffic(row.binary)?;
            (row.check)(&updates)?;
            if let Some(twin) = row.twin.filter(|&twin| rows.iter().any(|row| row.binary == twin)) {
                for (n, (ours, theirs)) in updates.iter().zip(&traffic(twin)?).enumerate() {
                    ensure!(
                        ours == theirs,
                        "update {n} is {ours:02x?}, but {theirs:02x?} in `{twin}`"
                    );
                }
            }
            Ok(())
        };
        check()
            .with_context(|| format!("`{}` fails its traffic check in `{profile}`", row.binary))?;
    }
    Ok(())
}

pub(crate) fn table(costs: &[(&Row, Cost)]) -> String {
    let mut text = String::from(
        "| Row | | Instructions an update | Flash | Peak stack | Ratios to its rival |\n\
         |---|---|--:|--:|--:|---|\n",
    );
    for (row, cost) in costs {
        let rival = costs.iter().find(|(other, _)| Some(other.binary) == row.rival);
        text += &format!(
            "| `{}` | {} | {} | {} B | {} B | {} |\n",
            row.binary,
            row.title,
            grouped(cost.instructions),
            grouped(cost.flash),
            grouped(cost.stack),
            rival.map(|(_, rival)| ratios(cost, rival)).unwrap_or_default()
        );
    }
    text
}

fn ratios(ours: &Cost, rival: &Cost) -> String {
    format!(
        "{:.2}, {:.2}, {:.2}",
        ours.instructions as f64 / rival.instructions as f64,
        ours.flash as f64 / rival.flash as f64,
        ours.stack as f64 / rival.stack as f64
    )
}

/// One firmware's symbols, the busiest first, with nothing subtracted.
pub fn symbols(binary: &str, profile: Profile) -> Result<String> {
    let (toolchain, qemu) = (Toolchain::find()?, Qemu::find()?);
    let path = toolchain.build(profile, Variant::Measured, [binary])?.elf(binary);
    let executed = qemu.count(&path)?;
    let Elf { flash, mut symbols } = Elf::read(&path)?;
    symbols
        .sort_by_key(|symbol| Reverse((executed.within(symbol.addresses.clone()), symbol.size())));

    let mut text = String::from("| | Instructions an update | Size |\n|---|--:|--:|\n");
    for symbol in symbols {
        let size = grouped(symbol.size());
        let instructions = grouped(per_update(executed.within(symbol.addresses)));
        writeln!(text, "| `{}` | {instructions} | {size} B |", symbol.name)?;
    }
    writeln!(
        text,
        "| The whole firmware | {} | {} B |\n\nIts stack peaks at {} B. It is {}.",
        grouped(per_update(executed.total())),
        grouped(flash),
        grouped(executed.peak_stack()),
        path.canonicalize()?.display()
    )?;
    Ok(text)
}

/// One firmware's traffic, as it prints it.
pub fn traffic(binary: &str) -> Result<String> {
    let build = Toolchain::find()?.build(Profile::S, Variant::Traced, [binary])?;
    Qemu::find()?.output(&build.elf(binary))
}

fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_is_divided_by_its_rival() {
        let row = |binary| rows::named(binary).unwrap();
        let text = table(&[
            (row("product_meter"), Cost { instructions: 1500, flash: 3000, stack: 100 }),
            (row("hand_meter"), Cost { instructions: 1200, flash: 1000, stack: 200 }),
        ]);
        assert!(text.contains("| 1,500 | 3,000 B | 100 B | 1.25, 3.00, 0.50 |\n"), "{text}");
        assert!(text.contains("| 1,200 | 1,000 B | 200 B |  |\n"), "{text}");
    }
}
