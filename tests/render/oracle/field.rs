//! What a field's digits can draw, from its wiring and the oracle's own font.

use std::ops::Range;

use ht_layout::model::{Bit, Digit, Field};
use ht_render::Strokes;

use super::font;

#[derive(Clone, Copy)]
pub(crate) struct WiredField<'a> {
    pub(crate) field: &'a Field,
}

impl WiredField<'_> {
    pub(crate) fn digits(&self) -> Range<usize> {
        0..self.field.digits.len()
    }

    /// The bits of a character, if they light its strokes and no others.
    pub(crate) fn draw(&self, digit: usize, character: char) -> Option<Vec<Bit>> {
        let digit = &self.field.digits[digit];
        let given = |case: char| digit.glyphs.get(&case).or(self.field.glyphs.get(&case)).copied();
        let glyph = |case: char| given(case).or_else(|| font::glyph(digit.kind, case));
        let mut cases = character.to_lowercase().chain(character.to_uppercase());
        let other_case = cases.find(|&case| case != character);
        let other =
            other_case.and_then(|case| if case.is_ascii() { glyph(case) } else { given(case) });
        glyph(character).into_iter().chain(other).find_map(|glyph| exactly(digit, glyph))
    }

    /// The bits of one character a digit from `first` on, if all can be drawn.
    pub(super) fn write(&self, first: usize, text: &str) -> Option<Vec<Bit>> {
        let each = (first..).zip(text.chars()).map(|(digit, numeral)| self.draw(digit, numeral));
        Some(each.collect::<Option<Vec<_>>>()?.concat())
    }

    pub(crate) fn dashes(&self, digits: Range<usize>) -> Vec<Bit> {
        let digits = self.field.digits[digits].iter();
        digits.filter_map(|digit| exactly(digit, Strokes::G)).flatten().collect()
    }

    pub(crate) fn mark(&self, mark: char, after: usize) -> Option<Vec<Bit>> {
        self.field.marks.get(&(mark, after)).cloned()
    }

    pub(super) fn has_mark(&self, mark: char) -> bool {
        self.field.marks.keys().any(|&(character, _)| character == mark)
    }

    /// The field's own segments for a sign.
    pub(crate) fn own(&self, sign: char) -> Option<Vec<Bit>> {
        let bits = match sign {
            '-' => &self.field.minus,
            '+' => &self.field.plus,
            _ => return None,
        };
        (!bits.is_empty()).then(|| bits.clone())
    }

    /// The numerals of a radix that a digit can draw, in order.
    pub(super) fn numerals(&self, digit: usize, radix: u8) -> Vec<char> {
        let all = "0123456789ABCDEF".chars().take(radix.into());
        all.filter(|&numeral| self.draw(digit, numeral).is_some()).collect()
    }
}

fn exactly(digit: &Digit, glyph: Strokes) -> Option<Vec<Bit>> {
    let followers = digit.follows.iter().filter(|(_, leaders)| leaders.intersects(glyph));
    let wanted = followers.fold(glyph, |set, &(extra, _)| set | extra);
    let wired = || digit.strokes.iter();
    let bits: Vec<Bit> = wired().filter(|(s, _)| wanted.contains(*s)).map(|&(_, b)| b).collect();
    let lit = wired().filter(|(_, bit)| bits.contains(bit));
    (lit.fold(Strokes::NONE, |set, &(stroke, _)| set | stroke) == wanted).then_some(bits)
}
