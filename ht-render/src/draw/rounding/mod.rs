//! Rounding: a value becomes digits, exactly and in integers. Nothing here knows a field.
//!
//! Every [`Value`] converts into a [`Number`]. One of three kinds of arithmetic then turns that
//! into [`Digits`], and each implements [`Round`]:
//!
//! | Arithmetic | For |
//! |---|---|
//! | [`InRegisters`] | Up to 19 digits: nearly every readout |
//! | [`InBuffer`] | Any value at any scale, for over 1 KiB of flash |
//! | [`InRadix`] | Integers in radix 2, 8 or 16 |

mod decimal;
mod digits;
mod fixed;
mod limit;
mod long;
mod number;
mod radix;
mod registers;
mod value;

pub use decimal::Decimal;
pub use digits::Bound;
pub(crate) use digits::{Digits, Short};
pub use fixed::Fixed;
pub use limit::Limit;
pub(crate) use long::{DigitBuffer, InBuffer};
pub(crate) use number::Number;
pub(crate) use radix::InRadix;
pub(crate) use registers::{InRegisters, Padded, SHORT_DIGITS, U64_DIGITS, saturate};
pub use registers::{Scaling, U32_DIGITS};
pub(crate) use value::sign_and_magnitude;
pub use value::{Integer, IntegerValue, Value};

/// A readout's `rounding`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// To the nearest, and a tie to even.
    Nearest,
    /// Toward zero.
    Truncate,
    /// To the nearest, and a tie away from zero.
    HalfUp,
}

/// A [`Mode`] as two flags. A routine that is shared loses the code for a flag that no caller sets,
/// which it would not for a variant.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub(crate) truncate: bool,
    pub(crate) half_up: bool,
}

/// A value, with the arithmetic that rounds it.
pub(crate) trait Round: Copy {
    fn is_negative(self) -> bool;

    /// The digits of the magnitude × 10^`scale`, as an integer. Only long arithmetic uses `buffer`.
    ///
    /// Infinity, NaN and a number that is too large for the arithmetic give `None`, or more digits
    /// than any field that uses it has.
    fn round(self, scale: i32, rule: Rule, buffer: &mut DigitBuffer) -> Option<impl Digits>;
}
