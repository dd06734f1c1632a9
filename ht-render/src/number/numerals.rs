//! Spelling digits, a sign and marks into a field's cells.

use core::ops::Range;

use super::digits::Digits;
use crate::cell::{Cell, Kit, PerDigit, add, clear, or_blank};

/// A digit's glyphs: the numerals 0 to F, then those below. What it cannot draw is blank.
pub type NumeralGlyphs<G> = [G; 19];

/// The minus, where it takes a digit.
pub const MINUS: usize = 16;
/// The plus, likewise.
pub const PLUS: usize = 17;
/// The middle stroke, where it can be lit alone.
pub const DASH: usize = 18;

/// All that a field needs to show numbers.
#[derive(Debug)]
#[doc(hidden)]
pub struct Numerals<'a, K: Kit> {
    pub glyphs: PerDigit<'a, NumeralGlyphs<K::Glyph>>,
    /// For each digit, bit n is set if a number that ends on it cannot have n decimals. It is empty
    /// if no readout would ever try that.
    pub no_point: &'a [u16],
    /// A cell's bit for the point after its digit.
    pub point: K::Cell,
    /// The first cell's bits for the sign segments, where the field has them.
    pub minus: K::Cell,
    pub plus: K::Cell,
    pub uses: Uses,
}

/// What any readout of a field uses. Its readouts share their code, which leaves out the rest.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Uses {
    /// A digit that lacks a numeral or a sign.
    pub odd_digits: bool,
    pub margins: bool,
    pub align_left: bool,
    pub zero_pad: bool,
    pub plus: bool,
    pub group: bool,
}

/// Where a number goes in its field, and how it is written.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Style<C> {
    /// The digits that the prefix takes, and those of the suffix.
    pub margins: (u8, u8),
    pub align_left: bool,
    pub zero_pad: bool,
    pub plus: bool,
    /// A cell's bit for the mark between thousands, if there is one.
    pub group: C,
}

impl<K: Kit> Numerals<'_, K> {
    /// The digits that a number has, of the field's `count`.
    #[inline(always)]
    pub(super) fn places(&self, style: &Style<K::Cell>, count: usize) -> Range<usize> {
        let (before, after) = if self.uses.margins { style.margins } else { (0, 0) };
        usize::from(before)..count.wrapping_sub(after.into())
    }

    /// Spells a number into blank cells, and tells whether it fits. If not, they hold scraps.
    #[inline(always)]
    pub(super) fn number(
        &self,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        digits: impl Digits,
        decimals: usize,
        negative: bool,
    ) -> bool {
        let uses = self.uses;
        let (mut sign, segment) = match negative {
            _ if digits.is_spent() => (None, K::Cell::BLANK),
            true => (Some(MINUS), self.minus),
            false if uses.plus && style.plus => (Some(PLUS), self.plus),
            false => (None, K::Cell::BLANK),
        };
        if segment != K::Cell::BLANK {
            sign = None;
        }
        let zero_pad = uses.zero_pad && style.zero_pad;

        let Range { start, end: last_end } = self.places(style, cells.len());
        let align_left = uses.align_left && style.align_left;
        let mut end = if align_left { start.wrapping_add(1) } else { last_end };
        loop {
            let always = decimals.wrapping_add(1);
            if self.has_point(end, decimals)
                && self.whole(cells, start..end, digits, always, sign, zero_pad).is_some()
            {
                break;
            }
            if !uses.align_left || end >= last_end {
                return false;
            }
            clear(cells);
            end = end.wrapping_add(1);
        }
        self.punctuate(cells, style, end, decimals);
        add(cells, 0, segment);
        true
    }

    /// Replaces all cells with the lowest `count` digits of a number, zeros included. Those digits
    /// of the field can draw every numeral.
    #[inline(always)]
    pub(super) fn odometer(
        &self,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        mut digits: impl Digits,
        count: usize,
        decimals: usize,
    ) -> bool {
        let end = self.places(style, cells.len()).end;
        if count <= decimals || !self.has_point(end, decimals) {
            return false;
        }
        let mut at = cells.len();
        while let Some(left) = at.checked_sub(1)
            && let Some(cell) = cells.get_mut(left)
        {
            at = left;
            let is_wheel = at < end && end.wrapping_sub(at) <= count;
            *cell = if is_wheel { self.glyph(at, digits.take() % 16) } else { Cell::BLANK };
        }
        self.punctuate(cells, style, end, decimals);
        true
    }

    /// Spells a whole number of at least `always` digits, and the glyph of its `sign`, at the right of
    /// some blank `places`, if they fit there.
    #[inline(always)]
    pub(super) fn whole(
        &self,
        cells: &mut [K::Cell],
        places: Range<usize>,
        mut digits: impl Digits,
        always: usize,
        sign: Option<usize>,
        zero_pad: bool,
    ) -> Option<()> {
        let odd = self.uses.odd_digits;
        let cells = cells.get_mut(places.start..places.end)?;
        let glyph = |at: usize, glyph: usize| self.glyph(places.start.wrapping_add(at), glyph);

        let mut padded = always;
        if zero_pad {
            // The sign takes the leftmost digit that can draw it.
            let mut first = 0;
            while let Some(sign) = sign
                && first < cells.len()
            {
                first = first.wrapping_add(1);
                if !odd || glyph(first.wrapping_sub(1), sign) != K::Cell::BLANK {
                    break;
                }
            }
            padded = always.max(cells.len().wrapping_sub(first));
        }

        let mut count = 0_usize;
        loop {
            let is_padding = count >= always && digits.is_spent();
            count = count.wrapping_add(1);
            let at = cells.len().wrapping_sub(count);
            let cell = cells.get_mut(at)?;
            *cell = glyph(at, digits.take() % 16);
            // A digit that lacks 0 may stay blank where that is only padding.
            if odd && *cell == K::Cell::BLANK && !is_padding {
                return None;
            }
            if count >= padded && digits.is_spent() {
                break;
            }
        }
        if let Some(sign) = sign {
            let at = cells.len().wrapping_sub(count).wrapping_sub(1);
            let cell = cells.get_mut(at)?;
            *cell = glyph(at, sign);
            if odd && *cell == K::Cell::BLANK {
                return None;
            }
        }
        Some(())
    }

    /// Adds the point and the marks between thousands to a number that ends before digit `end`.
    #[inline(always)]
    fn punctuate(
        &self,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        end: usize,
        decimals: usize,
    ) {
        let units = end.wrapping_sub(decimals).wrapping_sub(1);
        if decimals > 0 {
            add(cells, units, self.point);
        }
        if self.uses.group && style.group != K::Cell::BLANK {
            let mut at = units.wrapping_sub(3);
            while let Some(cell) = cells.get_mut(at) {
                if ![K::Cell::BLANK, self.glyph(at, MINUS), self.glyph(at, PLUS)].contains(cell) {
                    *cell |= style.group;
                }
                at = at.wrapping_sub(3);
            }
        }
    }

    /// Replaces all cells with dashes in the digits that a number would have.
    #[inline(always)]
    pub(super) fn overflow(&self, cells: &mut [K::Cell], style: &Style<K::Cell>) {
        if self.uses.margins {
            clear(cells);
        }
        self.dashes(cells, self.places(style, cells.len()));
    }

    /// Replaces the cells of some `places` with dashes.
    #[inline(always)]
    pub(crate) fn dashes(&self, cells: &mut [K::Cell], places: Range<usize>) {
        let mut at = places.start;
        while at < places.end
            && let Some(cell) = cells.get_mut(at)
        {
            *cell = self.dash(at).into();
            at = at.wrapping_add(1);
        }
    }

    #[inline(always)]
    pub(crate) fn dash(&self, digit: usize) -> K::Glyph {
        self.glyphs.of(digit)[DASH]
    }

    #[inline(always)]
    fn glyph(&self, digit: usize, glyph: usize) -> K::Cell {
        or_blank(self.glyphs.of(digit), glyph).into()
    }

    #[inline(always)]
    fn has_point(&self, end: usize, decimals: usize) -> bool {
        or_blank(self.no_point, end.wrapping_sub(1)).wrapping_shr(decimals as u32) & 1 == 0
    }

    /// Spells `digits`, lowest first, if they fit. The layout compiler finds a field's limits so.
    pub fn spell_digits(
        &self,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        digits: &[u8],
        decimals: u8,
        negative: bool,
    ) -> bool {
        clear(cells);
        self.number(cells, style, digits, decimals.into(), negative)
    }
}
