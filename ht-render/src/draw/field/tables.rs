//! A layout's field: its tables, and the operations on them.

use super::operations::Operations;
use crate::draw::code::{SegmentCode, Wire, or_blank, paint};
use crate::draw::fit::Fit;
use crate::draw::overlap::Symbol;
use crate::draw::strokes::Strokes;
use crate::draw::text::{Guarding, Text, TextFit};

/// What a layout's field needs to show text and to change single digits.
///
/// Its tables are separate constants, so that each costs flash only where it is used.
pub trait TextField: Copy {
    /// A segment code that is wide enough for all its strokes and marks.
    type Code: SegmentCode;
    /// One code for each digit.
    type Codes: AsMut<[Self::Code]>;

    /// Nothing lit on any digit.
    const BLANK: Self::Codes;
    /// Its fonts, and its rules for text.
    const TEXT: &'static Text<'static, Self::Code>;
    /// Its wiring, digit by digit.
    const WIRING: &'static DigitWiring<'static, Self::Code>;

    /// Replaces what the field shows, and turns off the icons of its readouts.
    fn paint(ram: &mut [u8], codes: &Self::Codes);
}

/// A field's `set_*`.
#[inline(always)]
pub fn set_text<F: TextField>(ram: &mut [u8], text: &str) -> Fit {
    write_text::<F>(ram, text.as_bytes(), true).fit()
}

/// [`Operations::write`], as the one function that a field's texts share.
fn write_text<F: TextField>(ram: &mut [u8], text: &[u8], aligned: bool) -> TextFit {
    let mut codes = F::BLANK;
    let start = if aligned { F::TEXT.start(codes.as_mut(), text) } else { 0 };
    let laid = F::TEXT.spell_from(codes.as_mut(), text, start, Guarding::Numerals);
    F::paint(ram, &codes);
    laid
}

/// All that a field needs to change one digit.
#[derive(Debug)]
pub struct DigitWiring<'a, C> {
    /// The wires of each digit.
    pub wires: &'a [&'a [Wire]],
    /// For each digit, the bits of its code that each stroke lights.
    pub strokes: &'a [&'a [C; Strokes::COUNT]],
    /// The bits of a code that are strokes, and not marks or signs.
    pub all_strokes: C,
    /// The bit of a code that lights the point after its digit.
    pub point: C,
    /// The marks that share a bit with another, each with the digit that it follows.
    pub shared_marks: &'a [(char, usize, Symbol<'a>)],
}

impl<C: SegmentCode> DigitWiring<'_, C> {
    /// Replaces the strokes of a digit, and returns whether the field has it.
    #[inline(always)]
    fn replace(&self, ram: &mut [u8], digit: usize, glyph: C) -> bool {
        let Some(wires) = self.wires.get(digit) else { return false };
        paint(ram, wires, self.all_strokes, false);
        paint(ram, wires, glyph, true);
        true
    }

    /// The code for some strokes of a digit, and whether it has them all, if the field has the digit.
    #[inline(always)]
    fn glyph(&self, digit: usize, strokes: Strokes) -> Option<(C, bool)> {
        let (mut glyph, mut whole) = (C::BLANK, true);
        for (index, &stroke) in (0..Strokes::COUNT).zip(*self.strokes.get(digit)?) {
            if strokes.has(index) {
                glyph |= stroke;
                whole &= stroke != C::BLANK;
            }
        }
        Some((glyph, whole))
    }
}

impl<F: TextField> Operations for F {
    #[inline(always)]
    fn best_fit(self) -> Fit {
        Fit::Shown
    }

    #[inline(always)]
    fn digits(self) -> usize {
        F::WIRING.wires.len()
    }

    #[inline(always)]
    fn clear(self, ram: &mut [u8]) {
        F::paint(ram, &F::BLANK);
    }

    #[inline(always)]
    fn write(self, ram: &mut [u8], text: &[u8], aligned: bool) -> TextFit {
        write_text::<F>(ram, text, aligned)
    }

    #[inline(always)]
    fn write_guarded(self, ram: &mut [u8], text: &str) -> Fit {
        let mut codes = F::BLANK;
        let fit = F::TEXT.spell(codes.as_mut(), text, Guarding::Whole).fit();
        F::paint(ram, &codes);
        fit
    }

    #[inline(always)]
    fn write_round(
        self,
        ram: &mut [u8],
        rest: &[u8],
        mut start: usize,
        all: &[u8],
        gap: usize,
    ) -> Fit {
        let (mut shown, mut rest, mut lost) = (F::BLANK, rest, false);
        while start < shown.as_mut().len() && !rest.is_empty() {
            // The field's own sign stands before its first digit, and so before no later text.
            let signs = &if start == 0 { *F::TEXT.signs } else { F::TEXT.signs.without_own() };
            let mut codes = F::BLANK;
            let laid = Text { signs, ..*F::TEXT }.spell_from(
                codes.as_mut(),
                rest,
                start,
                Guarding::Numerals,
            );
            for (code, &mut more) in shown.as_mut().iter_mut().zip(codes.as_mut()) {
                *code |= more;
            }
            lost |= laid.is_blanked();
            rest = all;
            start = laid.end.max(start.wrapping_add(1)).saturating_add(gap);
        }
        F::paint(ram, &shown);
        Fit::shown_or(!lost, Fit::LostCharacters)
    }

    #[inline(always)]
    fn first_length(self, text: &[u8]) -> usize {
        F::TEXT.letters.first_length(text)
    }

    #[inline(always)]
    fn set(self, ram: &mut [u8], text: &str) -> Fit {
        set_text::<F>(ram, text)
    }

    #[inline(always)]
    fn set_segments(self, ram: &mut [u8], segments: &[u8]) -> Fit {
        let (mut codes, mut whole) = (F::BLANK, segments.len() <= self.digits());
        for ((digit, code), &byte) in (0..self.digits()).zip(codes.as_mut()).zip(segments) {
            if let Some((glyph, has_strokes)) = F::WIRING.glyph(digit, Strokes::of_byte(byte)) {
                (*code, whole) = (glyph, whole && has_strokes);
            }
            if byte & 0x80 != 0 {
                let point = F::WIRING.point & or_blank(F::TEXT.letters.marks_after, digit);
                *code |= point;
                whole &= point != SegmentCode::BLANK;
            }
        }
        F::paint(ram, &codes);
        Fit::shown_or(whole, Fit::LostCharacters)
    }

    #[inline(always)]
    fn set_char(self, ram: &mut [u8], digit: usize, character: char) -> Fit {
        let (mut glyph, _) = F::TEXT.letters.look_up(digit, character);
        let drawn = glyph != SegmentCode::BLANK || character == ' ';
        if F::TEXT.guarded && !drawn && character.is_ascii_digit() {
            glyph = or_blank(F::TEXT.signs.dashes, digit);
        }
        Fit::shown_or(F::WIRING.replace(ram, digit, glyph) && drawn, Fit::LostCharacters)
    }

    #[inline(always)]
    fn set_mark(self, ram: &mut [u8], mark: char, digit: usize, on: bool) -> Fit {
        for &(character, after, symbol) in F::WIRING.shared_marks {
            if character == mark && after == digit {
                symbol.switch(ram, on);
                return Fit::Shown;
            }
        }
        let letters = F::TEXT.letters;
        let mark = letters.look_up(digit, mark).1 & or_blank(letters.marks_after, digit);
        if let Some(wires) = F::WIRING.wires.get(digit) {
            paint(ram, wires, mark, on);
        }
        Fit::shown_or(mark != SegmentCode::BLANK, Fit::LostCharacters)
    }

    #[inline(always)]
    fn set_strokes(self, ram: &mut [u8], digit: usize, strokes: Strokes) -> Fit {
        let Some((glyph, whole)) = F::WIRING.glyph(digit, strokes) else {
            return Fit::LostCharacters;
        };
        Fit::shown_or(F::WIRING.replace(ram, digit, glyph) && whole, Fit::LostCharacters)
    }
}
