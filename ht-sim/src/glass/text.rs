//! From lit strokes back to characters.

use std::collections::BTreeSet;

use ht_layout::__private::Glyphs;
use ht_layout::model::{Bit, Field};
use ht_render::__private::font::SYMBOLS;

use super::View;
use super::scene::marks_after;

const UNKNOWN: char = char::REPLACEMENT_CHARACTER;

pub(super) fn read(view: &View, field: &Field) -> String {
    let glyphs = Glyphs::new(field);
    let signs = [('+', field.plus.as_slice()), ('-', field.minus.as_slice())];
    let mut text = String::from_iter(view.largest_lit(signs.into_iter()));

    let strokes = field.digits.iter().flat_map(|digit| &digit.strokes).map(|(_, bit)| bit);
    let whole = field.marks.values().chain([&field.plus]).filter(|bits| view.shows(bits)).flatten();
    let explained: BTreeSet<&Bit> = strokes.chain(whole).chain(&field.minus).collect();
    let is_stray = |bit: &Bit| view.shows(&[*bit]) && !explained.contains(bit);
    if field.plus.iter().any(is_stray) {
        text.push(UNKNOWN);
    }

    for (index, marks) in marks_after(field).into_iter().enumerate() {
        text.push(character(view, field, &glyphs, index).unwrap_or(UNKNOWN));
        text.extend(view.largest_lit(marks.iter().copied()));
        if marks.iter().flat_map(|&(_, bits)| bits).any(is_stray) {
            text.push(UNKNOWN);
        }
    }
    text
}

fn character(view: &View, field: &Field, glyphs: &Glyphs<'_>, index: usize) -> Option<char> {
    let digit = &field.digits[index];
    let wired = digit.strokes.iter().map(|&(_, bit)| bit);
    let lit: BTreeSet<Bit> = wired.filter(|&bit| view.shows(&[bit])).collect();
    let is_lit = |bits: Option<Vec<Bit>>| bits.is_some_and(|bits| bits.iter().eq(&lit));
    if lit.is_empty() {
        return Some(' ');
    }

    let font = digit.kind.font();
    // A `b` that was drawn for `B` reads as what the viewer sees.
    let in_font = ('A'..='Z')
        .chain('a'..='z')
        .chain('!'..='~')
        .chain(SYMBOLS)
        .filter(|&character| font.drawn_as(character) == Some(character));
    let in_layout = digit.glyphs.keys().chain(field.glyphs.keys()).copied();
    ('0'..='9')
        .chain(['-'])
        .chain(in_layout)
        .chain(in_font)
        .find(|&character| is_lit(glyphs.glyph(index, character)))
        .or_else(|| is_lit(glyphs.dash(index)).then_some('-'))
        .or_else(|| ('A'..='Z').find(|&letter| is_lit(glyphs.character(index, letter))))
}
