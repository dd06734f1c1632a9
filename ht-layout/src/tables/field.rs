//! The tables of one field.

use std::collections::BTreeSet;

use ht_render::__private::{
    ASCII, DASH, Digits, Letters, MINUS, Mask, NumeralGlyphs, Numerals, PLUS, PerDigit, Pixels,
    Text, Uses, Widest,
};
use ht_render::Strokes;
use ht_render::font::SYMBOLS;

use super::cells::{Order, Piece, Widths};
use super::{Arena, Masks, pixels, reach};
use crate::model::{Bit, Digit, Field, Form, Range, Readout};
use crate::{Glyphs, Panel};

/// A field's tables. They are apart so that firmware links only those that it uses.
#[derive(Debug)]
pub struct FieldTables<'a> {
    pub text: &'a Text<'a, Widest>,
    pub digits: Digits<'a, Widest>,
    /// All that writing to it replaces: its `own` bits, and the icons of its readouts.
    pub all: &'a [Mask],
    /// The bits that each digit's cell can ever have.
    pub possible: Vec<u64>,
    /// Its strokes, marks and signs.
    pub own: &'a [Mask],
    /// The strokes of each digit.
    pub strokes: &'a [&'a [Mask]],
    /// Each mark, with the digit that it follows.
    pub marks: Vec<(char, usize, &'a [Mask])>,
    pub pixels: Pixels<'a>,
    /// The bytes of the longest text that the field can show, and eight more.
    pub text_capacity: usize,
    /// How many ranges its readouts have in all, their own included.
    pub ranges: usize,
    /// The most digits that a number has in any of them.
    pub(super) widest: usize,
    pub(super) order: Order,
}

impl<'a> FieldTables<'a> {
    pub(super) fn new(panel: &Panel, index: usize, widths: Widths, masks: &Masks<'a>) -> Self {
        let (field, arena) = (&panel.fields[index], masks.arena);
        let glyphs = Glyphs::new(field);
        let (order, wires) = Order::choose(field, &glyphs, widths, masks);
        let readouts = Vec::from_iter(panel.readouts.iter().filter(|it| it.field == index));
        let speller = Speller { field, glyphs, order: &order, readouts: &readouts, arena };

        let (letters, numerals) = (speller.letters(), speller.numerals(&panel.always_on));
        let lacks = |glyph: usize| lacks(numerals.glyphs, glyph);
        let guarded = (0..10).chain([MINUS]).any(lacks) || numerals.plus != 0;
        let ranges = || readouts.iter().flat_map(|readout| ranges(readout));

        let strokes = field.digits.iter().map(|digit| &*arena.alloc(speller.strokes(digit)));
        let strokes = &*arena.alloc_slice_fill_iter(strokes);
        let groups = readouts.iter().filter_map(|readout| readout.notation.group);
        let anywhere = groups.fold(0, |all, mark| all | order.bit(Piece::Mark(mark)));
        let mut possible: Vec<u64> = (strokes.iter().zip(letters.marks_after))
            .map(|(strokes, marks)| union(*strokes) | marks | anywhere)
            .collect();
        possible[0] |= numerals.minus | numerals.plus;

        let own = reach::own_bits(panel, index);
        let stroke_bits = |digit: &Digit| digit.strokes.iter().map(|&(_, bit)| bit).collect();
        let stroke_bits: Vec<Vec<Bit>> = field.digits.iter().map(stroke_bits).collect();
        let marks = field.marks.iter();
        let (letters, numerals) = (&*arena.alloc(letters), &*arena.alloc(numerals));
        Self {
            text: arena.alloc(Text { letters, numerals, align_right: field.align_right, guarded }),
            digits: Digits {
                wires: arena
                    .alloc_slice_fill_iter(wires.iter().map(|it| &*arena.alloc_slice_copy(it))),
                strokes,
                all_strokes: union(strokes.iter().copied().flatten()),
            },
            all: masks.switchable(own.iter().chain(&reach::icons(panel, index))),
            possible,
            own: masks.switchable(&own),
            strokes: masks.each(stroke_bits.iter().map(Vec::as_slice)),
            marks: marks.map(|(&(mark, at), bits)| (mark, at, masks.switchable(bits))).collect(),
            pixels: pixels::of_field(field, masks),
            text_capacity: 4 * (field.digits.len() + field.marks.len() + 2),
            ranges: ranges().count(),
            widest: ranges().map(|range| range.digits.len()).max().unwrap_or(0),
            order,
        }
    }
}

fn ranges(readout: &Readout) -> &[Range] {
    if let Form::Number(ranges) = &readout.form { ranges } else { &[] }
}

/// Whether any digit cannot draw that one of the [`NumeralGlyphs`].
fn lacks(sets: PerDigit<'_, NumeralGlyphs<u64>>, glyph: usize) -> bool {
    sets.each.iter().chain([&sets.usual]).any(|set| set[glyph] == 0)
}

fn union<'a>(cells: impl IntoIterator<Item = &'a u64>) -> u64 {
    cells.into_iter().fold(0, |all, cell| all | cell)
}

/// Renders a field's glyphs as cells.
struct Speller<'a, 'b> {
    field: &'b Field,
    glyphs: Glyphs<'b>,
    order: &'b Order,
    readouts: &'b [&'b Readout],
    arena: &'a Arena,
}

impl<'a> Speller<'a, '_> {
    fn letters(&self) -> Letters<'a, Widest> {
        let marks: BTreeSet<char> = self.field.marks.keys().map(|&(mark, _)| mark).collect();
        let known = self.field.characters().into_iter().chain(SYMBOLS).chain(marks.iter().copied());
        let rare: BTreeSet<char> = known.filter(|character| !ASCII.contains(character)).collect();

        let font = |digit: usize| -> Vec<u64> {
            let cell = |character: char| {
                let strokes = self.cell(digit, self.glyphs.character(digit, character));
                strokes | self.order.bit(Piece::Mark(character))
            };
            ASCII.chain(rare.iter().copied()).map(cell).collect()
        };
        let marks_after = |digit: usize| {
            let usable = marks.iter().filter(|&&mark| self.glyphs.mark(mark, digit).is_some());
            usable.fold(0, |all, &mark| all | self.order.bit(Piece::Mark(mark)))
        };
        Letters {
            fonts: self.per_digit(|digit| &*self.arena.alloc_slice_copy(&font(digit))),
            rare: self.arena.alloc_slice_fill_iter(rare.iter().copied()),
            marks: marks.iter().fold(0, |all, &mark| all | self.order.bit(Piece::Mark(mark))),
            marks_after: self.arena.alloc_slice_fill_with(self.field.digits.len(), marks_after),
        }
    }

    fn numerals(&self, always_on: &[Bit]) -> Numerals<'a, Widest> {
        let set = |digit: usize| -> NumeralGlyphs<u64> {
            std::array::from_fn(|glyph| {
                let character = match glyph {
                    DASH => return self.cell(digit, self.glyphs.dash(digit)),
                    _ if !self.needs(glyph) => return 0,
                    MINUS => '-',
                    PLUS => '+',
                    numeral => char::from(b"0123456789ABCDEF"[numeral]),
                };
                self.cell(digit, self.glyphs.character(digit, character))
            })
        };
        let sign = |piece, usable: Option<&[Bit]>| usable.map_or(0, |_| self.order.bit(piece));
        let glyphs = self.per_digit(|digit| &*self.arena.alloc(set(digit)));
        let mut uses = Uses {
            odd_digits: (0..DASH).any(|glyph| self.needs(glyph) && lacks(glyphs, glyph)),
            ..Uses::default()
        };
        for readout in self.readouts {
            uses.align_left |= readout.notation.align_left;
            uses.plus |= readout.notation.plus;
            uses.group |= readout.notation.group.is_some();
            for range in ranges(readout) {
                uses.margins |= range.digits.len() < self.field.digits.len();
                uses.zero_pad |= range.zero_pad;
            }
        }
        Numerals {
            glyphs,
            uses,
            no_point: self.no_point(always_on),
            point: self.order.bit(Piece::Mark('.')),
            minus: sign(Piece::Minus, self.glyphs.minus()),
            plus: sign(Piece::Plus, self.glyphs.plus()),
        }
    }

    /// Whether the field's numbers can have that one of the [`NumeralGlyphs`].
    fn needs(&self, glyph: usize) -> bool {
        let mut notations = self.readouts.iter().map(|readout| readout.notation);
        match glyph {
            0..10 | MINUS => true,
            PLUS => notations.any(|notation| notation.plus) && self.glyphs.plus().is_none(),
            _ => notations.any(|notation| notation.radix == 16),
        }
    }

    /// Has only the places that some readout tries, so that for most fields it is empty.
    fn no_point(&self, always_on: &[Bit]) -> &'a [u16] {
        let mut tried = vec![0_u16; self.field.digits.len()];
        for readout in self.readouts {
            for range in ranges(readout) {
                let digits = range.digits.clone();
                let first = if readout.notation.align_left { digits.start } else { digits.end - 1 };
                let decimals: u16 = (range.min_decimals..=range.decimals).map(|n| 1 << n).sum();
                tried[first..digits.end].iter_mut().for_each(|tried| *tried |= decimals);
            }
        }
        let lacked = |(last, tried): (usize, u16)| -> u16 {
            let tried = (0..10).filter(|decimals| tried >> decimals & 1 != 0);
            tried.filter(|&n| !self.glyphs.allows(last + 1, n, always_on)).map(|n| 1 << n).sum()
        };
        let table = Vec::from_iter(tried.into_iter().enumerate().map(lacked));
        if table.iter().all(|&lacked| lacked == 0) {
            &[]
        } else {
            self.arena.alloc_slice_copy(&table)
        }
    }

    fn strokes(&self, digit: &Digit) -> [u64; Strokes::COUNT] {
        std::array::from_fn(|index| {
            let Some(&(stroke, _)) = digit.strokes.iter().find(|(it, _)| it.has(index)) else {
                return 0;
            };
            let lit = digit.with_followers(stroke);
            self.cell_of(digit, |stroke, _| lit.intersects(stroke))
        })
    }

    /// The cell that lights some bits of a digit; blank for a glyph that it cannot draw.
    fn cell(&self, digit: usize, bits: Option<Vec<Bit>>) -> u64 {
        let bits = bits.unwrap_or_default();
        self.cell_of(&self.field.digits[digit], |_, bit| bits.contains(&bit))
    }

    fn cell_of(&self, digit: &Digit, is_lit: impl Fn(Strokes, Bit) -> bool) -> u64 {
        let lit = digit.strokes.iter().filter(|&&(stroke, bit)| is_lit(stroke, bit));
        lit.fold(0, |cell, &(stroke, _)| cell | self.order.bit(Piece::Stroke(stroke)))
    }

    fn per_digit<T: PartialEq + ?Sized>(&self, table: impl Fn(usize) -> &'a T) -> PerDigit<'a, T> {
        let each = &*self.arena.alloc_slice_fill_with(self.field.digits.len(), table);
        let alike = each.iter().all(|table| *table == each[0]);
        PerDigit { usual: each[0], each: if alike { &[] } else { each } }
    }
}
