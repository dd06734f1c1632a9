//! `ht-panel import`: a glass maker's pin table becomes a layout.
//!
//! ```text
//! text ─ sheet ─▶ cells ─ table ─▶ labels by pin and common ─ wiring ─▶ labels by SEG and COM
//!      ─ digits ─▶ strokes, points and the rest ─ layout ─▶ TOML
//! ```

mod controller;
mod digits;
mod icons;
mod label;
mod layout;
mod options;
mod sheet;
mod table;
mod wiring;

use std::path::PathBuf;

use clap::Args;
use ht_layout::diagnostics::{Diagnostic, Report};
use ht_layout::{Diagnostics, Panel, encoding};
pub use options::Options;
use table::Table;
use wiring::Wiring;

use crate::console::{Failure, print, tell};

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The pin table, as text with commas, semicolons or tabs
    table: PathBuf,
    #[command(flatten)]
    options: Options,
}

pub(crate) fn run(Arguments { table, options }: &Arguments) -> Result<(), Failure> {
    let bytes = ht_layout::read_limited(table)?;
    let (layout, warnings) = import(&table.display().to_string(), &bytes, options)?;
    tell(&warnings);
    print(layout)
}

/// A layout that `check` accepts, and what had to be assumed or left aside to make it.
pub fn import(
    origin: &str,
    bytes: &[u8],
    options: &Options,
) -> Result<(String, Diagnostics), Failure> {
    let Reading(outcome) = encoding::read(origin, bytes, |text| {
        let mut warnings = Report::default();
        let place = |error: Diagnostic| Diagnostics::one(origin, text, error);
        Reading(match convert(text, options, &mut warnings) {
            Ok(layout) => Ok((layout, warnings.finish(origin, text))),
            Err(Refusal::Table(error)) => Err(Failure::BadFile(place(error))),
            Err(Refusal::Options(error)) => Err(Failure::BadCall(place(error))),
        })
    })?;
    let (layout, warnings) = outcome?;
    // A table can hold more than a layout may.
    Panel::parse("the imported layout", &layout)?;
    Ok((layout, warnings))
}

fn convert(text: &str, options: &Options, warnings: &mut Report) -> Result<String, Refusal> {
    let table = Table::find(text, warnings)?;
    let wiring = Wiring::new(&table, options, warnings)?;
    let glass = digits::sort(&wiring.segments)?;
    Ok(layout::write(&table, &wiring, &glass))
}

/// Which of the inputs is at fault.
enum Refusal {
    Table(Diagnostic),
    Options(Diagnostic),
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self::Table(error)
    }
}

/// What one decoding of the file gives. Two agree if their layouts do.
struct Reading(Result<(String, Diagnostics), Failure>);

impl PartialEq for Reading {
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|reading| reading.0.as_ref().ok().map(|ok| &ok.0));
        ours == theirs
    }
}
