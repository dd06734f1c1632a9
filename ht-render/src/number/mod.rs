//! The number rules: ranges, dropped decimals and overflow.
//!
//! A readout is a constant, and what is `#[inline(always)]` here only chooses between the shared
//! routines, so that it folds down to a call with a few arguments.

mod digits;
mod narrow;
mod numerals;
mod pattern;
mod value;
mod wide;

use digits::{Digits, Rounded, Short, Source};
use narrow::{Single, Whole};
pub use numerals::{MINUS, NumeralGlyphs, Numerals, POINT};
pub use pattern::{Group, Pattern};
pub(crate) use value::Number;
pub use value::{Decimal, Integer, Value};
use wide::Wide;

use crate::Fit;
use crate::wiring::{Mask, light, put_out};

/// The format of the numbers below some magnitude.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Range<'a> {
    pub decimals: u8,
    pub min_decimals: u8,
    pub exponent: i8,
    pub truncate: bool,
    pub zero_pad: bool,
    /// The next range's `from` as this range would show it with all its decimals, lowest digit
    /// first. The last range has none.
    pub until: Option<&'a [u8]>,
    pub icons: &'a [Mask],
}

/// What follows when a number does not fit the last range.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Overflow<'a> {
    Dashes,
    /// The positive limit, then the negative one, where the field has such a number.
    Clamp([Option<Limit<'a>>; 2]),
    /// How many digits, from the right, can draw every numeral.
    Rollover(usize),
}

/// The largest number of one sign that fits.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Limit<'a> {
    /// Lowest first.
    pub digits: &'a [u8],
    pub decimals: u8,
    pub masks: &'a [Mask],
}

/// A readout that shows one number.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Readout<'a> {
    pub field: &'a Numerals<'a>,
    /// The readout itself, then its `ranges`.
    pub ranges: &'a [Range<'a>],
    pub overflow: Overflow<'a>,
    /// The field's digits if 32-bit arithmetic is enough for an `f32`, and for an integer.
    single_digits: usize,
    whole_digits: usize,
}

impl<'a> Readout<'a> {
    pub const fn new(
        field: &'a Numerals<'a>,
        ranges: &'a [Range<'a>],
        overflow: Overflow<'a>,
    ) -> Self {
        let mut digits = match (overflow, field.row.lanes.len().checked_div(field.row.per_digit)) {
            (Overflow::Rollover(_), _) | (_, None) => usize::MAX,
            (_, Some(digits)) => digits,
        };
        let mut single = true;
        let mut rest = ranges;
        while let [range, later @ ..] = rest {
            if range.scale(range.min_decimals) < 0 {
                digits = usize::MAX;
            }
            single &= range.scale(range.decimals) <= narrow::SINGLE_SCALE;
            rest = later;
        }
        let single_digits = if single { digits } else { usize::MAX };
        Self { field, ranges, overflow, single_digits, whole_digits: digits }
    }

    #[inline(always)]
    pub fn set(&self, ram: &mut [u8], value: impl Value) -> Fit {
        let number = value.number();
        match number {
            Number::Single(value) if self.single_digits <= narrow::SHORT_DIGITS => {
                self.show(ram, number, Single::<Short>::new(value))
            }
            Number::Single(value) if self.single_digits <= narrow::DIGITS => {
                self.show(ram, number, Single::<u32>::new(value))
            }
            Number::Whole { negative, magnitude } if self.whole_digits <= narrow::SHORT_DIGITS => {
                self.show(ram, number, Whole::<Short>::new(negative, magnitude))
            }
            Number::Whole { negative, magnitude } if self.whole_digits <= narrow::DIGITS => {
                self.show(ram, number, Whole::<u32>::new(negative, magnitude))
            }
            _ => self.show(ram, number, Wide::new(number)),
        }
    }

    #[inline(always)]
    fn show(&self, ram: &mut [u8], number: Number, value: impl Source) -> Fit {
        let (Some(own), Some(last)) = (self.ranges.first(), self.ranges.last()) else {
            return Fit::Overflowed;
        };
        let fitting = self.ranges.iter().find(|range| {
            let Range { decimals, min_decimals, exponent, truncate, zero_pad, until, .. } = **range;
            let decimals = (decimals, min_decimals);
            fit(ram, self.field, value, decimals, exponent, truncate, zero_pad, until)
        });
        let (icons, fit) = match fitting {
            Some(range) => (range.icons, Fit::Shown),
            None if value.is_nan() => (own.icons, Fit::NotANumber),
            None if self.show_overflow(ram, last, number, value) => (last.icons, Fit::Overflowed),
            None => (own.icons, Fit::Overflowed),
        };
        // The same icons in every arm, as without ranges, leave no choice to be made at run time.
        light(ram, if self.ranges.len() == 1 { own.icons } else { icons });
        fit
    }

    /// Replaces the dashes if the readout asks for something else, and that can be shown.
    #[inline(always)]
    fn show_overflow(
        &self,
        ram: &mut [u8],
        range: &Range<'_>,
        number: Number,
        value: impl Source,
    ) -> bool {
        match &self.overflow {
            Overflow::Dashes => false,
            Overflow::Clamp([positive, negative]) => {
                let Some(limit) = (if value.is_negative() { negative } else { positive }) else {
                    return false;
                };
                // Odd glass may lack a numeral that a smaller number needs. That is no excess.
                let rounded = value.round(range.scale(limit.decimals), range.truncate);
                let exceeds = rounded.digits().is_none_or(|digits| digits.reach(0, limit.digits));
                if exceeds {
                    put_out(ram, self.field.all);
                    light(ram, limit.masks);
                }
                exceeds
            }
            &Overflow::Rollover(count) => {
                roll_over(ram, self.field, Wide::new(number), range, count)
            }
        }
    }
}

impl Range<'_> {
    /// The power of ten that turns a value into the digits shown with `decimals` decimals.
    const fn scale(&self, decimals: u8) -> i32 {
        decimals as i32 - self.exponent as i32
    }
}

/// Shows a value with the most decimals that fit, unless it reaches `until`; or else dashes.
#[expect(clippy::too_many_arguments, reason = "each one folds away where all readouts agree on it")]
fn fit(
    ram: &mut [u8],
    field: &Numerals<'_>,
    value: impl Source,
    (most, fewest): (u8, u8),
    exponent: i8,
    truncate: bool,
    zero_pad: bool,
    until: Option<&[u8]>,
) -> bool {
    let mut decimals = most;
    loop {
        let rounded = value.round(i32::from(decimals) - i32::from(exponent), truncate);
        if let Some(digits) = rounded.digits()
            && field.show(ram, digits, decimals, value.is_negative(), zero_pad)
        {
            if until.is_some_and(|until| digits.reach(most - decimals, until)) {
                break;
            }
            return true;
        }
        if decimals <= fewest {
            break;
        }
        decimals -= 1;
    }
    field.show_dashes(ram);
    false
}

fn roll_over(
    ram: &mut [u8],
    field: &Numerals<'_>,
    value: Wide,
    range: &Range<'_>,
    count: usize,
) -> bool {
    if value.is_negative() || !value.is_finite() {
        return false;
    }
    let low = value.round(range.scale(range.decimals), range.truncate).low_digits(count);
    let shown = count > range.decimals.into()
        && field.show(ram, low.as_slice(), range.decimals, false, false);
    if !shown {
        field.show_dashes(ram);
    }
    shown
}
