//! Which digit each character takes, and which marks join one.

use crate::Fit;
use crate::cell::{Cell, Kit, PerDigit, or_blank};

/// The characters that every font starts with.
pub const ASCII: core::ops::RangeInclusive<char> = ' '..='~';
const ASCII_COUNT: usize = 95;

/// A field's fonts and marks.
#[derive(Debug)]
pub struct Letters<'a, K: Kit> {
    /// The glyphs of [`ASCII`], then those of `others`. What a digit cannot draw is blank, and so
    /// is a mark in the first part: a character that has a glyph there needs no search.
    pub fonts: PerDigit<'a, [K::Glyph]>,
    /// The marks, the space, and the characters beyond ASCII.
    pub others: &'a [char],
    /// The cell's bit for each of the marks.
    pub marks: &'a [K::Cell],
    /// The marks that can follow each digit.
    pub marks_after: &'a [K::Cell],
}

/// How a text came out.
#[derive(Clone, Copy, Debug)]
pub struct Laid {
    /// The first digit that it left free.
    pub(crate) end: usize,
    /// A set of the constants below. Unlike `bool`s, it comes back in a register.
    faults: u8,
}

impl Laid {
    const CUT: u8 = 1 << 0;
    const BLANKED: u8 = 1 << 1;
    const STRAY_MARK: u8 = 1 << 2;

    /// A text with no faults that ends before digit `end`.
    #[inline(always)]
    pub(super) const fn whole(end: usize) -> Self {
        Self { end, faults: 0 }
    }

    /// This text, followed by another.
    #[inline(always)]
    pub(super) const fn then(self, next: Self) -> Self {
        Self { end: next.end, faults: self.faults | next.faults }
    }

    /// Whether the field ended first.
    #[inline(always)]
    pub(crate) const fn is_cut(self) -> bool {
        self.faults & Self::CUT != 0
    }

    /// Whether a digit could not draw its character.
    #[inline(always)]
    pub(crate) const fn is_blanked(self) -> bool {
        self.faults & Self::BLANKED != 0
    }

    /// Whether a mark took a digit, because the glass lacks it at that place.
    #[inline(always)]
    pub(crate) const fn has_stray_mark(self) -> bool {
        self.faults & Self::STRAY_MARK != 0
    }

    #[inline(always)]
    pub(crate) const fn is_whole(self) -> bool {
        self.faults & (Self::CUT | Self::BLANKED) == 0
    }

    #[inline(always)]
    pub const fn fit(self) -> Fit {
        Fit::shown_or(self.is_whole(), Fit::LostCharacters)
    }
}

impl<K: Kit> Letters<'_, K> {
    /// Spells UTF-8 from digit `at` on, as part of a text that began at digit `start`.
    #[inline]
    pub(crate) fn lay(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        mut text: &[u8],
        start: usize,
        mut at: usize,
    ) -> Laid {
        let mut faults = 0;
        while let [byte, rest @ ..] = text {
            let font = self.fonts.of(kit, at);
            let mut cell = K::Cell::from(quick_glyph(font, u32::from(*byte)));
            if cell != K::Cell::BLANK {
                text = rest;
            } else {
                let code = take_character(&mut text);
                let other = self.find(code);
                let mark = or_blank(self.marks, other);
                // A mark can join the digit before it, unless that has the same mark already.
                let before = at.wrapping_sub(1);
                let joinable = match cells.get_mut(before) {
                    Some(last) if at > start && !last.has(mark) => {
                        if or_blank(self.marks_after, before).has(mark) {
                            *last |= mark;
                            continue;
                        }
                        true
                    }
                    _ => false,
                };
                // A point with nothing to join, as in ".5" or "...", stands in a digit of its own.
                if code == '.' as u32 && !joinable && or_blank(self.marks_after, at).has(mark) {
                    cell = mark;
                } else if at < cells.len() {
                    cell = or_blank(font, other.wrapping_add(ASCII_COUNT)).into();
                    if cell == K::Cell::BLANK && code != ' ' as u32 {
                        faults |= Laid::BLANKED;
                    }
                    if mark != K::Cell::BLANK {
                        faults |= Laid::STRAY_MARK;
                    }
                }
            }
            let Some(slot) = cells.get_mut(at) else {
                faults |= Laid::CUT;
                break;
            };
            *slot = cell;
            at = at.wrapping_add(1);
        }
        Laid { end: at, faults }
    }

    /// The strokes of a character on a digit; none if the digit cannot draw it.
    #[inline]
    pub(crate) fn glyph(&self, kit: K, digit: usize, character: char) -> K::Glyph {
        let font = self.fonts.of(kit, digit);
        let other = self.find(character.into());
        quick_glyph(font, character.into()) | or_blank(font, other.wrapping_add(ASCII_COUNT))
    }

    /// A character's bit in a cell; none if it is no mark.
    #[inline(always)]
    pub(crate) fn mark(&self, code: u32) -> K::Cell {
        for (&mark, &other) in self.marks.iter().zip(self.others) {
            if u32::from(other) == code {
                return mark;
            }
        }
        K::Cell::BLANK
    }

    /// How many characters of a text are no marks, counted up to `most`.
    #[inline(always)]
    pub(super) fn fewest_digits(&self, mut text: &[u8], most: usize) -> usize {
        let mut count = 0;
        while !text.is_empty() && count < most {
            if self.mark(take_character(&mut text)) == K::Cell::BLANK {
                count = count.wrapping_add(1);
            }
        }
        count
    }

    /// The length in bytes of a text's first character and the marks that go with that.
    #[inline]
    pub(crate) fn first_length(&self, text: &[u8]) -> usize {
        let (mut rest, mut taken, mut length) = (text, K::Cell::BLANK, 0);
        while !rest.is_empty() {
            let mark = self.mark(take_character(&mut rest));
            if length > 0 && (mark == K::Cell::BLANK || taken.has(mark)) {
                break;
            }
            taken |= mark;
            length = text.len().wrapping_sub(rest.len());
        }
        length
    }

    /// A character's index in `others`, or else their count.
    #[inline(always)]
    fn find(&self, code: u32) -> usize {
        let mut index = 0;
        while let Some(&other) = self.others.get(index)
            && u32::from(other) != code
        {
            index = index.wrapping_add(1);
        }
        index
    }
}

/// The glyph of an ASCII character that is no mark.
#[inline(always)]
fn quick_glyph<G: Cell>(font: &[G], code: u32) -> G {
    let index = code.wrapping_sub(' ' as u32);
    if index < ASCII_COUNT as u32 { or_blank(font, index as usize) } else { G::BLANK }
}

/// Takes the first code point off some UTF-8, in less than half the flash of `str::chars`.
#[inline(always)]
pub(super) fn take_character(text: &mut &[u8]) -> u32 {
    let [first, rest @ ..] = *text else { return 0 };
    let (mut code, mut bits) = (u32::from(*first), 0x3F);
    *text = rest;
    while let [next @ 0x80..0xC0, rest @ ..] = *text {
        // Each further byte adds six bits, and the first has one fewer.
        bits = bits << 5 | 0x1F;
        code = code << 6 | u32::from(next & 0x3F);
        *text = rest;
    }
    if code < 0x80 { code } else { code & bits }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_decoded() {
        for character in '\0'..=char::MAX {
            let mut buffer = [b'x'; 5];
            let length = character.encode_utf8(&mut buffer).len();
            let mut text = &buffer[..=length];
            assert_eq!((take_character(&mut text), text), (character.into(), &b"x"[..]));
        }
    }
}
