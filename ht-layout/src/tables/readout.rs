//! The tables of one readout.

use ht_render::__private::{
    Bound, Group, Mask, NARROW_DIGITS, Overflow, Pattern, Range, Readout, Scaling, Style,
};

use super::codes::Piece;
use super::largest::Search;
use super::{Arena, FieldTables, Masks, limit};
use crate::model::{self, Form};

/// A readout's table.
#[derive(Debug)]
pub enum ReadoutTable<'a> {
    Number(&'a Readout<'a, u64>),
    Pattern(Pattern<'a>),
}

impl<'a> ReadoutTable<'a> {
    pub(super) fn new(
        readout: &model::Readout,
        field: &FieldTables<'a>,
        masks: &Masks<'a>,
    ) -> Self {
        match &readout.form {
            Form::Number(ranges) => {
                Self::Number(masks.arena.alloc(number(readout, ranges, field, masks)))
            }
            Form::Pattern(source) => Self::Pattern(pattern(source, masks)),
        }
    }
}

fn number<'a>(
    readout: &model::Readout,
    sources: &[model::Range],
    field: &FieldTables<'a>,
    masks: &Masks<'a>,
) -> Readout<'a, u64> {
    let (notation, count) = (readout.notation, field.digits.wires.len());
    let range = |index: usize, narrow: bool| {
        let range = &sources[index];
        let until = sources.get(index + 1).map(|next| {
            let digits = bound(next.from, range, notation.radix);
            &*masks.arena.alloc(until(&digits, range, narrow, masks.arena))
        });
        let style = Style {
            margins: (range.digits.start as u8, (count - range.digits.end) as u8),
            align_left: notation.align_left,
            zero_pad: range.zero_pad,
            plus: notation.plus,
            group: notation.group.map_or(0, |mark| field.order.bit(Piece::Mark(mark))),
        };
        Range {
            decimals: range.decimals,
            min_decimals: range.min_decimals,
            exponent: range.exponent,
            truncate: range.truncate,
            style: masks.arena.alloc(style),
            until,
            masks: masks.exact(
                [&range.icons, &range.prefix.bits, &range.suffix.bits].into_iter().flatten(),
            ),
        }
    };
    // Every value reaches a range that starts at 0.
    let skipped = usize::from(sources.get(1).is_some_and(|second| second.from.0 == 0));
    let drafts = Vec::from_iter((skipped..sources.len()).map(|index| range(index, false)));
    let (digits, scaling) = (field.widest, Scaling::of(&drafts, field.widest));
    let narrow =
        digits <= NARROW_DIGITS && notation.radix == 10 && !matches!(scaling, Scaling::Wide);
    let all = &*masks.arena.alloc_slice_fill_with(sources.len(), |index| range(index, narrow));
    let (first, ranges, last) = (&all[0], &all[skipped..], &all[all.len() - 1]);

    let source = &sources[sources.len() - 1];
    let search =
        Search { field, range: last, digits: source.digits.clone(), radix: notation.radix };
    let overflow = match source.overflow {
        model::Overflow::Dashes => Overflow::Dashes,
        model::Overflow::Clamp => Overflow::Clamp,
        model::Overflow::Rollover => Overflow::Rollover(search.wheels()),
    };
    let word = |word: &Option<model::Text>| -> Option<&'a [Mask]> {
        Some(masks.merged([first.masks, masks.exact(&word.as_ref()?.bits)].concat()))
    };
    let too_far = [word(&readout.too_low), word(&readout.too_high)];
    // On ordinary glass, whatever does not fit is too large.
    let largest_matters = matches!(overflow, Overflow::Clamp)
        || field.numerals.uses.odd_digits && too_far != [None; 2];
    let [lowest, highest] = readout.limits;
    Readout {
        first,
        ranges,
        last,
        digits,
        shared: field.ranges > 1,
        radix: notation.radix,
        scaling,
        limits: [lowest.map(limit::lowest), highest.map(limit::highest)],
        overflow,
        largest: [true, false]
            .map(|negative| largest_matters.then(|| search.largest(negative, masks))?),
        too_far,
        missing: word(&readout.missing),
    }
}

fn pattern<'a>(pattern: &model::Pattern, masks: &Masks<'a>) -> Pattern<'a> {
    let groups = pattern.groups.iter().map(|group| Group {
        digits: group.digits.start as u16..group.digits.end as u16,
        always: group.always as u8,
        joined: group.joined,
    });
    Pattern {
        masks: masks.exact(pattern.text.iter().chain(&pattern.icons)),
        icons: masks.exact(&pattern.icons),
        groups: masks.arena.alloc_slice_fill_iter(groups),
        widest: pattern.groups.iter().map(|group| group.digits.len()).max().unwrap_or(0),
    }
}

/// A [`bound`] in both its forms. The digits are left out if the readout's numbers are all `narrow`.
fn until<'a>(digits: &[u8], range: &model::Range, narrow: bool, arena: &'a Arena) -> Bound<'a> {
    let word = |dropped: u8| {
        let (below, kept) = digits.split_at(digits.len().min(dropped.into()));
        let add = |word: u32, &digit: &u8| word.saturating_mul(10).saturating_add(digit.into());
        kept.iter().rev().fold(0, add).saturating_add(below.iter().any(|&digit| digit != 0).into())
    };
    let words = (0..=range.decimals - range.min_decimals).map(word);
    Bound {
        words: arena.alloc_slice_fill_iter(words),
        digits: if narrow { &[] } else { arena.alloc_slice_copy(digits) },
    }
}

/// The least number that `range` can show which reaches `from`, lowest digit first.
fn bound((mantissa, tens): (u64, i32), range: &model::Range, radix: u8) -> Vec<u8> {
    let tens = tens + i32::from(range.decimals) - i32::from(range.exponent);
    let power = |tens: i32| 10_u128.saturating_pow(tens.max(0).unsigned_abs());
    let mut rest = u128::from(mantissa).div_ceil(power(-tens));
    let mut digits = Vec::new();
    if radix == 10 {
        digits.resize(tens.max(0) as usize, 0);
    } else {
        rest = rest.saturating_mul(power(tens));
    }
    loop {
        digits.push((rest % u128::from(radix)) as u8);
        rest /= u128::from(radix);
        if rest == 0 {
            return digits;
        }
    }
}
