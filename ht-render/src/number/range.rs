//! One format of a readout, and dropping decimals until a number fits it.

use super::digits::{Digits, Rounded, Source};
use super::numerals::{Numerals, Style};
use crate::cell::Kit;
use crate::wiring::Mask;

/// The format of the numbers below some magnitude.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Range<'a, C> {
    pub decimals: u8,
    pub min_decimals: u8,
    pub exponent: i8,
    pub truncate: bool,
    pub style: Style<C>,
    /// The next range's `from` as this range would show it with all its decimals, lowest digit
    /// first. It is empty in the last range.
    pub until: &'a [u8],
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

/// Spells a value with the most decimals that fit, and tells whether it belongs in this range.
///
/// This is all that each type of value needs a copy of.
#[inline]
pub(super) fn fit<K: Kit>(
    kit: K,
    cells: &mut [K::Cell],
    numerals: &Numerals<'_, K>,
    range: &Range<'_, K::Cell>,
    value: impl Source,
) -> bool {
    let mut decimals = range.decimals;
    loop {
        let rounded = value.round(range.scale(decimals), range.truncate);
        if let Some(digits) = rounded.digits()
            && numerals.number(
                kit,
                cells,
                &range.style,
                digits,
                decimals.into(),
                value.is_negative(),
            )
        {
            let is_last = !kit.uses().ranges || range.until.is_empty();
            return is_last || !digits.reach(range.decimals.wrapping_sub(decimals), range.until);
        }
        if decimals <= range.min_decimals {
            return false;
        }
        decimals = decimals.wrapping_sub(1);
    }
}
