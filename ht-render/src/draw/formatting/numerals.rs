//! Spelling digits, a sign and marks into a field's segment codes.

use core::ops::Range;

use crate::draw::code::{PerDigit, SegmentCode, add, clear, or_blank};
use crate::draw::rounding::Digits;

/// What a digit shows in a number. A glyph that it cannot draw is blank.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NumberGlyphs<'a, C> {
    /// 0 to F.
    pub numerals: &'a [C; 16],
    /// A minus that takes the digit.
    pub minus: C,
    /// A plus that takes the digit.
    pub plus: C,
    /// The middle stroke, where it can be lit alone.
    pub dash: C,
}

#[derive(Clone, Copy)]
pub(super) enum Sign {
    Minus,
    Plus,
}

/// All that a field needs to show numbers.
#[derive(Debug)]
pub struct Numerals<'a, C> {
    /// What each digit can draw.
    pub glyphs: PerDigit<'a, NumberGlyphs<'a, C>>,
    /// For each digit, bit n is set if a number that ends on it cannot have n decimals. It is empty
    /// if no readout would ever try that.
    pub no_point: &'a [u16],
    /// The bit of a digit's code that lights the point after it.
    pub point: C,
    /// The bit of the first digit's code that lights the field's own minus, if it has one.
    pub minus: C,
    /// The same for its plus.
    pub plus: C,
    /// Which of the rules are needed.
    pub uses: Uses,
}

/// What any readout of a field uses. Its readouts share their code, which leaves out the rest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    /// A digit that lacks a numeral or a sign.
    pub odd_digits: bool,
    /// A prefix or a suffix.
    pub margins: bool,
    /// [`Style::align_left`].
    pub align_left: bool,
    /// [`Style::zero_pad`].
    pub zero_pad: bool,
    /// [`Style::plus`].
    pub plus: bool,
    /// [`Style::group`].
    pub group: bool,
    /// `rounding = "half-up"`.
    pub half_up: bool,
}

/// Where a number goes in its field, and how it is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style<C> {
    /// The digits that the prefix takes, and those of the suffix.
    pub margins: (u8, u8),
    /// The margins of the readout's own range. Dashes keep to those, whichever range was tried.
    pub dash_margins: (u8, u8),
    /// Whether the number starts as far left as its point allows.
    pub align_left: bool,
    /// Whether zeros fill the digits on its left.
    pub zero_pad: bool,
    /// Whether a number above zero has a sign.
    pub plus: bool,
    /// The bit of a digit's code that lights the mark between thousands, if there is one.
    pub group: C,
}

impl<C: SegmentCode> Numerals<'_, C> {
    /// The digits that a number has, of the field's `count`.
    #[inline(always)]
    fn places(&self, margins: (u8, u8), count: usize) -> Range<usize> {
        let (before, after) = if self.uses.margins { margins } else { (0, 0) };
        usize::from(before)..count.wrapping_sub(after.into())
    }

    /// Spells a number into blank codes, and returns whether it fits. If not, they hold part of it.
    #[inline(always)]
    pub fn spell(
        &self,
        codes: &mut [C],
        style: &Style<C>,
        digits: impl Digits,
        decimals: usize,
        negative: bool,
    ) -> bool {
        let uses = self.uses;
        let (mut sign, segment) = match negative {
            true if !digits.is_zero() => (Some(Sign::Minus), self.minus),
            false if uses.plus && style.plus && !digits.is_zero() => (Some(Sign::Plus), self.plus),
            _ => (None, C::BLANK),
        };
        if segment != C::BLANK {
            sign = None;
        }
        let zero_pad = uses.zero_pad && style.zero_pad;

        let Range { start, end: last_end } = self.places(style.margins, codes.len());
        let align_left = uses.align_left && style.align_left;
        let mut end = if align_left { start.wrapping_add(1) } else { last_end };
        loop {
            let always = decimals.wrapping_add(1);
            if self.has_point(end, decimals)
                && self.spell_whole(codes, start..end, digits, always, sign, zero_pad).is_some()
            {
                break;
            }
            if !uses.align_left || end >= last_end {
                return false;
            }
            clear(codes);
            end = end.wrapping_add(1);
        }
        self.punctuate(codes, style, end, decimals);
        add(codes, 0, segment);
        true
    }

    /// Overwrites every code, to show the lowest `count` digits of a number, zeros included. Those digits
    /// of the field can draw every numeral. Returns whether that was all of the number, if it fits.
    #[inline(always)]
    pub(super) fn spell_lowest(
        &self,
        codes: &mut [C],
        style: &Style<C>,
        mut digits: impl Digits,
        count: usize,
        decimals: usize,
    ) -> Option<bool> {
        let end = self.places(style.margins, codes.len()).end;
        if count <= decimals || !self.has_point(end, decimals) {
            return None;
        }
        let mut at = codes.len();
        while let Some(left) = at.checked_sub(1)
            && let Some(code) = codes.get_mut(left)
        {
            at = left;
            let is_used = at < end && end.wrapping_sub(at) <= count;
            *code = if is_used { self.numeral(at, digits.pop()) } else { SegmentCode::BLANK };
        }
        self.punctuate(codes, style, end, decimals);
        Some(digits.is_zero())
    }

    /// Spells a whole number of at least `always` digits, and the glyph of its `sign`, at the right of
    /// some blank `places`, if they fit there.
    #[inline(always)]
    pub(super) fn spell_whole(
        &self,
        codes: &mut [C],
        places: Range<usize>,
        mut digits: impl Digits,
        always: usize,
        sign: Option<Sign>,
        zero_pad: bool,
    ) -> Option<()> {
        let odd = self.uses.odd_digits;
        let codes = codes.get_mut(places.start..places.end)?;
        let digit = |at: usize| places.start.wrapping_add(at);

        let mut padded = always;
        if zero_pad {
            // The sign takes the leftmost digit that can draw it.
            let mut first = 0;
            while let Some(sign) = sign
                && first < codes.len()
            {
                first = first.wrapping_add(1);
                if !odd || self.sign(digit(first.wrapping_sub(1)), sign) != C::BLANK {
                    break;
                }
            }
            padded = always.max(codes.len().wrapping_sub(first));
        }

        let mut count = 0_usize;
        loop {
            let is_padding = count >= always && digits.is_zero();
            count = count.wrapping_add(1);
            let at = codes.len().wrapping_sub(count);
            let code = codes.get_mut(at)?;
            *code = self.numeral(digit(at), digits.pop());
            // A digit that lacks 0 may stay blank where that is only padding.
            if odd && *code == C::BLANK && !is_padding {
                return None;
            }
            if count >= padded && digits.is_zero() {
                break;
            }
        }
        if let Some(sign) = sign {
            let at = codes.len().wrapping_sub(count).wrapping_sub(1);
            let code = codes.get_mut(at)?;
            *code = self.sign(digit(at), sign);
            if odd && *code == C::BLANK {
                return None;
            }
        }
        Some(())
    }

    /// Adds the point and the marks between thousands to a number that ends before digit `end`.
    #[inline(always)]
    fn punctuate(&self, codes: &mut [C], style: &Style<C>, end: usize, decimals: usize) {
        let units = end.wrapping_sub(decimals).wrapping_sub(1);
        if decimals > 0 {
            add(codes, units, self.point);
        }
        if self.uses.group && style.group != C::BLANK {
            let mut at = units.wrapping_sub(3);
            while let Some(code) = codes.get_mut(at) {
                let NumberGlyphs { minus, plus, .. } = *self.glyphs.of(at);
                if *code != C::BLANK && *code != minus && *code != plus {
                    *code |= style.group;
                }
                at = at.wrapping_sub(3);
            }
        }
    }

    /// Overwrites every code, to show dashes in the digits that a number would have.
    #[inline(always)]
    pub(super) fn spell_overflow(&self, codes: &mut [C], style: &Style<C>) {
        if self.uses.margins {
            clear(codes);
        }
        self.spell_dashes(codes, self.places(style.dash_margins, codes.len()));
    }

    /// Overwrites the codes of some `places` with dashes.
    #[inline(always)]
    pub(super) fn spell_dashes(&self, codes: &mut [C], places: Range<usize>) {
        let mut at = places.start;
        while at < places.end
            && let Some(code) = codes.get_mut(at)
        {
            (*code, at) = (self.glyphs.of(at).dash, at.wrapping_add(1));
        }
    }

    #[inline(always)]
    fn numeral(&self, digit: usize, numeral: usize) -> C {
        self.glyphs.of(digit).numerals[numeral % 16]
    }

    #[inline(always)]
    fn sign(&self, digit: usize, sign: Sign) -> C {
        match sign {
            Sign::Minus => self.glyphs.of(digit).minus,
            Sign::Plus => self.glyphs.of(digit).plus,
        }
    }

    #[inline(always)]
    fn has_point(&self, end: usize, decimals: usize) -> bool {
        or_blank(self.no_point, end.wrapping_sub(1)).wrapping_shr(decimals as u32) & 1 == 0
    }
}
