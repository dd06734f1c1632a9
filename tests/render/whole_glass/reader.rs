//! Reads a number off the glass as a person would. It knows the wiring, and nothing of the renderer.

use std::ops::Range;
use std::sync::LazyLock;

use ht_layout::Panel;
use ht_layout::model::{Bit, Digit, Field};
use ht_render::{RamMap, Strokes};

use crate::oracle::NUMERALS;

static SHAPES: LazyLock<Vec<(char, Strokes)>> = LazyLock::new(|| {
    let add = |all: Strokes, name: char| all | Strokes::named(&name.to_string()).unwrap();
    let all = ('0'..='9').zip(NUMERALS).chain([('-', "g"), ('+', "gjm"), (' ', "")]);
    all.map(|(it, names)| (it, names.chars().fold(Strokes::NONE, add))).collect()
});

/// What a chip's RAM lights.
pub(super) struct Lit(pub(super) RamMap, pub(super) Vec<u8>);

impl Lit {
    pub(super) fn contains(&self, bit: &Bit) -> bool {
        self.0.locate(bit.seg, bit.com).is_some_and(|(byte, mask)| self.1[byte] & mask != 0)
    }
}

/// The field that owns a field's digits, and which of its digits they are.
pub(super) fn home(panel: &Panel, index: usize) -> (usize, Range<usize>) {
    let field = &panel.fields[index];
    field.of.clone().map_or((index, 0..field.digits.len()), |of| (of.field, of.digits))
}

pub(super) fn share_a_digit(panel: &Panel, one: usize, other: usize) -> bool {
    let ((one, ours), (other, theirs)) = (home(panel, one), home(panel, other));
    one == other && ours.start < theirs.end && theirs.start < ours.end
}

pub(super) fn shows(lit: &Lit, bits: &[Bit]) -> bool {
    !bits.is_empty() && bits.iter().all(|bit| lit.contains(bit))
}

/// The first number that has one of the `digits` of a field: its sign, and its numerals with all that
/// is joined to them. Any mark but a point reads as a colon.
pub(super) fn number(panel: &Panel, index: usize, digits: Range<usize>, lit: &Lit) -> String {
    let field = &panel.fields[index];
    let shapes = Vec::from_iter(field.digits.iter().map(|digit| shape(field, digit, lit)));
    let is_numeral = |at: &usize| shapes.get(*at).is_some_and(char::is_ascii_digit);
    let Some(mut first) = digits.clone().find(is_numeral) else { return String::new() };
    while first > 0 && is_numeral(&(first - 1)) {
        first -= 1;
    }

    let mut text = String::from_iter(own_sign(panel, index, lit));
    text.extend(shapes[digits.start.min(first)..first].iter().filter(|&&it| it != ' '));
    for at in (first..).take_while(is_numeral) {
        text.push(shapes[at]);
        if is_numeral(&(at + 1)) {
            text.extend(mark(field, at, lit));
        }
    }
    text
}

/// A view has its parent's sign before it too, unless that belongs to a view beside it.
fn own_sign(panel: &Panel, index: usize, lit: &Lit) -> Option<char> {
    let parent = home(panel, index).0;
    let is_taken = panel.fields.iter().enumerate().any(|(other, field)| {
        let has_signs = !field.minus.is_empty() || !field.plus.is_empty();
        has_signs && home(panel, other).0 == parent && !share_a_digit(panel, index, other)
    });
    let Field { minus, plus, .. } = &panel.fields[parent];
    match () {
        () if is_taken => None,
        () if plus.iter().any(|bit| !minus.contains(bit) && lit.contains(bit)) => {
            Some(if shows(lit, plus) { '+' } else { '?' })
        }
        () => shows(lit, minus).then_some('-'),
    }
}

fn mark(field: &Field, after: usize, lit: &Lit) -> Option<char> {
    let point = field.marks.get(&('.', after)).map_or(&[][..], Vec::as_slice);
    let marks = field.marks.iter().filter(|((_, at), _)| *at == after);
    let has_more =
        marks.flat_map(|(_, bits)| bits).any(|it| lit.contains(it) && !point.contains(it));
    if has_more { Some(':') } else { shows(lit, point).then_some('.') }
}

fn shape(field: &Field, digit: &Digit, lit: &Lit) -> char {
    let corners = digit.follows.iter().fold(Strokes::NONE, |all, &(extra, _)| all | extra);
    let strokes = digit.strokes.iter().filter(|(_, bit)| lit.contains(bit));
    let strokes = strokes.fold(corners, |all, &(stroke, _)| all | stroke);
    let given = |it: char| digit.glyphs.get(&it).or(field.glyphs.get(&it)).copied();
    let mut known = SHAPES.iter().map(|&(it, usual)| (it, given(it).unwrap_or(usual)));
    known.find(|&(_, glyph)| glyph | corners == strokes).map_or('?', |(it, _)| it)
}
