//! A field's glyphs, rendered as segment codes.

use std::collections::BTreeSet;

use ht_render::__private::font::SYMBOLS;
use ht_render::__private::{ASCII, Letters, NumberGlyphs, Numerals, PerDigit, Signs, Text, Uses};
use ht_render::Strokes;

use super::Arena;
use super::codes::{BitOrder, CodeBit};
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Digit, Field, Form, Range, Readout};

/// A readout's ranges, its own included; none for a pattern.
pub(super) fn ranges(readout: &Readout) -> &[Range] {
    if let Form::Number(ranges) = &readout.form { ranges } else { &[] }
}

pub(super) struct Fonts<'a, 'b> {
    pub(super) field: &'b Field,
    pub(super) glyphs: Glyphs<'b>,
    pub(super) order: &'b BitOrder,
    /// Those on the field.
    pub(super) readouts: &'b [&'b Readout],
    pub(super) arena: &'a Arena,
}

impl<'a> Fonts<'a, '_> {
    pub(super) fn text(&self) -> Text<'a, u64> {
        let (minus, plus) = self.signs();
        let dashes = self.arena.alloc_slice_fill_with(self.field.digits.len(), |at| self.dash(at));
        Text {
            letters: self.arena.alloc(self.letters()),
            signs: self.arena.alloc(Signs { minus, plus, dashes }),
            align: self.field.align(),
            guarded: self.lacks_any("0123456789-") || plus != 0,
            lacks_a_point: (1..self.field.digits.len())
                .any(|at| self.glyphs.mark('.', at - 1).is_none()),
        }
    }

    fn letters(&self) -> Letters<'a, u64> {
        let marks: BTreeSet<char> = self.field.marks.keys().map(|&(mark, _)| mark).collect();
        let known =
            self.glyphs.characters().into_iter().chain(SYMBOLS).chain(marks.iter().copied());
        let rare: BTreeSet<char> = known.filter(|character| !ASCII.contains(character)).collect();

        let font = |digit: usize| -> Vec<u64> {
            let code = |it: char| self.character(digit, it) | self.order.bit(CodeBit::Mark(it));
            ASCII.chain(rare.iter().copied()).map(code).collect()
        };
        let marks_after = |digit: usize| {
            let usable = marks.iter().filter(|&&mark| self.glyphs.mark(mark, digit).is_some());
            usable.fold(0, |all, &mark| all | self.order.bit(CodeBit::Mark(mark)))
        };
        Letters {
            fonts: self.per_digit(|digit| &*self.arena.alloc_slice_copy(&font(digit))),
            rare: self.arena.alloc_slice_fill_iter(rare.iter().copied().map(utf8)),
            marks: marks.iter().fold(0, |all, &mark| all | self.order.bit(CodeBit::Mark(mark))),
            marks_after: self.arena.alloc_slice_fill_with(self.field.digits.len(), marks_after),
        }
    }

    pub(super) fn numerals(&self, point: u64, always_on: &[Bit]) -> Numerals<'a, u64> {
        let ((minus, plus), notations) =
            (self.signs(), || self.readouts.iter().map(|it| it.notation));
        let mut needed = String::from("0123456789-");
        if notations().any(|notation| notation.radix == 16) {
            needed += "ABCDEF";
        }
        if plus == 0 && notations().any(|notation| notation.plus) {
            needed += "+";
        }
        let glyphs = self.per_digit(|digit| {
            let glyph = |it: char| if needed.contains(it) { self.numeral(digit, it) } else { 0 };
            &*self.arena.alloc(NumberGlyphs {
                numerals: self.arena.alloc(b"0123456789ABCDEF".map(char::from).map(glyph)),
                minus: glyph('-'),
                plus: glyph('+'),
                dash: self.dash(digit),
            })
        });
        let mut uses = Uses { odd_digits: self.lacks_any(&needed), ..Uses::default() };
        for readout in self.readouts {
            uses.align_left |= readout.notation.align_left;
            uses.plus |= readout.notation.plus;
            uses.group |= readout.notation.group.is_some();
            for range in ranges(readout) {
                uses.margins |= range.digits.len() < self.field.digits.len();
                uses.zero_pad |= range.zero_pad;
                uses.half_up |= range.half_up;
            }
        }
        Numerals { glyphs, no_point: self.no_point(always_on), point, minus, plus, uses }
    }

    /// The bits of the minus and the plus, where the field has one that it can light alone.
    fn signs(&self) -> (u64, u64) {
        let sign = |bit, usable: Option<&[Bit]>| usable.map_or(0, |_| self.order.bit(bit));
        (sign(CodeBit::Minus, self.glyphs.minus()), sign(CodeBit::Plus, self.glyphs.plus()))
    }

    fn lacks_any(&self, characters: &str) -> bool {
        (0..self.field.digits.len()).any(|digit| self.glyphs.lacks_any(digit, characters))
    }

    fn character(&self, digit: usize, character: char) -> u64 {
        self.code(digit, self.glyphs.character(digit, character))
    }

    fn numeral(&self, digit: usize, numeral: char) -> u64 {
        self.code(digit, self.glyphs.numeral(digit, numeral))
    }

    fn dash(&self, digit: usize) -> u64 {
        self.code(digit, self.glyphs.dash(digit))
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
        let is_needed = table.iter().any(|&lacked| lacked != 0);
        if is_needed { self.arena.alloc_slice_copy(&table) } else { &[] }
    }

    /// What each stroke lights, with its followers.
    pub(super) fn strokes(&self, digit: &Digit) -> [u64; Strokes::COUNT] {
        std::array::from_fn(|index| {
            let Some(&(stroke, _)) = digit.strokes.iter().find(|(it, _)| it.has(index)) else {
                return 0;
            };
            let lit = digit.with_followers(stroke);
            self.code_of(digit, |stroke, _| lit.intersects(stroke))
        })
    }

    /// The code that lights some bits of a digit; blank for a glyph that it cannot draw.
    fn code(&self, digit: usize, bits: Option<Vec<Bit>>) -> u64 {
        let bits = bits.unwrap_or_default();
        self.code_of(&self.field.digits[digit], |_, bit| bits.contains(&bit))
    }

    fn code_of(&self, digit: &Digit, is_lit: impl Fn(Strokes, Bit) -> bool) -> u64 {
        let lit = digit.strokes.iter().filter(|&&(stroke, bit)| is_lit(stroke, bit));
        lit.fold(0, |code, &(stroke, _)| code | self.order.bit(CodeBit::Stroke(stroke)))
    }

    fn per_digit<T: PartialEq + ?Sized>(&self, table: impl Fn(usize) -> &'a T) -> PerDigit<'a, T> {
        let each = &*self.arena.alloc_slice_fill_with(self.field.digits.len(), table);
        let alike = each.iter().all(|table| *table == each[0]);
        PerDigit { usual: each[0], each: if alike { &[] } else { each } }
    }
}

/// A character's bytes of UTF-8, with the first one highest.
fn utf8(character: char) -> u32 {
    character.to_string().bytes().fold(0, |bytes, next| bytes << 8 | u32::from(next))
}
