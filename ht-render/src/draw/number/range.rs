//! One format of a readout, and dropping decimals until a number fits it.

use super::digits::{Bound, Digits, Rounded, Source};
use super::numerals::Style;
use super::wired::Wired;
use crate::draw::code::SegmentCode;
use crate::draw::wiring::Mask;
use crate::rolled::opaque;

/// The format of the numbers below some magnitude.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Range<'a, C> {
    pub decimals: u8,
    pub min_decimals: u8,
    pub exponent: i8,
    pub truncate: bool,
    pub style: &'a Style<C>,
    /// The last range has none.
    pub until: Option<&'a Bound<'a>>,
    /// Its icons, prefix and suffix.
    pub masks: &'a [Mask],
}

impl<C> Range<'_, C> {
    /// The power of ten that turns a value into the digits shown with `decimals` decimals.
    #[inline(always)]
    pub(super) const fn scale(&self, decimals: u8) -> i32 {
        (decimals as i32).wrapping_sub(self.exponent as i32)
    }
}

impl<C: SegmentCode> Range<'_, C> {
    /// Shows a value with the most decimals that fit, and tells whether it belongs in this range.
    /// If not, the field shows dashes in the digits of the style `own`.
    ///
    /// With other readouts on the field it is `shared`: they call one copy for each type of value.
    #[inline(always)]
    pub(super) fn show<F: Wired<Code = C>>(
        &self,
        field: F,
        ram: &mut [u8],
        value: impl Source,
        own: &Style<C>,
        shared: bool,
    ) -> bool {
        let Self { decimals, min_decimals, exponent, truncate, style, until, .. } = *self;
        if shared {
            show_shared(
                field,
                ram,
                value,
                decimals,
                min_decimals,
                exponent,
                truncate,
                style,
                until,
                own,
            )
        } else {
            show(field, ram, value, decimals, min_decimals, exponent, truncate, style, until, own)
        }
    }
}

#[expect(clippy::too_many_arguments, reason = "each one folds away where all readouts agree on it")]
fn show_shared<F: Wired>(
    field: F,
    ram: &mut [u8],
    value: impl Source,
    most: u8,
    fewest: u8,
    exponent: i8,
    truncate: bool,
    style: &Style<F::Code>,
    until: Option<&Bound<'_>>,
    own: &Style<F::Code>,
) -> bool {
    show(field, ram, value, most, fewest, exponent, truncate, style, until, own)
}

#[inline(always)]
#[expect(clippy::too_many_arguments, reason = "as for `show_shared`")]
fn show<F: Wired>(
    field: F,
    ram: &mut [u8],
    value: impl Source,
    most: u8,
    fewest: u8,
    exponent: i8,
    truncate: bool,
    style: &Style<F::Code>,
    until: Option<&Bound<'_>>,
    own: &Style<F::Code>,
) -> bool {
    let mut codes;
    let mut decimals = usize::from(most);
    let shown = loop {
        codes = field.blank();
        let rounded = value.round((decimals as i32).wrapping_sub(exponent.into()), truncate);
        if let Some(digits) = rounded.digits()
            && spell(field, &mut codes, digits, decimals, value.is_negative(), style)
        {
            let dropped = most.wrapping_sub(decimals as u8);
            break !matches!(until, Some(until) if digits.reach_bound(dropped, until));
        }
        if decimals == fewest.into() {
            break false;
        }
        // Otherwise this loop becomes a whole formatter for each count of decimals.
        decimals = opaque(decimals.wrapping_sub(1));
    };
    if !shown {
        field.numerals().overflow(codes.as_mut(), own);
    }
    field.paint(ram, &codes);
    shown
}

/// One copy for each field, whatever the type of value.
fn spell<F: Wired>(
    field: F,
    codes: &mut F::Codes,
    digits: impl Digits,
    decimals: usize,
    negative: bool,
    style: &Style<F::Code>,
) -> bool {
    field.numerals().number(codes.as_mut(), style, digits, decimals, negative)
}
