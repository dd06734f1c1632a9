//! Holding linked firmware to its promises: the right traffic, no forbidden code, and the ceilings on its cost.

use std::{fmt::Write, path::Path};

use anyhow::{Result, ensure};

use crate::{
    ceilings::Ceilings,
    cost::Cost,
    elf::Elf,
    forbidden::Forbidden,
    profile::Profile,
    qemu::Qemu,
    report, rows,
    selection::Selection,
    toolchain::{Toolchain, Variant},
};

/// The firmware that uses all of ht-render. It is checked in every profile, but has no row.
pub const EVERYTHING: &str = "everything";

/// A table for each profile if all is well, and otherwise an error that lists every fault.
pub fn run(selection: &Selection) -> Result<String> {
    let (toolchain, qemu, ceilings) = (Toolchain::find()?, Qemu::find()?, Ceilings::read()?);
    let (mut passes, mut failures) = (String::new(), String::new());
    for &profile in Profile::ALL {
        let rows = rows::selected(selection, profile);
        let mut restricted =
            Vec::from_iter(rows.iter().filter(|row| row.restricted).map(|row| row.binary));
        restricted.extend(selection.has(EVERYTHING, Profile::ALL, profile).then_some(EVERYTHING));

        let binaries = rows.iter().map(|row| row.binary).chain(restricted.clone());
        let measured = toolchain.build(profile, Variant::Measured, binaries)?;
        let mut costs = Vec::new();
        for &row in &rows {
            let cost = Cost::of(row, &measured, &qemu)?;
            for fault in ceilings.faults(row.binary, profile, cost) {
                write!(failures, "\n`{}` in `{profile}` {fault}", row.binary)?;
            }
            costs.push((row, cost));
        }
        if !rows.is_empty() {
            report::check_traffic(&rows, profile, toolchain, &qemu)?;
            writeln!(passes, "\n{}", report::table(&costs))?;
        }

        let checked = toolchain.build(profile, Variant::OverflowChecked, restricted.clone())?;
        for (build, how) in [(measured, ""), (checked, " with overflow checks")] {
            for binary in &restricted {
                for fault in forbidden_code(&build.elf(binary))? {
                    write!(failures, "\n`{binary}` in `{profile}`{how} {fault}")?;
                }
            }
        }
        writeln!(
            passes,
            "`{profile}`: {} within their ceilings; {} with no panic path, core::fmt, soft float \
             or allocator",
            rows.len(),
            restricted.len()
        )?;
    }
    ensure!(failures.is_empty(), "the check failed{failures}");
    Ok(passes)
}

/// Each kind of forbidden code that a firmware links, with the symbols at fault.
pub fn forbidden_code(path: &Path) -> Result<Vec<String>> {
    let elf = Elf::read(path)?;
    let mut faults = Vec::new();
    for kind in Forbidden::ALL {
        let names = elf.symbols.iter().map(|symbol| symbol.name.as_str());
        let mut names: Vec<&str> = names.filter(|name| kind.matches(name)).collect();
        names.sort_unstable();
        if !names.is_empty() {
            faults.push(format!("links {kind}:\n    {}", names.join("\n    ")));
        }
    }
    Ok(faults)
}
