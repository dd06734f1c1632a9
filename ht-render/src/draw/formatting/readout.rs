//! A readout of one number: which arithmetic, which range, and what shows if none fits.
//!
//! A readout is a constant, and all here is `#[inline(always)]`. So it folds down to a few calls of
//! the shared routines, and a key that a readout lacks leaves no code. An unoptimised build folds
//! nothing, so there the largest functions stay calls, which makes it much quicker to compile.

use super::field::NumberField;
use super::range::Range;
use crate::draw::code::SegmentCode;
use crate::draw::fit::Fit;
use crate::draw::rounding::{
    DigitBuffer, Digits, InBuffer, InRadix, InRegisters, Limit, Number, Padded, Round,
    SHORT_DIGITS, Scaling, U32_DIGITS, U64_DIGITS, Value,
};
use crate::draw::wiring::Mask;

/// A readout that shows one number. Of each pair, the first is for below and the second for above.
#[derive(Debug)]
pub struct Readout<'a, C> {
    /// The readout's own format.
    pub first: &'a Range<'a, C>,
    /// The formats to try: `first`, unless the next starts at 0, and then the layout's `ranges`.
    pub ranges: &'a [Range<'a, C>],
    /// The last of `ranges`.
    pub last: &'a Range<'a, C>,
    /// The most digits that a number has on its field. One width for all lets readouts share code.
    pub digits: usize,
    /// Whether its field has other ranges or readouts of one number.
    pub shared: bool,
    /// Whether all its ranges have one style, round the same way and leave early.
    pub alike: bool,
    /// 2, 8, 10 or 16.
    pub radix: u8,
    /// What the most demanding of its ranges needs.
    pub scaling: Scaling,
    /// The lowest and the highest value that it shows.
    pub limits: [Option<Limit>; 2],
    /// That of the last range.
    pub overflow: Overflow,
    /// Whether it rolls over, and always shows all the digits that do. A number that fits then looks
    /// like one that has rolled over, so a count needs only the code for that.
    pub is_odometer: bool,
    /// The largest numbers that fit, if there are any and they matter.
    pub largest: [Option<Largest<'a>>; 2],
    /// The words for too low and too high, each with the first range's masks.
    pub too_far: [Option<&'a [Mask]>; 2],
    /// The same for NaN and `None`.
    pub missing: Option<&'a [Mask]>,
}

/// What follows when a number does not fit the last range.
#[derive(Clone, Copy, Debug)]
pub enum Overflow {
    /// Dashes, or a word.
    Dashes,
    /// The [`Largest`] number that fits.
    Clamp,
    /// The lowest digits of the number: as many as, from the right, can draw every numeral.
    Rollover(usize),
}

/// The largest number of one sign that fits.
#[derive(Clone, Copy, Debug)]
pub struct Largest<'a> {
    /// Lowest first.
    pub digits: &'a [u8],
    /// How many of the digits are decimals.
    pub decimals: u8,
    /// All that shows it, with the last range's masks.
    pub masks: &'a [Mask],
}

/// The masks of a text such as `Hi`, which a blank field shows instead of a number.
type Word<'a> = &'a [Mask];

impl<'a, C: SegmentCode> Readout<'a, C> {
    /// Replaces what a field shows with a value. Returns the masks that are still to be lit.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub fn show<F>(&self, field: F, ram: &mut [u8], value: impl Value) -> (&'a [Mask], Fit)
    where
        F: NumberField<Code = C>,
    {
        let readout = OnField { readout: self, field };
        // By value: a choice among references would keep the whole readout in flash.
        let Self { too_far: [too_low, too_high], missing, .. } = *self;
        let Some(value) = value.present() else {
            return (readout.word_or_dashes(ram, missing), Fit::NotANumber);
        };
        let (number, [lowest, highest]) = (value.into(), &self.limits);
        let below = matches!(lowest, Some(limit) if limit.compare(number).is_gt());
        if below || matches!(highest, Some(limit) if limit.compare(number).is_lt()) {
            let (word, fit) = match below {
                _ if number.is_nan() => (missing, Fit::NotANumber),
                true => (too_low, Fit::Overflowed),
                false => (too_high, Fit::Overflowed),
            };
            return (readout.word_or_dashes(ram, word), fit);
        }
        if self.is_odometer
            && matches!(number, Number::Exact { .. })
            && let Some(fit) = readout.roll_over(ram, number)
        {
            return (self.last.masks, fit);
        }
        match readout.choose_arithmetic(ram, value) {
            Ok(range) => (range.masks, Fit::Shown),
            Err(_) if number.is_nan() => (readout.replace_dashes(ram, missing), Fit::NotANumber),
            Err(_) if readout.roll_over(ram, number).is_some() => {
                (self.last.masks, Fit::Overflowed)
            }
            Err(word) => (readout.replace_dashes(ram, word), Fit::Overflowed),
        }
    }
}

/// A readout and its field. Passed by value, so that the optimiser sees early which arms are dead.
#[derive(Clone, Copy)]
struct OnField<'r, 'a, F: NumberField> {
    readout: &'r Readout<'a, F::Code>,
    field: F,
}

/// The range that shows a value. Or the field shows dashes, and this is the word to replace them.
type Placement<'a, C> = Result<&'a Range<'a, C>, Option<Word<'a>>>;

impl<'a, F: NumberField> OnField<'_, 'a, F> {
    /// [`try_ranges`](Self::try_ranges) with the cheapest arithmetic that is exact.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn choose_arithmetic(
        self,
        ram: &mut [u8],
        value: impl Copy + Into<Number>,
    ) -> Placement<'a, F::Code> {
        use Scaling::{Divided, Multiplied};

        let number = value.into();
        if let Some(value) = InRadix::new(number, self.readout.radix) {
            return self.try_ranges(ram, value);
        }
        let is_exact = matches!(number, Number::Exact { .. });
        match (self.readout.digits, if is_exact { Multiplied } else { self.readout.scaling }) {
            (..=SHORT_DIGITS, Multiplied) => {
                self.try_ranges(ram, InRegisters::<_, SHORT_DIGITS, false>(value))
            }
            (..=SHORT_DIGITS, Divided) => {
                self.try_ranges(ram, InRegisters::<_, SHORT_DIGITS, true>(value))
            }
            (..=U32_DIGITS, Multiplied) => {
                self.try_ranges(ram, InRegisters::<_, U32_DIGITS, false>(value))
            }
            (..=U32_DIGITS, Divided) => {
                self.try_ranges(ram, InRegisters::<_, U32_DIGITS, true>(value))
            }
            (..=U64_DIGITS, Multiplied) => {
                self.try_ranges(ram, InRegisters::<_, U64_DIGITS, false>(value))
            }
            (..=U64_DIGITS, Divided) => {
                self.try_ranges(ram, InRegisters::<_, U64_DIGITS, true>(value))
            }
            _ => self.try_ranges(ram, InBuffer::new(number)),
        }
    }

    /// Shows a value in the first range that it belongs in, or else dashes.
    #[cfg_attr(not(unoptimised), inline(always))]
    fn try_ranges(self, ram: &mut [u8], value: impl Round) -> Placement<'a, F::Code> {
        let Readout { mut ranges, last, shared, alike, .. } = *self.readout;
        // A lone range is named, so that its keys are constants. A search would read a table.
        if ranges.len() == 1 {
            let shown = match shared {
                true => last.show_shared(self.field, ram, value),
                false => last.show(self.field, ram, value),
            };
            return if shown { Ok(last) } else { Err(self.overflow_word(value)) };
        }
        while let [range, later @ ..] = ranges {
            let mut keys = *range;
            if alike {
                // The same values, but as constants.
                (keys.style, keys.rounding.mode) = (last.style, last.rounding.mode);
                keys.leaves_early = true;
            }
            if keys.show_shared(self.field, ram, value) {
                return Ok(range);
            }
            ranges = later;
        }
        Err(self.overflow_word(value))
    }

    /// What the readout shows instead of dashes for a value that fits no range.
    #[inline(always)]
    fn overflow_word(self, value: impl Round) -> Option<Word<'a>> {
        let Readout { last: &Range { rounding, .. }, overflow, too_far, largest, .. } =
            *self.readout;
        let (word, largest) =
            if value.is_negative() { (too_far[0], largest[0]) } else { (too_far[1], largest[1]) };
        let Some(largest) = largest else { return word };
        let (scale, mut buffer) = (rounding.scale(largest.decimals.into()), DigitBuffer::new());
        let rule = rounding.rule(self.field.numerals().uses);
        match (value.round(scale, rule, &mut buffer), overflow) {
            // Odd glass may lack a numeral that a smaller number needs. That is no excess.
            (Some(digits), _) if !digits.is_at_least(0, largest.digits) => None,
            (_, Overflow::Clamp) => Some(largest.masks),
            _ => word,
        }
    }

    /// Shows the lowest digits of a number, if the readout rolls over and the number is finite and
    /// not negative.
    #[inline(always)]
    fn roll_over(self, ram: &mut [u8], number: Number) -> Option<Fit> {
        let Readout { last: &Range { decimals, rounding, .. }, radix, overflow, .. } =
            *self.readout;
        let (value, scale) = (InBuffer::new(number), rounding.scale(decimals.most.into()));
        let Overflow::Rollover(count) = overflow else { return None };
        let rule = rounding.rule(self.field.numerals().uses);
        if value.is_negative() || !value.is_finite() {
            None
        } else if let Some(digits) = InRadix::new(number, radix) {
            self.show_lowest(ram, digits, count)
        } else if let Number::Exact { magnitude, decimals, .. } = number {
            let scale = scale.wrapping_sub(decimals.into());
            self.show_lowest(ram, Padded::new(magnitude, scale, rule), count)
        } else {
            let mut buffer = DigitBuffer::new();
            value.round_into(scale, rule, &mut buffer);
            self.show_lowest(ram, buffer.whole(), count)
        }
    }

    #[inline(always)]
    fn show_lowest(self, ram: &mut [u8], digits: impl Digits, count: usize) -> Option<Fit> {
        let (Range { style, decimals, .. }, mut codes) = (self.readout.last, self.field.blank());
        let (numerals, decimals) = (self.field.numerals(), decimals.most.into());
        let is_whole = numerals.spell_lowest(codes.as_mut(), style, digits, count, decimals)?;
        self.field.paint(ram, &codes);
        Some(Fit::shown_or(is_whole, Fit::Overflowed))
    }

    /// Blanks the field for a word, or shows dashes. Returns the masks to light.
    #[inline(always)]
    fn word_or_dashes(self, ram: &mut [u8], word: Option<Word<'a>>) -> &'a [Mask] {
        let (first, mut codes) = (self.readout.first, self.field.blank());
        if word.is_none() {
            self.field.numerals().spell_overflow(codes.as_mut(), first.style);
        }
        self.field.paint(ram, &codes);
        word.unwrap_or(first.masks)
    }

    /// [`word_or_dashes`](Self::word_or_dashes) for a field that shows dashes already.
    #[inline(always)]
    fn replace_dashes(self, ram: &mut [u8], word: Option<Word<'a>>) -> &'a [Mask] {
        if word.is_some() { self.word_or_dashes(ram, word) } else { self.readout.first.masks }
    }
}
