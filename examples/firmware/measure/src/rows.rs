//! What is measured. A contender is one file under the firmware's `src/bin` and one row here.

use anyhow::Result;

use crate::{backpack, panels, trace::Update};

/// The rows of the table, in order.
#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    row("core_fmt",     "empty",      backpack::check,   "`write!` into a heapless string, then a font lookup"),
    row("adafruit",     "empty",      backpack::check,   "adafruit-7segment 0.1 with ht16k33 0.4"),
    row("hand_written", "empty",      backpack::check,   "Written by hand for this one panel"),
    row("ht_f32",       "empty",      backpack::check,   "**ht-render**, `f32`"),
    row("ht_decimal",   "empty_i64",  backpack::check,   "ht-render, `Decimal`"),
    row("ht_f64",       "empty_f64",  backpack::check,   "ht-render, `f64`"),
    row("ht_text",      "empty_text", backpack::check,   "ht-render, text"),
    row("meter",        "empty",      panels::meter,     "ht-render, `f32` on the SMS1706 meter, HT16C22"),
    row("meter_two",    "empty",      panels::meter,     "The same, with a second readout linked"),
    row("meter_five",   "empty",      panels::meter,     "The same, with five readouts linked"),
    row("meter_ranged", "empty",      panels::meter,     "The same, with the auto-ranging watts as its second"),
    row("text10",       "empty_line", panels::text10,    "ht-render, ten 16-segment characters, HT16220"),
    row("dashboard",    "empty",      panels::dashboard, "ht-render, `f32` on the 480-segment panel, HT1629G"),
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
