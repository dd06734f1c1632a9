//! What a field can show in place of a number that does not fit.

use std::ops;

use ht_render::__private::{Largest, Mask, Range, paint};

use super::{FieldTables, Masks};

/// The most digits on which a number can be clamped. The renderer's own limit lies above it.
const CLAMP_DIGITS: usize = 40;

/// A readout's last range, on its field.
pub(super) struct LastRange<'a, 'b> {
    pub(super) field: &'b FieldTables<'a>,
    pub(super) range: &'b Range<'a, u64>,
    pub(super) digits: ops::Range<usize>,
    pub(super) radix: u8,
}

impl<'a> LastRange<'a, '_> {
    /// How many digits, from the right, can draw every numeral.
    pub(super) fn full_digits(&self) -> usize {
        let is_full = |&digit: &usize| self.numerals(digit).count() == usize::from(self.radix);
        self.digits.clone().rev().take_while(is_full).count()
    }

    /// Tries the highest numeral of each digit, the longest whole part first.
    pub(super) fn largest(&self, negative: bool, masks: &Masks<'a>) -> Option<Largest<'a>> {
        if self.digits.len() > CLAMP_DIGITS {
            return None;
        }
        let Range { style, decimals, .. } = self.range;
        let first_end = if style.align_left { self.digits.start + 1 } else { self.digits.end };
        let mut candidates: Vec<(Vec<u8>, u8)> = Vec::new();
        for end in first_end..=self.digits.end {
            let digits = (self.digits.start..end).rev();
            let highest: Vec<u8> = digits.map_while(|digit| self.numerals(digit).max()).collect();
            for length in (1..=highest.len()).filter(|length| highest[length - 1] != 0) {
                let each =
                    (decimals.fewest..=decimals.most).map(|n| (highest[..length].to_vec(), n));
                candidates.extend(each);
            }
        }
        candidates.sort_by_cached_key(|(digits, decimals)| {
            let highest_first = Vec::from_iter(digits.iter().rev().copied());
            (digits.len() as isize - isize::from(*decimals), highest_first)
        });

        let (numerals, wires) = (&self.field.numerals, self.field.wiring.wires);
        let mut codes = vec![0; wires.len()];
        let (digits, decimals) = candidates.into_iter().rev().find(|(digits, decimals)| {
            codes.fill(0);
            numerals.spell(&mut codes, style, &digits[..], (*decimals).into(), negative)
        })?;
        let mut ram = vec![0; super::span(self.field.all).end];
        wires.iter().zip(codes).for_each(|(wires, code)| paint(&mut ram, wires, code, true));
        let lit = (0..).zip(ram).filter(|&(_, bits)| bits != 0);
        let lit = lit.map(|(byte, bits)| Mask { byte, bits });
        Some(Largest {
            digits: masks.arena.alloc_slice_copy(&digits),
            decimals,
            masks: masks.merged(lit.chain(self.range.masks.iter().copied())),
        })
    }

    /// The numerals that a digit can draw.
    fn numerals(&self, digit: usize) -> impl Iterator<Item = u8> {
        let glyphs = self.field.numerals.glyphs.of(digit);
        (0..self.radix).filter(move |&numeral| glyphs.numerals[usize::from(numeral)] != 0)
    }
}
