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
use narrow::Low;
use numerals::{BLANK, Spelling, show_digits};
pub use numerals::{DASH, MINUS, NumberField, NumeralGlyphs, Numerals, POINT};
pub use pattern::{Group, Pattern};
pub(crate) use value::Number;
pub use value::{Decimal, Integer, Value};
use wide::Wide;

use crate::Fit;
use crate::wiring::{Mask, light, put_out, unrolled};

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
    floats: Floats,
}

/// How a readout scales a float. An exact value can always be scaled in registers.
#[derive(Clone, Copy, Debug)]
enum Floats {
    Multiplied,
    /// Some range divides, as for kilowatts.
    Divided,
    /// By long arithmetic.
    Wide,
}

impl<'a> Readout<'a> {
    pub const fn new(
        field: &'a Numerals<'a>,
        ranges: &'a [Range<'a>],
        overflow: Overflow<'a>,
    ) -> Self {
        let (mut narrow, mut divides) = (!matches!(overflow, Overflow::Rollover(_)), false);
        let mut rest = ranges;
        while let [range, later @ ..] = rest {
            let tens = -range.scale(range.min_decimals);
            narrow &= range.scale(range.decimals) <= narrow::FLOAT_SCALE
                && (tens <= 0 || !range.truncate)
                && field.digits as i32 + tens <= narrow::DIVIDEND_DIGITS;
            divides |= tens > 0;
            rest = later;
        }
        let floats = match (narrow, divides) {
            (true, false) => Floats::Multiplied,
            (true, true) => Floats::Divided,
            (false, _) => Floats::Wide,
        };
        Self { field, ranges, overflow, floats }
    }

    pub fn set(&self, ram: &mut [u8], value: impl Value) -> Fit {
        self.set_on(self.field, ram, value)
    }

    /// [`set`](Self::set), with the readout's field as a type.
    #[inline(always)]
    pub fn set_on<const D: usize>(
        &self,
        field: impl NumberField<D>,
        ram: &mut [u8],
        value: impl Value,
    ) -> Fit {
        let number = value.number();
        let is_exact = matches!(number, Number::Exact { .. });
        match (self.field.digits, if is_exact { Floats::Multiplied } else { self.floats }) {
            (..=narrow::SHORT_DIGITS, Floats::Multiplied) => {
                self.show(field, ram, number, value.narrow::<Short, false>())
            }
            (..=narrow::DIGITS, Floats::Multiplied) => {
                self.show(field, ram, number, value.narrow::<u32, false>())
            }
            (..=narrow::DIGITS, Floats::Divided) => {
                self.show(field, ram, number, value.narrow::<u32, true>())
            }
            _ => self.show(field, ram, number, Wide::new(number)),
        }
    }

    #[inline(always)]
    fn show<const D: usize>(
        &self,
        field: impl NumberField<D>,
        ram: &mut [u8],
        number: Number,
        value: impl Source,
    ) -> Fit {
        let (Some(own), Some(last)) = (self.ranges.first(), self.ranges.last()) else {
            return Fit::Overflowed;
        };
        // A lone range is named, so that its keys are constants. A search would read a table.
        let fitting = match self.ranges {
            [only] => only.try_show(field, ram, value).then_some(only),
            ranges => ranges.iter().find(|range| range.try_show(field, ram, value)),
        };
        let (icons, fit) = match fitting {
            Some(range) => (range.icons, Fit::Shown),
            None if value.is_nan() => (own.icons, Fit::NotANumber),
            None if self.show_overflow(field, ram, last, number, value) => {
                (last.icons, Fit::Overflowed)
            }
            None => (own.icons, Fit::Overflowed),
        };
        // Without ranges the icons are the same in every arm, and so a constant.
        if self.ranges.len() == 1 {
            unrolled(ram, own.icons, true)
        } else {
            light(ram, icons)
        }
        fit
    }

    /// Replaces the dashes if the readout asks for something else, and that can be shown.
    #[inline(always)]
    fn show_overflow<const D: usize>(
        &self,
        field: impl NumberField<D>,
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
            &Overflow::Rollover(count) => roll_over(ram, field, number, range, count),
        }
    }
}

impl Range<'_> {
    #[inline(always)]
    fn try_show<const D: usize>(
        &self,
        field: impl NumberField<D>,
        ram: &mut [u8],
        value: impl Source,
    ) -> bool {
        let decimals = (self.decimals.into(), self.min_decimals.into());
        fit(
            ram,
            field,
            value,
            decimals,
            self.exponent.into(),
            self.truncate,
            self.zero_pad,
            self.until,
        )
    }

    /// The power of ten that turns a value into the digits shown with `decimals` decimals.
    const fn scale(&self, decimals: u8) -> i32 {
        decimals as i32 - self.exponent as i32
    }
}

/// Shows a value with the most decimals that fit, unless it reaches `until`; or else dashes.
#[expect(clippy::too_many_arguments, reason = "each one folds away where all readouts agree on it")]
fn fit<const D: usize>(
    ram: &mut [u8],
    field: impl NumberField<D>,
    value: impl Source,
    (most, fewest): (i32, i32),
    exponent: i32,
    truncate: bool,
    zero_pad: bool,
    until: Option<&[u8]>,
) -> bool {
    let mut glyphs = [BLANK; D];
    let mut spelling = Spelling::new(&mut glyphs);
    let mut decimals = most;
    let shown = loop {
        let rounded = value.round(decimals - exponent, truncate);
        if let Some(digits) = rounded.digits()
            && spelling.number(
                field.numerals(),
                digits,
                decimals as usize,
                value.is_negative(),
                zero_pad,
            )
        {
            break !until.is_some_and(|until| digits.reach((most - decimals) as usize, until));
        }
        decimals -= 1;
        if decimals < fewest {
            break false;
        }
    };
    if !shown {
        spelling.dashes();
    }
    spelling.paint(field, ram);
    shown
}

/// Shows the lowest `count` digits of a number that is finite and not negative.
#[inline(always)]
fn roll_over<const D: usize>(
    ram: &mut [u8],
    field: impl NumberField<D>,
    number: Number,
    range: &Range<'_>,
    count: usize,
) -> bool {
    let (scale, decimals) = (range.scale(range.decimals), usize::from(range.decimals));
    if count <= decimals {
        return false;
    }
    if let Number::Exact { negative, magnitude, decimals: own } = number {
        let low = Low::new(magnitude, scale - i32::from(own), range.truncate, count);
        return !negative && show_digits(ram, field, low, decimals, false, false);
    }
    let value = Wide::new(number);
    let low = || value.round(scale, range.truncate).low_digits(count);
    !value.is_negative()
        && value.is_finite()
        && show_digits(ram, field, low().as_slice(), decimals, false, false)
}
