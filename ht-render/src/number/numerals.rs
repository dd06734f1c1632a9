//! Laying decimal digits, a sign and a point on a field.

use super::digits::Digits;
use crate::wiring::{Mask, Row, draw, light, put_out};

/// What one lane lights for the numerals 0 to 9, then [`MINUS`], then [`POINT`].
pub type NumeralGlyphs = [u8; 12];

/// The sign, where it takes a digit.
pub const MINUS: usize = 10;
/// The point that follows the digit.
pub const POINT: usize = 11;

/// All that a field needs to show numbers.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Numerals<'a> {
    /// The digits, from the right.
    pub row: Row<'a, NumeralGlyphs>,
    /// Bit n is set if a number may have n decimals.
    pub places: u16,
    /// The sign segment, if there is one.
    pub minus: &'a [Mask],
    /// All that the field may show, and the icons of its readouts.
    pub all: &'a [Mask],
    pub dashes: &'a [Mask],
}

impl Numerals<'_> {
    /// Shows `digits`, lowest first, for the layout compiler to find the largest that fit.
    pub fn show_digits(
        &self,
        ram: &mut [u8],
        digits: &[u8],
        decimals: u8,
        negative: bool,
        zero_pad: bool,
    ) -> bool {
        self.show(ram, digits, decimals, negative, zero_pad)
    }

    /// Replaces what the field shows. If the number does not fit, the caller must replace that.
    #[inline]
    pub(super) fn show(
        &self,
        ram: &mut [u8],
        digits: impl Digits,
        decimals: u8,
        negative: bool,
        zero_pad: bool,
    ) -> bool {
        put_out(ram, self.all);
        if self.places >> (decimals % 16) & 1 == 0 {
            return false;
        }
        if let Some(units) = self.row.digit(decimals.into()).filter(|_| decimals > 0) {
            draw(ram, units, POINT);
        }
        let mut sign = negative && !digits.is_spent();
        if sign && !self.minus.is_empty() {
            light(ram, self.minus);
            sign = false;
        }
        spell(ram, self.row, digits, usize::from(decimals) + 1, sign, zero_pad)
    }

    #[inline]
    pub(super) fn show_dashes(&self, ram: &mut [u8]) {
        put_out(ram, self.all);
        light(ram, self.dashes);
    }
}

/// Draws at least `always` digits from the right, then the sign. Tells whether all came out.
#[inline]
pub(super) fn spell(
    ram: &mut [u8],
    mut row: Row<'_, NumeralGlyphs>,
    mut digits: impl Digits,
    mut always: usize,
    mut sign: bool,
    zero_pad: bool,
) -> bool {
    loop {
        let glyph = if always > 0 || !digits.is_spent() {
            always = always.saturating_sub(1);
            digits.take().into()
        } else if zero_pad {
            return pad(ram, row, sign);
        } else if sign {
            sign = false;
            MINUS
        } else {
            return true;
        };
        if !row.take_first().is_some_and(|digit| draw(ram, digit, glyph)) {
            return false;
        }
    }
}

/// Puts the sign in the leftmost digit that can draw it, and zeros wherever they can be drawn to
/// its right.
fn pad(ram: &mut [u8], mut row: Row<'_, NumeralGlyphs>, mut sign: bool) -> bool {
    while let Some(digit) = row.take_last() {
        let drawn = draw(ram, digit, if sign { MINUS } else { 0 });
        sign &= !drawn;
    }
    !sign
}
