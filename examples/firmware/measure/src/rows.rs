//! What is measured. A contender is one file under the firmware's `src/bin` and one row here.

use anyhow::Result;

use crate::{backpack, trace::Update};

/// The rows of the table, in order.
#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("core_fmt",     "empty", backpack::check, "`write!` into a heapless string, then a font lookup"),
    row("adafruit",     "empty", backpack::check, "adafruit-7segment 0.1 with ht16k33 0.4"),
    row("hand_written", "empty", backpack::check, "Written by hand for this one panel"),
    row("ht_f32",       "empty", backpack::check, "**ht-render**"),
];

/// Judges a firmware's traffic, so that no figure is reported for work that was not done.
pub type Check = fn(&[Update]) -> Result<()>;

/// One contender.
#[derive(Debug)]
pub struct Row {
    /// The firmware to measure.
    pub binary: &'static str,
    /// The empty firmware that reads the same input, whose cost is subtracted.
    pub baseline: &'static str,
    /// What its traffic has to pass.
    pub check: Check,
    /// Its name in the table, in Markdown.
    pub title: &'static str,
}

/// The empty firmware to subtract from `binary`, which need not have a row.
pub fn baseline(binary: &str) -> &'static str {
    let row = ROWS.iter().find(|row| row.binary == binary);
    row.map_or("empty", |row| row.baseline)
}

const fn row(
    binary: &'static str,
    baseline: &'static str,
    check: Check,
    title: &'static str,
) -> Row {
    Row { binary, baseline, check, title }
}
