//! The number rules.
//!
//! A value is rounded exactly, in `narrow` or `wide`, and gives its `digits`. `numerals` spells
//! those into codes. A `range` drops decimals until they fit, and a `readout` chooses the range, or
//! says what stands in for a number that fits none.

mod decimal;
mod digits;
mod fixed;
mod limits;
mod narrow;
mod numerals;
mod pattern;
mod range;
mod readout;
mod value;
mod wide;
#[doc(hidden)]
mod wired;

pub use decimal::Decimal;
pub use digits::Bound;
pub use fixed::Fixed;
pub use limits::Limit;
pub use narrow::NARROW_DIGITS;
pub use numerals::{NumberGlyphs, Numerals, Style, Uses};
pub use pattern::{Group, Pattern};
pub use range::Range;
pub use readout::{Largest, Overflow, Readout, Scaling};
pub(crate) use value::Number;
pub use value::{Integer, IntegerValue, Value};
pub use wired::Wired;
