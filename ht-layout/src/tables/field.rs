//! The tables of one field.

use std::collections::BTreeSet;

use ht_render::__private::{CompoundMark, DigitWiring, Mask, Numerals, Pixels, Text};

use super::codes::{BitOrder, CodeBit, Widths};
use super::fonts::{Fonts, ranges};
use super::{Masks, overlap, pixels};
use crate::Panel;
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Digit, replaced};

/// A field's tables. They are apart so that firmware links only those that it uses.
#[derive(Debug)]
pub struct FieldTables<'a> {
    pub numerals: Numerals<'a, u64>,
    pub text: Text<'a, u64>,
    pub widths: Widths,
    pub wiring: DigitWiring<'a, u64>,
    /// All that writing to it replaces: its `own` bits, and the icons of its readouts and words.
    pub all: &'a [Mask],
    /// What its readouts turn off besides: in a view, the signs of its parent.
    pub parent_signs: &'a [Mask],
    /// For each digit, the bits that can ever be set in its segment code.
    pub possible: Vec<u64>,
    /// Its strokes, marks and signs.
    pub own: &'a [Mask],
    /// The strokes of each digit.
    pub strokes: &'a [&'a [Mask]],
    /// What blinks for each mark, with the digit that it follows.
    pub marks: Vec<(char, usize, &'a [Mask])>,
    pub(super) compound_marks: Vec<CompoundMark<'a>>,
    pub pixels: Pixels<'a>,
    /// The bytes of the longest text that the field can show, and eight more.
    pub text_capacity: usize,
    /// How many ranges its readouts have in all, their own included.
    pub ranges: usize,
    /// The most digits that a number has in any of them.
    pub(super) widest: usize,
    pub(super) order: BitOrder,
}

impl<'a> FieldTables<'a> {
    pub(super) fn new(panel: &Panel, index: usize, masks: &Masks<'a>) -> Self {
        let (field, arena) = (&panel.fields[index], masks.arena);
        let glyphs = Glyphs::new(field);
        let readouts = Vec::from_iter(panel.readouts.iter().filter(|it| it.field == index));
        let ranges = || readouts.iter().flat_map(|readout| ranges(readout));
        let groups = || readouts.iter().filter_map(|readout| readout.notation.group);
        let point = ranges().any(|range| range.decimals > 0).then_some('.');
        let order =
            BitOrder::choose(field, &glyphs, &BTreeSet::from_iter(groups().chain(point)), masks);

        let fonts = Fonts { field, glyphs, order: &order, readouts: &readouts, arena };
        let point = point.map_or(0, |point| order.bit(CodeBit::Mark(point)));
        let (text, numerals) = (fonts.text(), fonts.numerals(point, &panel.always_on));
        let strokes = field.digits.iter().map(|digit| &*arena.alloc(fonts.strokes(digit)));
        let strokes = &*arena.alloc_slice_fill_iter(strokes);
        let anywhere = groups().fold(0, |all, mark| all | order.bit(CodeBit::Mark(mark)));
        let mut possible: Vec<u64> = (strokes.iter().zip(text.letters.marks_after))
            .map(|(strokes, marks)| union(*strokes) | marks | anywhere)
            .collect();
        possible[0] |= numerals.minus | numerals.plus;

        let own = replaced::own_bits(panel, index);
        let stroke_bits = |digit: &Digit| digit.strokes.iter().map(|&(_, bit)| bit).collect();
        let stroke_bits: Vec<Vec<Bit>> = field.digits.iter().map(stroke_bits).collect();
        let (mut marks, mut compound_marks) = (Vec::new(), Vec::new());
        // A view's mark may share a bit with a digit that only its parent has.
        let parent = field.of.as_ref().filter(|_| !field.marks.is_empty());
        let parent = parent.map(|of| Glyphs::new(&panel.fields[of.field]));
        for (&(mark, after), bits) in &field.marks {
            let (place, glyphs) = ((mark, field.at_home(after)), parent.as_ref());
            let (part, rule) =
                overlap::blinking_mark(place, bits, glyphs.unwrap_or(&fonts.glyphs), masks);
            marks.push((mark, after, part));
            compound_marks.extend(rule);
        }
        Self {
            numerals,
            text,
            widths: order.widths,
            wiring: DigitWiring {
                wires: arena.alloc_slice_fill_iter(
                    order.wires.iter().map(|it| &*arena.alloc_slice_copy(it)),
                ),
                strokes,
                all_strokes: union(strokes.iter().copied().flatten()),
                point: order.bit(CodeBit::Mark('.')),
                shared_marks: overlap::shared_marks(field, &fonts.glyphs, masks),
            },
            all: masks.switchable(own.iter().chain(&replaced::icons(panel, index))),
            parent_signs: masks.switchable(&replaced::parent_signs(panel, index)),
            possible,
            own: masks.switchable(&own),
            strokes: masks.each(stroke_bits.iter().map(Vec::as_slice)),
            marks,
            compound_marks,
            pixels: pixels::of_field(field, masks),
            text_capacity: 4 * (field.digits.len() + field.marks.len() + 2),
            ranges: ranges().count(),
            widest: ranges().map(|range| range.digits.len()).max().unwrap_or(0),
            order,
        }
    }
}

fn union<'a>(codes: impl IntoIterator<Item = &'a u64>) -> u64 {
    codes.into_iter().fold(0, |all, code| all | code)
}
