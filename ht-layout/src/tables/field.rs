//! The tables of one field.

use std::collections::BTreeSet;

use ht_render::__private::{
    ASCII, DASH, Letters, MINUS, Mark, Mask, NumeralGlyphs, Numerals, POINT, Pixels, Row,
    StrokeGlyphs,
};
use ht_render::Strokes;
use ht_render::font::SYMBOLS;

use super::{Masks, pixels, stroke_bits};
use crate::model::{Bit, Field, Form};
use crate::{Glyphs, Panel};

/// A field's tables. They are apart so that firmware links only those that it uses.
#[derive(Debug)]
pub struct FieldTables<'a> {
    pub numerals: &'a Numerals<'a>,
    pub letters: Letters<'a>,
    pub strokes: Row<'a, StrokeGlyphs>,
    /// Its strokes, marks and sign.
    pub own: &'a [Mask],
    /// The strokes of each digit.
    pub digits: &'a [&'a [Mask]],
    pub pixels: Pixels<'a>,
    /// The bytes of the longest text that the field can show, and of one character more.
    pub text_capacity: usize,
}

impl<'a> FieldTables<'a> {
    pub(super) fn new(panel: &Panel, index: usize, masks: &Masks<'a>) -> Self {
        let field = &panel.fields[index];
        let glyphs = Glyphs::new(field);
        let count = field.digits.len();
        let digits: Vec<Vec<Bit>> = field.digits.iter().map(stroke_bits).collect();
        let own = || digits.iter().chain(field.marks.values()).flatten().chain(&field.minus);
        let all = masks.switchable(own().chain(readout_icons(panel, index)));

        let places = (0..=most_decimals(panel, index))
            .filter(|&decimals| glyphs.allows(count, decimals, &panel.always_on));
        let numeral = |digit: usize, glyph: usize| match glyph as u8 {
            MINUS => glyphs.character(digit, '-'),
            DASH => glyphs.dash(digit),
            POINT => glyphs.mark('.', digit).map(<[Bit]>::to_vec),
            numeral => glyphs.character(digit, char::from_digit(numeral.into(), 10)?),
        };
        let lacks = |digit: usize| -> u16 {
            let lacked = (0..=MINUS)
                .filter(|&glyph| numeral(digit, glyph.into()).is_none_or(|bits| bits.is_empty()));
            lacked.map(|glyph| 1 << glyph).sum()
        };
        let lacks: Vec<u16> = (0..count).rev().map(lacks).collect();
        let numerals = Numerals {
            row: masks.row((0..count).rev(), size_of::<NumeralGlyphs>(), numeral),
            digits: count,
            lacks: if lacks.iter().all(|&lacks| lacks == 0) {
                &[]
            } else {
                masks.arena.alloc_slice_copy(&lacks)
            },
            places: places.map(|decimals| 1 << decimals).sum(),
            minus: masks.exact(glyphs.minus().unwrap_or_default()),
            all,
        };
        let strokes = masks.row(0..count, Strokes::COUNT, |digit, stroke| {
            let wired = field.digits[digit].strokes.iter().find(|(wired, _)| wired.has(stroke));
            wired.map(|&(_, bit)| vec![bit])
        });
        Self {
            numerals: masks.arena.alloc(numerals),
            letters: letters(field, &glyphs, all, masks),
            strokes,
            own: masks.switchable(own()),
            digits: masks.each(digits.iter().map(Vec::as_slice)),
            pixels: pixels::of_field(field, masks),
            text_capacity: 4 * (count + field.marks.len() + 2),
        }
    }
}

fn readout_icons(panel: &Panel, field: usize) -> Vec<&Bit> {
    let mut icons = Vec::new();
    for readout in panel.readouts.iter().filter(|readout| readout.field == field) {
        match &readout.form {
            Form::Number(ranges) => icons.extend(ranges.iter().flat_map(|range| &range.icons)),
            Form::Pattern(pattern) => icons.extend(&pattern.icons),
        }
    }
    icons
}

fn letters<'a>(
    field: &Field,
    glyphs: &Glyphs<'_>,
    all: &'a [Mask],
    masks: &Masks<'a>,
) -> Letters<'a> {
    let count = field.digits.len();
    let added =
        field.digits.iter().flat_map(|digit| digit.glyphs.keys()).chain(field.glyphs.keys());
    let extras: BTreeSet<char> =
        added.copied().chain(SYMBOLS).filter(|extra| !ASCII.contains(extra)).collect();
    let characters: Vec<char> = ASCII.chain(extras.iter().copied()).collect();

    let kinds: BTreeSet<char> = field.marks.keys().map(|&(character, _)| character).collect();
    let marks = kinds.into_iter().map(|character| {
        let after =
            (0..count).map(|digit| masks.exact(glyphs.mark(character, digit).unwrap_or_default()));
        Mark { character, after: masks.arena.alloc_slice_fill_iter(after) }
    });
    Letters {
        row: masks.row(0..count, characters.len(), |digit, glyph| {
            glyphs.character(digit, characters[glyph])
        }),
        digits: count,
        extras: masks.arena.alloc_slice_fill_iter(extras),
        marks: masks.arena.alloc_slice_fill_iter(marks),
        align_right: field.align_right,
        all,
    }
}

/// A point that no readout uses then costs a number nothing.
fn most_decimals(panel: &Panel, field: usize) -> usize {
    let readouts = panel.readouts.iter().filter(|readout| readout.field == field);
    let ranges = readouts.flat_map(|readout| match &readout.form {
        Form::Number(ranges) => ranges.as_slice(),
        Form::Pattern(_) => &[],
    });
    ranges.map(|range| range.decimals.into()).max().unwrap_or(0)
}
