//! The tables of one readout.

use ht_render::__private::{Group, Mask, Overflow, Pattern, Range, Readout, Scaling, Style, Uses};

use super::cells::Piece;
use super::largest::Search;
use super::{FieldTables, Masks, limit};
use crate::model::{self, Form};

/// A readout's table.
#[derive(Debug)]
pub enum ReadoutTable<'a> {
    Number(&'a Readout<'a, Uses>),
    Pattern(Pattern<'a, Uses>),
}

impl<'a> ReadoutTable<'a> {
    pub(super) fn new(
        readout: &model::Readout,
        field: &FieldTables<'a>,
        uses: Uses,
        masks: &Masks<'a>,
    ) -> Self {
        match &readout.form {
            Form::Number(ranges) => {
                Self::Number(masks.arena.alloc(number(readout, ranges, field, uses, masks)))
            }
            Form::Pattern(source) => Self::Pattern(pattern(source, field, masks)),
        }
    }
}

fn number<'a>(
    readout: &model::Readout,
    sources: &[model::Range],
    field: &FieldTables<'a>,
    uses: Uses,
    masks: &Masks<'a>,
) -> Readout<'a, Uses> {
    let (notation, count) = (readout.notation, field.digits.wires.len());
    let all = &*masks.arena.alloc_slice_fill_with(sources.len(), |index| {
        let range = &sources[index];
        let until = sources.get(index + 1).map(|next| bound(next.from, range, notation.radix));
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
            style,
            until: masks.arena.alloc_slice_copy(&until.unwrap_or_default()),
            masks: masks.exact(
                [&range.icons, &range.prefix.bits, &range.suffix.bits].into_iter().flatten(),
            ),
        }
    });
    // Every value reaches a range that starts at 0.
    let skipped = usize::from(sources.get(1).is_some_and(|second| second.from.0 == 0));
    let (first, ranges, last) = (&all[0], &all[skipped..], &all[all.len() - 1]);
    let digits = sources[skipped..].iter().map(|range| range.digits.len()).max().unwrap_or(0);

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
    let largest_matters = matches!(overflow, Overflow::Clamp) || field.odd && too_far != [None; 2];
    let [lowest, highest] = readout.limits;
    Readout {
        numerals: field.text.numerals,
        first,
        ranges,
        last,
        digits,
        radix: notation.radix,
        scaling: Scaling::of(ranges, digits),
        limits: [lowest.map(limit::lowest), highest.map(limit::highest)],
        overflow,
        largest: [true, false]
            .map(|negative| largest_matters.then(|| search.largest(negative, uses, masks))?),
        too_far,
        missing: word(&readout.missing),
    }
}

fn pattern<'a>(
    pattern: &model::Pattern,
    field: &FieldTables<'a>,
    masks: &Masks<'a>,
) -> Pattern<'a, Uses> {
    let groups = pattern.groups.iter().map(|group| Group {
        digits: group.digits.start as u16..group.digits.end as u16,
        always: group.always as u8,
        joined: group.joined,
    });
    Pattern {
        numerals: field.text.numerals,
        masks: masks.exact(pattern.text.iter().chain(&pattern.icons)),
        icons: masks.exact(&pattern.icons),
        groups: masks.arena.alloc_slice_fill_iter(groups),
        widest: pattern.groups.iter().map(|group| group.digits.len()).max().unwrap_or(0),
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
