//! Formatting: the digits from [`rounding`](super::rounding) become what a field shows.
//!
//! A `readout` checks a value's limits, chooses the arithmetic and tries its ranges in turn. A
//! `range` rounds the value, and drops decimals until it fits. `numerals` spells the digits into
//! segment codes, which the `field` paints. A `pattern` spells several whole numbers instead.

mod field;
mod numerals;
mod pattern;
mod range;
mod readout;

pub use field::NumberField;
pub use numerals::{NumberGlyphs, Numerals, Style, Uses};
pub use pattern::{Group, Pattern};
pub use range::{Decimals, Range, Rounding};
pub use readout::{Largest, Overflow, Readout};
