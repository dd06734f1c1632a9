//! Which digit each character takes, and which marks join one.

use crate::draw::code::{PerDigit, SegmentCode, or_blank};
use crate::draw::fit::Fit;
use crate::rolled::keep_rolled;

/// The characters that every font starts with.
pub const ASCII: core::ops::RangeInclusive<char> = ' '..='~';
const ASCII_COUNT: usize = 95;
const SPACE: usize = 0;
const POINT: usize = (b'.' - b' ') as usize;

/// A field's fonts and marks.
#[derive(Debug)]
pub struct Letters<'a, C> {
    /// A code for each of [`ASCII`] and then of `rare`. It has the character's strokes, unless the
    /// digit cannot draw them, and its bit if it is a mark.
    pub fonts: PerDigit<'a, [C]>,
    /// The other characters, each as its bytes of UTF-8 with the first one highest.
    pub rare: &'a [u32],
    /// The bits of all marks.
    pub marks: C,
    /// The marks that can follow each digit.
    pub marks_after: &'a [C],
}

/// How a text fitted its field: where it ended, and what it lost.
#[derive(Clone, Copy, Debug)]
pub struct TextFit {
    /// The first digit that it left free.
    pub end: usize,
    /// A set of the constants below. Unlike `bool`s, it comes back in a register.
    faults: u8,
}

impl TextFit {
    const CUT: u8 = 1 << 0;
    const BLANKED: u8 = 1 << 1;
    const STRAY_MARK: u8 = 1 << 2;

    /// A text with no faults that ends before digit `end`.
    #[inline(always)]
    pub(crate) const fn whole(end: usize) -> Self {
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
    pub const fn has_stray_mark(self) -> bool {
        self.faults & Self::STRAY_MARK != 0
    }

    #[inline(always)]
    pub(crate) const fn is_whole(self) -> bool {
        self.faults & (Self::CUT | Self::BLANKED) == 0
    }

    /// What a setter reports.
    #[inline(always)]
    pub const fn fit(self) -> Fit {
        Fit::shown_or(self.is_whole(), Fit::LostCharacters)
    }
}

impl<C: SegmentCode> Letters<'_, C> {
    /// Spells UTF-8 from digit `at` on, as part of a text that began at digit `start`.
    ///
    /// It is written out for each field. With its tables as constants, that takes little more
    /// flash than passing them would, and half the instructions.
    #[inline(always)]
    pub(super) fn lay(
        &self,
        codes: &mut [C],
        mut text: &[u8],
        start: usize,
        mut at: usize,
    ) -> TextFit {
        let mut faults = 0;
        while let Some(index) = self.take_index(&mut text) {
            let mut code = or_blank(self.fonts.of(at), index);
            let mark = code & self.marks;
            if mark != C::BLANK {
                // A mark can join the digit before it, unless that has the same mark already.
                let before = at.wrapping_sub(1);
                let stands = match codes.get(before) {
                    Some(&last) if at != start && !last.has(mark) => {
                        let joins = or_blank(self.marks_after, before).has(mark);
                        if joins {
                            (code, at) = (last | mark, before);
                        }
                        joins
                    }
                    // A point with nothing to join, as in ".5" or "...", has a digit of its own.
                    _ => index == POINT && or_blank(self.marks_after, at).has(mark),
                };
                if !stands {
                    (code, faults) = (code ^ mark, faults | TextFit::STRAY_MARK);
                }
            }
            let Some(slot) = codes.get_mut(at) else {
                faults |= TextFit::CUT;
                break;
            };
            (*slot, at) = (code, at.wrapping_add(1));
            if code == C::BLANK && index != SPACE {
                faults |= TextFit::BLANKED;
            }
        }
        TextFit { end: at, faults }
    }

    /// One copy of `lay` for all fields, for the rules that try a text more than once,
    /// and for the fixed text of a layout.
    #[inline(never)]
    pub fn lay_shared(&self, codes: &mut [C], text: &[u8], start: usize, at: usize) -> TextFit {
        self.lay(codes, text, start, at)
    }

    /// A character's strokes on a digit, and its bit if it is a mark. Either may be blank.
    #[inline]
    pub(crate) fn look_up(&self, digit: usize, character: char) -> (C, C) {
        let index = self.take_index(&mut character.encode_utf8(&mut [0; 4]).as_bytes());
        let code = index.map_or(C::BLANK, |index| or_blank(self.fonts.of(digit), index));
        (code ^ (code & self.marks), code & self.marks)
    }

    /// How many characters of a text are no marks, counted up to `most`.
    #[inline(always)]
    pub(super) fn fewest_digits(&self, mut text: &[u8], most: usize) -> usize {
        let mut count = 0;
        while count < most
            && let Some(mark) = self.take_mark(&mut text)
        {
            count = count.wrapping_add(usize::from(mark == C::BLANK));
        }
        count
    }

    /// The length in bytes of a text's first character and the marks that go with that.
    #[inline]
    pub(crate) fn first_length(&self, text: &[u8]) -> usize {
        let (mut rest, mut length, mut taken) = (text, 0, C::BLANK);
        while let Some(mark) = self.take_mark(&mut rest)
            && !(length > 0 && (mark == C::BLANK || taken.has(mark)))
        {
            (length, taken) = (text.len().wrapping_sub(rest.len()), taken | mark);
        }
        length
    }

    /// Removes the first character of some UTF-8, and returns its bit if it is a mark.
    #[inline(always)]
    fn take_mark(&self, text: &mut &[u8]) -> Option<C> {
        Some(or_blank(self.fonts.usual, self.take_index(text)?) & self.marks)
    }

    /// Removes the first character of some UTF-8, and returns its place in the fonts. For a character
    /// that they lack, that is their end. Comparing bytes takes less flash than `str::chars`.
    #[inline(always)]
    fn take_index(&self, text: &mut &[u8]) -> Option<usize> {
        let (&first, rest) = text.split_first()?;
        let (mut index, all) =
            (usize::from(first).wrapping_sub(b' '.into()), core::mem::replace(text, rest));
        if index >= ASCII_COUNT {
            let length;
            (index, length) = find_rare(self.rare, all);
            *text = all.get(length..)?;
        }
        Some(index)
    }
}

/// The place in the fonts of the first character of some UTF-8, and its length in bytes.
#[cold]
#[inline(never)]
fn find_rare(rare: &[u32], text: &[u8]) -> (usize, usize) {
    let (mut bytes, mut length) = (0, 0);
    while let Some(&next) = text.get(length)
        && (length == 0 || is_continuation(next))
    {
        (bytes, length) = (bytes << 8 | u32::from(next), length.wrapping_add(1));
        keep_rolled();
    }
    let mut index = 0;
    while rare.get(index).is_some_and(|&known| known != bytes) {
        index = index.wrapping_add(1);
        keep_rolled();
    }
    (index.wrapping_add(ASCII_COUNT), length)
}

/// Whether a byte of UTF-8 is not the first of its character.
#[inline(always)]
pub(super) fn is_continuation(byte: u8) -> bool {
    byte >> 6 == 0b10
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_found() {
        let fonts = PerDigit { usual: &[][..], each: &[] };
        for character in ('\0'..=char::MAX).filter(|character| !ASCII.contains(character)) {
            let (mut bytes, mut text) = ([0; 4], [b'x'; 5]);
            character.encode_utf8(&mut bytes[4 - character.len_utf8()..]);
            character.encode_utf8(&mut text);
            let rare = &[b'x'.into(), u32::from_be_bytes(bytes)];
            let letters = Letters::<u8> { fonts, rare, marks: 0, marks_after: &[] };
            assert_eq!(letters.take_index(&mut &text[..]), Some(96), "{character:?}");
        }
    }

    #[test]
    fn characters_of_each_length_are_found() {
        let fonts = PerDigit { usual: &[][..], each: &[] };
        let rare = &[0x09, 0xC2B0, 0xE2_84A6, 0xF09F_948B];
        let letters = Letters::<u8> { fonts, rare, marks: 0, marks_after: &[] };
        let found = ["~°", "\t°", "°°", "\u{2126}x", "🔋", "±"]
            .map(|it| letters.take_index(&mut it.as_bytes()));
        assert_eq!(found, [94, 95, 96, 97, 98, 99].map(Some));
    }
}
