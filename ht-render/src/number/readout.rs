//! A readout of one number: which arithmetic, which range, and what shows if none fits.
//!
//! A readout is a constant, and all here is `#[inline(always)]`. So it folds down to a few calls of
//! the shared routines, and a key that a readout lacks leaves no code.

use super::digits::{Based, Digits, Rounded, Short, Source};
use super::limits::Limit;
use super::narrow::{BINARY_SCALE, Padded, Word};
use super::numerals::Numerals;
use super::range::{Range, fit};
use super::value::{Number, Value, sealed::Present};
use super::wide::Wide;
use crate::Fit;
use crate::cell::{Kit, clear};
use crate::wiring::Mask;

/// A readout that shows one number. Of each pair, the first is for below and the second for above.
#[derive(Debug)]
#[doc(hidden)]
pub struct Readout<'a, K: Kit> {
    pub numerals: &'a Numerals<'a, K>,
    /// The readout's own format.
    pub first: &'a Range<'a, K::Cell>,
    /// That, unless the next starts at 0, and then its `ranges`.
    pub ranges: &'a [Range<'a, K::Cell>],
    pub last: &'a Range<'a, K::Cell>,
    /// The most digits that a number has in any range.
    pub digits: usize,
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

/// The masks to light beside the cells, and what became of the value.
type Outcome<'a> = (&'a [Mask], Fit);

impl<'a, K: Kit> Readout<'a, K> {
    /// Replaces the cells with a value.
    #[inline(always)]
    pub fn spell(&self, kit: K, cells: &mut [K::Cell], value: impl Value) -> Outcome<'a> {
        let Some(value) = value.present() else {
            return (self.stand_in(kit, cells, self.missing), Fit::NotANumber);
        };
        let number = value.number();
        if let Some(based) = self.based(number) {
            return self.spell_source(kit, cells, number, based);
        }
        // One word for all of a layout's short fields lets them share their code.
        if self.digits <= Short::DIGITS && !kit.uses().five_digits {
            self.spell_in::<Short>(kit, cells, value)
        } else if self.digits <= u32::DIGITS {
            self.spell_in::<u32>(kit, cells, value)
        } else if self.digits <= u64::DIGITS {
            self.spell_in::<u64>(kit, cells, value)
        } else {
            self.spell_source(kit, cells, number, Wide::new(number))
        }
    }

    #[inline(always)]
    fn spell_in<W: Word>(&self, kit: K, cells: &mut [K::Cell], value: impl Present) -> Outcome<'a> {
        let number = value.number();
        match (number, self.scaling) {
            (Number::Exact { .. }, _) | (_, Scaling::Multiplied) => {
                self.spell_source(kit, cells, number, value.narrow::<W, false>())
            }
            (_, Scaling::Divided) => {
                self.spell_source(kit, cells, number, value.narrow::<W, true>())
            }
            (_, Scaling::Wide) => self.spell_source(kit, cells, number, Wide::new(number)),
        }
    }

    #[inline(always)]
    fn spell_source(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        number: Number,
        value: impl Source,
    ) -> Outcome<'a> {
        let [lowest, highest] = &self.limits;
        let (below, above) = (Limit::is_above(lowest, number), Limit::is_below(highest, number));
        if !below
            && !above
            && let Some(range) = self.fitting(kit, cells, value)
        {
            return (range.masks, Fit::Shown);
        }
        let [too_low, too_high] = self.too_far;
        let (word, fit) = if number.is_nan() {
            (self.missing, Fit::NotANumber)
        } else if below || above {
            (if below { too_low } else { too_high }, Fit::Overflowed)
        } else {
            match self.overflow(kit, cells, number, value) {
                Ok(masks) => return (masks, Fit::Overflowed),
                Err(word) => (word, Fit::Overflowed),
            }
        };
        (self.stand_in(kit, cells, word), fit)
    }

    /// The first range that a value belongs in.
    #[inline(always)]
    fn fitting(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        value: impl Source,
    ) -> Option<&'a Range<'a, K::Cell>> {
        // A lone range is named, so that its keys are constants. A search would read a table.
        if self.ranges.len() == 1 {
            return fit(kit, cells, self.numerals, self.last, value).then_some(self.last);
        }
        let mut ranges = self.ranges;
        while let [range, later @ ..] = ranges {
            if fit(kit, cells, self.numerals, range, value) {
                return Some(range);
            }
            ranges = later;
        }
        None
    }

    /// Clamps or rolls over, and gives the masks for that; or else the word to show, if any.
    #[inline(always)]
    fn overflow(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        number: Number,
        value: impl Source,
    ) -> Result<&'a [Mask], Option<&'a [Mask]>> {
        let ([too_low, too_high], [lowest, highest]) = (self.too_far, &self.largest);
        let (word, largest) =
            if value.is_negative() { (too_low, lowest) } else { (too_high, highest) };
        if let Overflow::Rollover(count) = self.overflow
            && !value.is_negative()
            && self.roll_over(kit, cells, number, count)
        {
            return Ok(self.last.masks);
        }
        let ([Some(_), _] | [_, Some(_)], Some(largest)) = (&self.largest, largest) else {
            return Err(word);
        };
        // Odd glass may lack a numeral that a smaller number needs. That is no excess.
        let rounded = value.round(self.last.scale(largest.decimals), self.last.truncate);
        if rounded.digits().is_some_and(|digits| !digits.reach(0, largest.digits)) {
            return Err(None);
        }
        if let Overflow::Clamp = self.overflow {
            clear(cells);
            return Ok(largest.masks);
        }
        Err(word)
    }

    /// Spells the lowest `count` digits of a number that is not negative, if it is finite.
    #[inline(always)]
    fn roll_over(&self, kit: K, cells: &mut [K::Cell], number: Number, count: usize) -> bool {
        let (numerals, Range { decimals, truncate, style, .. }) = (self.numerals, self.last);
        let (scale, decimals) = (self.last.scale(*decimals), usize::from(*decimals));
        if let Some(digits) = self.based(number) {
            return numerals.odometer(kit, cells, style, digits, count, decimals);
        }
        if let Number::Exact { magnitude, decimals: own, .. } = number {
            let digits = Padded::new(magnitude, scale.wrapping_sub(own.into()), *truncate);
            return numerals.odometer(kit, cells, style, digits, count, decimals);
        }
        let value = Wide::new(number);
        value.is_finite() && {
            let rounded = value.round(scale, *truncate);
            numerals.odometer(kit, cells, style, rounded.whole(), count, decimals)
        }
    }

    /// Blanks the cells for a word, or else fills the number's with dashes. Gives the masks.
    #[inline(always)]
    fn stand_in(&self, kit: K, cells: &mut [K::Cell], word: Option<&'a [Mask]>) -> &'a [Mask] {
        if word.is_some() || kit.uses().margins {
            clear(cells);
        }
        if let Some(word) = word {
            return word;
        }
        self.numerals.dashes(kit, cells, self.first.style.digits(kit, cells.len()));
        self.first.masks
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
