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

impl<C> Style<C> {
    /// The digits that the number has, of a field's `count`.
    #[inline(always)]
    pub(super) fn digits(&self, kit: impl Kit, count: usize) -> Range<usize> {
        let (before, after) = if kit.uses().margins { self.margins } else { (0, 0) };
        usize::from(before)..count.wrapping_sub(after.into())
    }
}

impl<K: Kit> Numerals<'_, K> {
    /// Replaces all cells with a number, and tells whether it fits. If not, they hold scraps.
    #[inline]
    pub(super) fn number(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        digits: impl Digits,
        decimals: usize,
        negative: bool,
    ) -> bool {
        let uses = kit.uses();
        let (mut sign, segment) = match negative {
            _ if digits.is_spent() => (None, K::Cell::BLANK),
            true => (Some(MINUS), self.minus),
            false if uses.plus && style.plus => (Some(PLUS), self.plus),
            false => (None, K::Cell::BLANK),
        };
        if uses.own_sign && segment != K::Cell::BLANK {
            sign = None;
        }
        let zero_pad = uses.zero_pad && style.zero_pad;

        let Range { start, end: last_end } = style.digits(kit, cells.len());
        let align_left = uses.align_left && style.align_left;
        let mut end = if align_left { start.wrapping_add(1) } else { last_end };
        loop {
            if uses.margins || uses.align_left {
                clear(cells);
            }
            let always = decimals.wrapping_add(1);
            if self.has_point(end, decimals)
                && self.whole(kit, cells, start..end, digits, always, sign, zero_pad).is_some()
            {
                break;
            }
            if !uses.align_left || end >= last_end {
                return false;
            }
            end = end.wrapping_add(1);
        }
        self.punctuate(kit, cells, style, end, decimals);
        if uses.own_sign {
            add(cells, 0, segment);
        }
        true
    }

    /// Replaces all cells with the lowest `count` digits of a number, zeros included. Those digits
    /// of the field can draw every numeral.
    #[inline(always)]
    pub(super) fn odometer(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        mut digits: impl Digits,
        count: usize,
        decimals: usize,
    ) -> bool {
        let end = style.digits(kit, cells.len()).end;
        if count <= decimals || !self.has_point(end, decimals) {
            return false;
        }
        let mut at = cells.len();
        while let Some(left) = at.checked_sub(1)
            && let Some(cell) = cells.get_mut(left)
        {
            at = left;
            let is_wheel = at < end && end.wrapping_sub(at) <= count;
            *cell = if is_wheel { self.glyph(kit, at, digits.take() % 16) } else { Cell::BLANK };
        }
        self.punctuate(kit, cells, style, end, decimals);
        true
    }

    /// Replaces the cells of some `places` with a whole number of at least `always` digits, and the
    /// glyph of its `sign`, if they fit there.
    #[inline(always)]
    #[expect(clippy::too_many_arguments, reason = "a struct of them would not fold away")]
    pub(super) fn whole(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        places: Range<usize>,
        mut digits: impl Digits,
        always: usize,
        mut sign: Option<usize>,
        zero_pad: bool,
    ) -> Option<()> {
        let odd = kit.uses().odd_digits;
        let cells = cells.get_mut(places.start..places.end)?;
        let glyph = |at: usize, glyph: usize| self.glyph(kit, places.start.wrapping_add(at), glyph);

        let mut at = cells.len();
        loop {
            at = at.wrapping_sub(1);
            let cell = cells.get_mut(at)?;
            *cell = glyph(at, digits.take() % 16);
            if odd && *cell == K::Cell::BLANK {
                return None;
            }
            if digits.is_spent() && at.wrapping_add(always) <= cells.len() {
                break;
            }
        }

        let spare = cells.get_mut(..at)?;
        if zero_pad {
            // The sign takes the leftmost digit that can draw it. A digit that lacks 0 stays blank.
            for (at, cell) in (0..at).zip(spare) {
                *cell = glyph(at, sign.unwrap_or(0));
                if !odd || *cell != K::Cell::BLANK {
                    sign = None;
                }
            }
            return if sign.is_none() { Some(()) } else { None };
        }
        let mut next = K::Cell::BLANK;
        if let Some(sign) = sign {
            next = glyph(at.checked_sub(1)?, sign);
            if odd && next == K::Cell::BLANK {
                return None;
            }
        }
        let mut spare = spare;
        while let [rest @ .., cell] = spare {
            (*cell, next, spare) = (next, K::Cell::BLANK, rest);
        }
        Some(())
    }

    /// Adds the point and the marks between thousands to a number that ends before digit `end`.
    #[inline(always)]
    fn punctuate(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        end: usize,
        decimals: usize,
    ) {
        let units = end.wrapping_sub(decimals).wrapping_sub(1);
        if decimals > 0 {
            add(cells, units, self.point);
        }
        if kit.uses().group && style.group != K::Cell::BLANK {
            let mut at = units.wrapping_sub(3);
            while let Some(cell) = cells.get_mut(at) {
                if ![K::Cell::BLANK, self.glyph(kit, at, MINUS), self.glyph(kit, at, PLUS)]
                    .contains(cell)
                {
                    *cell |= style.group;
                }
                at = at.wrapping_sub(3);
            }
        }
    }

    /// Replaces the cells of some `places` with dashes.
    #[inline(always)]
    pub(crate) fn dashes(&self, kit: K, cells: &mut [K::Cell], places: Range<usize>) {
        let mut at = places.start;
        while at < places.end
            && let Some(cell) = cells.get_mut(at)
        {
            *cell = self.dash(kit, at).into();
            at = at.wrapping_add(1);
        }
    }

    #[inline(always)]
    pub(crate) fn dash(&self, kit: K, digit: usize) -> K::Glyph {
        self.glyphs.of(kit, digit)[DASH]
    }

    #[inline(always)]
    fn glyph(&self, kit: K, digit: usize, glyph: usize) -> K::Cell {
        or_blank(self.glyphs.of(kit, digit), glyph).into()
    }

    #[inline(always)]
    fn has_point(&self, end: usize, decimals: usize) -> bool {
        or_blank(self.no_point, end.wrapping_sub(1)).wrapping_shr(decimals as u32) & 1 == 0
    }

    /// Spells `digits`, lowest first, if they fit. The layout compiler finds a field's limits so.
    pub fn spell_digits(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        style: &Style<K::Cell>,
        digits: &[u8],
        decimals: u8,
        negative: bool,
    ) -> bool {
        self.number(kit, cells, style, digits, decimals.into(), negative)
    }
}
