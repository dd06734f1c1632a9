//! The tables of one readout.

use ht_render::__private::{Group, Limit, Mask, Numerals, Overflow, Pattern, Range, Readout};

use super::{FieldTables, Masks};
use crate::Panel;
use crate::model::{self, Form};

/// The widest field on which a number can be clamped. The renderer's own limit lies above it.
const CLAMP_DIGITS: usize = 40;

/// A readout's table.
#[derive(Debug)]
pub enum ReadoutTable<'a> {
    Number(Readout<'a>),
    Pattern(Pattern<'a>),
}

impl<'a> ReadoutTable<'a> {
    pub(super) fn new(
        panel: &Panel,
        readout: &model::Readout,
        field: &FieldTables<'a>,
        masks: &Masks<'a>,
    ) -> Self {
        let numerals = field.numerals;
        match &readout.form {
            Form::Number(ranges) => {
                let table = ranges.iter().enumerate().map(|(index, range)| Range {
                    decimals: range.decimals,
                    min_decimals: range.min_decimals,
                    exponent: range.exponent,
                    truncate: range.truncate,
                    zero_pad: range.zero_pad,
                    until: ranges
                        .get(index + 1)
                        .map(|next| &*masks.arena.alloc_slice_copy(&bound(next.from, range))),
                    icons: masks.exact(&range.icons),
                });
                let ram = panel.settings.ram.bytes();
                let search = Search { numerals, ram, masks };
                let overflow = ranges.last().map_or(Overflow::Dashes, |last| search.overflow(last));
                Self::Number(Readout::new(
                    numerals,
                    masks.arena.alloc_slice_fill_iter(table),
                    overflow,
                ))
            }
            Form::Pattern(pattern) => {
                let groups = pattern.groups.iter().map(|group| Group {
                    places: numerals.digits - group.digits.end
                        ..numerals.digits - group.digits.start,
                    always: group.always,
                });
                Self::Pattern(Pattern {
                    field: numerals,
                    text: masks.exact(&pattern.text),
                    icons: masks.exact(&pattern.icons),
                    groups: masks.arena.alloc_slice_fill_iter(groups),
                    widest: pattern
                        .groups
                        .iter()
                        .map(|group| group.digits.len())
                        .max()
                        .unwrap_or(0),
                })
            }
        }
    }
}

/// The least number that `range` can show which reaches `from`, lowest digit first.
fn bound((mantissa, tens): (u64, i32), range: &model::Range) -> Vec<u8> {
    let tens = tens + i32::from(range.decimals) - i32::from(range.exponent);
    let divisor = 10_u128.checked_pow(tens.min(0).unsigned_abs()).unwrap_or(u128::MAX);
    let high = u128::from(mantissa).div_ceil(divisor).to_string();
    let zeros = std::iter::repeat_n(0, tens.max(0) as usize);
    zeros.chain(high.bytes().rev().map(|digit| digit - b'0')).collect()
}

/// Finds what a field can show in place of a number that does not fit.
struct Search<'a, 'b> {
    numerals: &'a Numerals<'a>,
    ram: usize,
    masks: &'b Masks<'a>,
}

impl<'a> Search<'a, '_> {
    fn overflow(&self, range: &model::Range) -> Overflow<'a> {
        match range.overflow {
            model::Overflow::Clamp if self.numerals.digits <= CLAMP_DIGITS => {
                Overflow::Clamp([false, true].map(|negative| self.limit(range, negative)))
            }
            model::Overflow::Rollover => {
                let is_full = |&place: &usize| self.numerals_of(place).count() == 10;
                Overflow::Rollover((0..self.numerals.digits).take_while(is_full).count())
            }
            model::Overflow::Clamp | model::Overflow::Dashes => Overflow::Dashes,
        }
    }

    /// The numerals that a digit, counted from the right, can draw.
    fn numerals_of(&self, place: usize) -> impl Iterator<Item = u8> {
        let lacks = self.numerals.lacks.get(place).copied().unwrap_or(0);
        (0..10).filter(move |numeral| lacks >> numeral & 1 == 0)
    }

    /// Tries the highest numeral of each digit, from the most digits and the fewest decimals on.
    fn limit(&self, range: &model::Range, negative: bool) -> Option<Limit<'a>> {
        let highest: Vec<u8> =
            (0..self.numerals.digits).map_while(|place| self.numerals_of(place).max()).collect();
        let mut ram = vec![0; self.ram];
        for decimals in range.min_decimals..=range.decimals {
            for digits in (1..=highest.len()).rev().map(|len| &highest[..len]) {
                if digits.last() != Some(&0)
                    && self.numerals.show_digits(
                        &mut ram,
                        digits,
                        decimals,
                        negative,
                        range.zero_pad,
                    )
                {
                    let masks: Vec<Mask> = (0..)
                        .zip(ram)
                        .filter(|&(_, bits)| bits != 0)
                        .map(|(byte, bits)| Mask { byte, bits })
                        .collect();
                    let arena = self.masks.arena;
                    return Some(Limit {
                        digits: arena.alloc_slice_copy(digits),
                        decimals,
                        masks: arena.alloc_slice_copy(&masks),
                    });
                }
            }
        }
        None
    }
}
