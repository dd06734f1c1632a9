//! Laying decimal digits, a sign and a point on a field.
//!
//! A number is first spelled as one glyph a digit, which tells whether it fits, and then painted.

use super::digits::Digits;
use crate::wiring::{Mask, Row, unroll, unrolled};

/// What one lane lights for each glyph: the numerals 0 to 9, then those below. Four bits index it
/// with no check.
pub type NumeralGlyphs = [u8; 16];

/// The sign, where it takes a digit.
pub const MINUS: u8 = 10;
/// The middle stroke, where it can be lit alone.
pub const DASH: u8 = 11;
/// The point that follows the digit.
pub const POINT: u8 = 12;
pub(super) const BLANK: u8 = u8::MAX;

/// All that a field needs to show numbers.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Numerals<'a> {
    /// The digits, from the right.
    pub row: Row<'a, NumeralGlyphs>,
    pub digits: usize,
    /// For each digit from the right, bit n is set if it cannot draw glyph n. It is empty if every
    /// digit can draw every numeral and the sign.
    pub lacks: &'a [u16],
    /// Bit n is set if a number may have n decimals.
    pub places: u16,
    /// The sign segment, if there is one.
    pub minus: &'a [Mask],
    /// All that the field may show, and the icons of its readouts.
    pub all: &'a [Mask],
}

/// The [`Numerals`] of a field of at most `D` digits. In firmware each field is a type, so that
/// its wiring becomes plain loads and stores.
pub trait NumberField<const D: usize>: Copy {
    /// The field's table.
    fn numerals(&self) -> &Numerals<'_>;
}

/// A field that was read at run time. No layout has more segments than this.
impl NumberField<4096> for &Numerals<'_> {
    fn numerals(&self) -> &Numerals<'_> {
        self
    }
}

/// What a field of at most `D` digits is to show.
pub(super) struct Spelling<'a, const D: usize> {
    /// From the right.
    glyphs: &'a mut [u8; D],
    decimals: usize,
    /// Whether the sign segment is lit.
    minus: bool,
}

impl<'a, const D: usize> Spelling<'a, D> {
    #[inline(always)]
    pub(super) fn new(glyphs: &'a mut [u8; D]) -> Self {
        Self { glyphs, decimals: 0, minus: false }
    }

    #[inline(always)]
    pub(super) fn dashes(&mut self) {
        (*self.glyphs, self.decimals, self.minus) = ([DASH; D], 0, false);
    }

    /// Becomes a number that takes the whole field, and tells whether it fits.
    #[inline(always)]
    pub(super) fn number(
        &mut self,
        field: &Numerals<'_>,
        digits: impl Digits,
        decimals: usize,
        negative: bool,
        zero_pad: bool,
    ) -> bool {
        let sign = negative && !digits.is_spent();
        let minus = sign && !field.minus.is_empty();
        (*self.glyphs, self.decimals, self.minus) = ([BLANK; D], decimals, minus);
        u32::from(field.places).wrapping_shr(decimals as u32) & 1 != 0
            && self
                .group(field, 0..field.digits, digits, decimals + 1, sign && !minus, zero_pad)
                .is_some()
    }

    /// Spells at least `always` digits and the sign in some blank places, if they fit there.
    #[inline(always)]
    pub(super) fn group(
        &mut self,
        field: &Numerals<'_>,
        places: core::ops::Range<usize>,
        mut digits: impl Digits,
        always: usize,
        mut sign: bool,
        zero_pad: bool,
    ) -> Option<()> {
        let glyphs = self.glyphs.get_mut(..places.end)?;
        let mut put = |place: usize, glyph: u8| {
            if field.lacks.get(place).is_some_and(|lacks| lacks >> (glyph % 16) & 1 != 0) {
                return None;
            }
            glyphs.get_mut(place).map(|slot| *slot = glyph)
        };
        let mut place = places.start;
        loop {
            put(place, digits.take() as u8)?;
            place += 1;
            if digits.is_spent() && place >= places.start + always {
                break;
            }
        }
        if !zero_pad {
            return if sign { put(place, MINUS) } else { Some(()) };
        }
        // The sign takes the leftmost digit that can draw it, and a digit that lacks 0 stays blank.
        for place in (place..places.end).rev() {
            sign &= put(place, if sign { MINUS } else { 0 }).is_none();
        }
        (!sign).then_some(())
    }

    /// Replaces what the field shows.
    #[expect(unused_assignments, reason = "the last lane steps on like the others")]
    pub(super) fn paint(&self, field: impl NumberField<D>, ram: &mut [u8]) {
        let field = field.numerals();
        unrolled(ram, field.all, false);
        if self.minus {
            unrolled(ram, field.minus, true);
        }
        // The lanes are one list, so that they are written out with the digits.
        let (mut place, mut left) = (0, field.row.per_digit);
        unroll!(for index in ..field.row.lanes.len() => {
            if let (Some(lane), Some(glyph)) = (field.row.lanes.get(index), self.glyphs.get(place)) {
                let mut bits = lane.glyphs[usize::from(glyph % 16)];
                // The first two tests are constants, and drop the third where no point can be.
                if (1..16).contains(&place) && field.places >> place & 1 != 0 && place == self.decimals {
                    bits |= lane.glyphs[usize::from(POINT)];
                }
                Mask { byte: lane.byte, bits }.apply(ram, true);
            }
            (place, left) = if left > 1 { (place, left - 1) } else { (place + 1, field.row.per_digit) };
        });
    }
}

impl Numerals<'_> {
    /// Shows `digits`, lowest first, if they fit. The layout compiler finds a field's limits so.
    pub fn show_digits(
        &self,
        ram: &mut [u8],
        digits: &[u8],
        decimals: u8,
        negative: bool,
        zero_pad: bool,
    ) -> bool {
        show_digits(ram, self, digits, decimals.into(), negative, zero_pad)
    }
}

/// Shows `digits` if they fit, and otherwise leaves the field as it is.
pub(super) fn show_digits<const D: usize>(
    ram: &mut [u8],
    field: impl NumberField<D>,
    digits: impl Digits,
    decimals: usize,
    negative: bool,
    zero_pad: bool,
) -> bool {
    let mut glyphs = [BLANK; D];
    let mut spelling = Spelling::new(&mut glyphs);
    let fits = spelling.number(field.numerals(), digits, decimals, negative, zero_pad);
    if fits {
        spelling.paint(field, ram);
    }
    fits
}
