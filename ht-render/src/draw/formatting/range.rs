//! One format of a readout, and dropping decimals until a number fits it.

use super::field::NumberField;
use super::numerals::{Style, Uses};
use crate::draw::code::SegmentCode;
use crate::draw::rounding::{Bound, DigitBuffer, Digits, Mode, Round, Rule};
use crate::draw::wiring::Mask;
use crate::rolled::opaque;

/// The format of the numbers below some magnitude.
// In this order a Cortex-M0 loads `masks` from a table with one instruction.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Range<'a, C> {
    /// Its icons, prefix and suffix.
    pub masks: &'a [Mask],
    /// Where the next range starts. The last has none.
    pub until: Option<&'a Bound<'a>>,
    /// How the digits are written.
    pub style: &'a Style<C>,
    /// The counts of decimals to try.
    pub decimals: Decimals,
    /// Whether a number that reaches `until` also would with fewer decimals, and so need not be
    /// spelled to see how many it keeps. That fails only for a bound such as 999.4.
    pub leaves_early: bool,
    /// How the digits are found.
    pub rounding: Rounding,
}

/// How many decimals a number has: the most that fit.
#[derive(Clone, Copy, Debug)]
pub struct Decimals {
    /// The layout's `decimals`.
    pub most: u8,
    /// The layout's `min_decimals`.
    pub fewest: u8,
}

/// How a value becomes the number that is shown.
#[derive(Clone, Copy, Debug)]
pub struct Rounding {
    /// The power of ten of the unit: 3 shows watts as kilowatts.
    pub exponent: i8,
    /// What becomes of the digits that are not shown.
    pub mode: Mode,
}

impl Rounding {
    /// The power of ten that turns a value into the digits shown with `decimals` decimals.
    #[inline(always)]
    pub const fn scale(self, decimals: usize) -> i32 {
        (decimals as i32).wrapping_sub(self.exponent as i32)
    }

    #[inline(always)]
    pub(super) fn rule(self, uses: Uses) -> Rule {
        let half_up = uses.half_up && matches!(self.mode, Mode::HalfUp);
        Rule { truncate: !half_up && !matches!(self.mode, Mode::Nearest), half_up }
    }
}

impl<C: SegmentCode> Range<'_, C> {
    /// Shows a value with the most decimals that fit, and returns whether it belongs in this range.
    /// If not, the last range shows dashes.
    #[inline(always)]
    pub(super) fn show<F>(&self, field: F, ram: &mut [u8], value: impl Round) -> bool
    where
        F: NumberField<Code = C>,
    {
        let Self {
            decimals: Decimals { most, fewest }, rounding, style, until, leaves_early, ..
        } = *self;
        let rule = rounding.rule(field.numerals().uses);
        let mut codes;
        let mut buffer = DigitBuffer::new();
        let mut decimals = usize::from(most);
        let shown = loop {
            codes = field.blank();
            let scale = rounding.scale(decimals);
            if let Some(digits) = value.round(scale, rule, &mut buffer) {
                let dropped = most.wrapping_sub(decimals as u8);
                let is_beyond = || matches!(until, Some(until) if digits.reaches(dropped, until));
                if leaves_early && is_beyond() {
                    return false;
                }
                if spell(field, &mut codes, digits, decimals, value.is_negative(), style) {
                    break leaves_early || !is_beyond();
                }
            }
            if decimals == fewest.into() {
                break false;
            }
            // Otherwise this loop becomes a whole formatter for each count of decimals.
            decimals = opaque(decimals.wrapping_sub(1));
        };
        if !shown {
            field.numerals().spell_overflow(codes.as_mut(), style);
        }
        field.paint(ram, &codes);
        shown
    }

    /// [`show`](Self::show) in one copy for all the ranges of a field that get this type of value.
    #[inline(always)]
    pub(super) fn show_shared<F>(&self, field: F, ram: &mut [u8], value: impl Round) -> bool
    where
        F: NumberField<Code = C>,
    {
        // A struct of two scalars is passed as two arguments, and each of those folds away where
        // all callers agree on it. A `&Range` would keep a table and the code for every key.
        fn shared<F: NumberField>(
            field: F,
            ram: &mut [u8],
            value: impl Round,
            decimals: Decimals,
            rounding: Rounding,
            style: &Style<F::Code>,
            (until, leaves_early): (Option<&Bound<'_>>, bool),
        ) -> bool {
            Range { decimals, rounding, style, until, leaves_early, masks: &[] }
                .show(field, ram, value)
        }
        shared(
            field,
            ram,
            value,
            self.decimals,
            self.rounding,
            self.style,
            (self.until, self.leaves_early),
        )
    }
}

/// One copy for each field, whatever the type of value. A build for speed would copy it into the
/// loop over decimals.
#[cfg_attr(unrolls_loops, inline(never))]
fn spell<F: NumberField>(
    field: F,
    codes: &mut F::Codes,
    digits: impl Digits,
    decimals: usize,
    negative: bool,
    style: &Style<F::Code>,
) -> bool {
    field.numerals().spell(codes.as_mut(), style, digits, decimals, negative)
}
