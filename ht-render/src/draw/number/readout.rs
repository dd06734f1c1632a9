//! A readout of one number: which arithmetic, which range, and what shows if none fits.
//!
//! A readout is a constant, and all here is `#[inline(always)]`. So it folds down to a few calls of
//! the shared routines, and a key that a readout lacks leaves no code.

use super::digits::{Based, Digits, Rounded, Short, Source};
use super::limits::Limit;
use super::narrow::{BINARY_SCALE, Padded, Word};
use super::range::Range;
use super::value::{Number, Value, sealed::Present};
use super::wide::Wide;
use super::wired::Wired;
use crate::draw::code::SegmentCode;
use crate::draw::fit::Fit;
use crate::draw::wiring::Mask;

/// A readout that shows one number. Of each pair, the first is for below and the second for above.
#[derive(Debug)]
#[doc(hidden)]
pub struct Readout<'a, C> {
    /// The readout's own format.
    pub first: &'a Range<'a, C>,
    /// That, unless the next starts at 0, and then its `ranges`.
    pub ranges: &'a [Range<'a, C>],
    pub last: &'a Range<'a, C>,
    /// The most digits that a number has on its field. One width for all lets readouts share code.
    pub digits: usize,
    /// Whether its field has other ranges or readouts of one number.
    pub shared: bool,
    pub radix: u8,
    pub scaling: Scaling,
    pub limits: [Option<Limit>; 2],
    pub overflow: Overflow,
    /// The largest numbers that fit, if there are any and they matter.
    pub largest: [Option<Largest<'a>>; 2],
    /// The words, each with the first range's masks.
    pub too_far: [Option<&'a [Mask]>; 2],
    pub missing: Option<&'a [Mask]>,
}

/// What follows when a number does not fit the last range.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Overflow {
    Dashes,
    Clamp,
    /// How many digits, from the right, can draw every numeral.
    Rollover(usize),
}

/// The largest number of one sign that fits.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Largest<'a> {
    /// Lowest first.
    pub digits: &'a [u8],
    pub decimals: u8,
    /// All that shows it, with the last range's masks.
    pub masks: &'a [Mask],
}

/// How a readout scales a float or a `Fixed`. Other values can always be scaled in registers.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Scaling {
    Multiplied,
    /// Some range divides, as for kilowatts.
    Divided,
    /// By long arithmetic.
    Wide,
}

impl Scaling {
    /// The cheapest that is exact for a readout's `ranges`, on at most `digits` digits.
    pub fn of<C>(ranges: &[Range<'_, C>], digits: usize) -> Self {
        let mut scaling = Self::Multiplied;
        for range in ranges {
            let tens = -range.scale(range.min_decimals);
            // What is divided saturates at 20 digits, and must then be too large for the field.
            let can_divide = !range.truncate && digits as i32 + tens <= u64::DIGITS as i32;
            if range.scale(range.decimals) > BINARY_SCALE || tens > 0 && !can_divide {
                return Self::Wide;
            }
            if tens > 0 {
                scaling = Self::Divided;
            }
        }
        scaling
    }
}

/// The masks that are still to be lit, and what became of the value.
type Outcome<'a> = (&'a [Mask], Fit);

impl<'a, C: SegmentCode> Readout<'a, C> {
    /// Replaces what a field shows with a value.
    #[inline(always)]
    pub fn show<F>(&self, field: F, ram: &mut [u8], value: impl Value) -> Outcome<'a>
    where
        F: Wired<Code = C>,
    {
        let readout = OnField { readout: self, field };
        match value.present() {
            Some(value) => readout.show(ram, value),
            None => (readout.stand_in(ram, self.missing), Fit::NotANumber),
        }
    }

    /// The value in the readout's radix, unless that is 10. Only integers reach such a readout.
    #[inline(always)]
    fn based(&self, number: Number) -> Option<Based> {
        match number {
            Number::Exact { negative, magnitude, .. } if self.radix != 10 => {
                Some(Based { negative, magnitude, bits: self.radix.trailing_zeros() })
            }
            _ => None,
        }
    }
}

/// A readout and its field.
#[derive(Clone, Copy)]
struct OnField<'r, 'a, F: Wired> {
    readout: &'r Readout<'a, F::Code>,
    field: F,
}

impl<'a, F: Wired> OnField<'_, 'a, F> {
    /// Chooses the arithmetic by the width of the field.
    #[inline(always)]
    fn show(self, ram: &mut [u8], value: impl Present) -> Outcome<'a> {
        let number = value.number();
        match (self.readout.based(number), self.readout.digits) {
            (Some(based), _) => self.show_source(ram, number, based),
            (_, ..=Short::DIGITS) => self.show_in::<Short>(ram, value),
            (_, ..=<u32 as Word>::DIGITS) => self.show_in::<u32>(ram, value),
            (_, ..=<u64 as Word>::DIGITS) => self.show_in::<u64>(ram, value),
            _ => self.show_source(ram, number, Wide::new(number)),
        }
    }

    #[inline(always)]
    fn show_in<W: Word>(self, ram: &mut [u8], value: impl Present) -> Outcome<'a> {
        let number = value.number();
        match (number, self.readout.scaling) {
            (Number::Exact { .. }, _) | (_, Scaling::Multiplied) => {
                self.show_source(ram, number, value.narrow::<W, false>())
            }
            (_, Scaling::Divided) => self.show_source(ram, number, value.narrow::<W, true>()),
            (_, Scaling::Wide) => self.show_source(ram, number, Wide::new(number)),
        }
    }

    #[inline(always)]
    fn show_source(self, ram: &mut [u8], number: Number, value: impl Source) -> Outcome<'a> {
        let [lowest, highest] = &self.readout.limits;
        // By value: a choice among references would keep the whole readout in flash.
        let Readout { too_far: [too_low, too_high], missing, .. } = *self.readout;
        let below = Limit::is_above(lowest, number);
        if below || Limit::is_below(highest, number) {
            let (word, fit) = match below {
                _ if number.is_nan() => (missing, Fit::NotANumber),
                true => (too_low, Fit::Overflowed),
                false => (too_high, Fit::Overflowed),
            };
            return (self.stand_in(ram, word), fit);
        }
        match self.fitting(ram, value) {
            Some(range) => (range.masks, Fit::Shown),
            None if number.is_nan() => (self.over_dashes(ram, missing), Fit::NotANumber),
            None => (self.overflow(ram, number, value), Fit::Overflowed),
        }
    }

    /// Shows a value in the first range that it belongs in, or else dashes.
    #[inline(always)]
    fn fitting(self, ram: &mut [u8], value: impl Source) -> Option<&'a Range<'a, F::Code>> {
        let Readout { first, mut ranges, last, shared, .. } = *self.readout;
        // A lone range is named, so that its keys are constants. A search would read a table.
        if ranges.len() == 1 {
            return if last.show(self.field, ram, value, first.style, shared) {
                Some(last)
            } else {
                None
            };
        }
        while let [range, later @ ..] = ranges {
            if range.show(self.field, ram, value, first.style, shared) {
                return Some(range);
            }
            ranges = later;
        }
        None
    }

    /// Replaces the dashes if the readout asks for something else, and gives the masks to light.
    #[inline(always)]
    fn overflow(self, ram: &mut [u8], number: Number, value: impl Source) -> &'a [Mask] {
        let Readout { last, overflow, too_far, largest, .. } = *self.readout;
        if let Overflow::Rollover(count) = overflow
            && !value.is_negative()
            && self.roll_over(ram, number, count)
        {
            return last.masks;
        }
        let (mut word, largest) =
            if value.is_negative() { (too_far[0], largest[0]) } else { (too_far[1], largest[1]) };
        if let Some(largest) = largest {
            // Odd glass may lack a numeral that a smaller number needs. That is no excess.
            let rounded = value.round(last.scale(largest.decimals), last.truncate);
            if matches!(rounded.digits(), Some(digits) if !digits.reach(0, largest.digits)) {
                word = None;
            } else if let Overflow::Clamp = overflow {
                word = Some(largest.masks);
            }
        }
        self.over_dashes(ram, word)
    }

    /// Shows the lowest `count` digits of a number that is not negative, if it is finite.
    #[inline(always)]
    fn roll_over(self, ram: &mut [u8], number: Number, count: usize) -> bool {
        let last = self.readout.last;
        let scale = last.scale(last.decimals);
        if let Some(digits) = self.readout.based(number) {
            return self.odometer(ram, digits, count);
        }
        if let Number::Exact { magnitude, decimals, .. } = number {
            let digits = Padded::new(magnitude, scale.wrapping_sub(decimals.into()), last.truncate);
            return self.odometer(ram, digits, count);
        }
        let value = Wide::new(number);
        value.is_finite() && self.odometer(ram, value.round(scale, last.truncate).whole(), count)
    }

    #[inline(always)]
    fn odometer(self, ram: &mut [u8], digits: impl Digits, count: usize) -> bool {
        let (Range { style, decimals, .. }, mut codes) = (self.readout.last, self.field.blank());
        let fits = self.field.numerals().odometer(
            codes.as_mut(),
            style,
            digits,
            count,
            (*decimals).into(),
        );
        if fits {
            self.field.paint(ram, &codes);
        }
        fits
    }

    /// Shows dashes, or blanks the field for a word. Gives the masks to light.
    #[inline(always)]
    fn stand_in(self, ram: &mut [u8], word: Option<&'a [Mask]>) -> &'a [Mask] {
        let (first, mut codes) = (self.readout.first, self.field.blank());
        if word.is_none() {
            self.field.numerals().overflow(codes.as_mut(), first.style);
        }
        self.field.paint(ram, &codes);
        word.unwrap_or(first.masks)
    }

    /// [`stand_in`](Self::stand_in) for a field that shows dashes already.
    #[inline(always)]
    fn over_dashes(self, ram: &mut [u8], word: Option<&'a [Mask]>) -> &'a [Mask] {
        if word.is_some() { self.stand_in(ram, word) } else { self.readout.first.masks }
    }
}
