//! The tables of one readout.

use ht_render::__private::{
    Bound, Decimals, Group, Mask, Mode, Overflow, Pattern, Range, Readout, Rounding, Scaling,
    Style, U32_DIGITS,
};

use super::codes::CodeBit;
use super::largest::LastRange;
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
    let (notation, digits, count) = (readout.notation, field.widest, field.wiring.wires.len());
    // Every value reaches a range that starts at 0.
    let skipped = usize::from(sources.get(1).is_some_and(|second| second.from.0 == 0));
    let scalings = sources[skipped..].iter().flat_map(|range| {
        let scale = |decimals: u8| rounding(range).scale(decimals.into());
        (range.min_decimals..=range.decimals)
            .map(move |n| Scaling::at(scale(n), range.truncate, digits))
    });
    let scaling = scalings.fold(Scaling::Multiplied, Scaling::max);
    let in_32_bits = digits <= U32_DIGITS && notation.radix == 10 && scaling != Scaling::Long;

    let margins =
        |range: &model::Range| (range.digits.start as u8, (count - range.digits.end) as u8);
    let all = &*masks.arena.alloc_slice_fill_with(sources.len(), |index| {
        let range = &sources[index];
        let bound = sources.get(index + 1).map(|next| bound(next.from, range, notation.radix));
        let until =
            bound.as_ref().map(|it| &*masks.arena.alloc(until(it, range, in_32_bits, masks.arena)));
        // A number that is wider than the field may saturate, and then seem to reach a wider bound.
        let leaves_early = bound.is_none_or(|bound| {
            let droppable = usize::from(range.decimals - range.min_decimals);
            bound.len() <= digits && bound.iter().take(droppable).all(|&digit| digit == 0)
        });
        let style = Style {
            margins: margins(range),
            dash_margins: margins(&sources[0]),
            align_left: notation.align_left,
            zero_pad: range.zero_pad,
            plus: notation.plus,
            group: notation.group.map_or(0, |mark| field.order.bit(CodeBit::Mark(mark))),
        };
        Range {
            decimals: Decimals { most: range.decimals, fewest: range.min_decimals },
            rounding: rounding(range),
            style: masks.arena.alloc(style),
            until,
            leaves_early,
            masks: masks.exact(
                [&range.icons, &range.prefix.bits, &range.suffix.bits].into_iter().flatten(),
            ),
        }
    });
    let (first, ranges, last) = (&all[0], &all[skipped..], &all[all.len() - 1]);

    let alike = ranges.iter().all(|it| {
        it.leaves_early && it.style == last.style && it.rounding.mode == last.rounding.mode
    });

    let source = &sources[sources.len() - 1];
    let last_range =
        LastRange { field, range: last, digits: source.digits.clone(), radix: notation.radix };
    let overflow = match source.overflow {
        model::Overflow::Dashes => Overflow::Dashes,
        model::Overflow::Clamp => Overflow::Clamp,
        model::Overflow::Rollover => Overflow::Rollover(last_range.full_digits()),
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
        alike,
        radix: notation.radix,
        scaling,
        limits: [lowest.map(limit::lowest), highest.map(limit::highest)],
        overflow,
        is_odometer: sources.len() == 1
            && source.zero_pad
            && !notation.plus
            && matches!(overflow, Overflow::Rollover(count) if count == source.digits.len()),
        largest: [true, false]
            .map(|negative| largest_matters.then(|| last_range.largest(negative, masks))?),
        too_far,
        missing: word(&readout.missing),
    }
}

fn rounding(range: &model::Range) -> Rounding {
    let mode = match range {
        model::Range { truncate: true, .. } => Mode::Truncate,
        model::Range { half_up: true, .. } => Mode::HalfUp,
        _ => Mode::Nearest,
    };
    Rounding { exponent: range.exponent, mode }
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

/// A [`bound`] in both its forms. The digits are left out if the readout's numbers are all `in_32_bits`.
fn until<'a>(digits: &[u8], range: &model::Range, in_32_bits: bool, arena: &'a Arena) -> Bound<'a> {
    let word = |dropped: u8| {
        let (below, kept) = digits.split_at(digits.len().min(dropped.into()));
        let add = |word: u32, &digit: &u8| word.saturating_mul(10).saturating_add(digit.into());
        kept.iter().rev().fold(0, add).saturating_add(below.iter().any(|&digit| digit != 0).into())
    };
    let words = (0..=range.decimals - range.min_decimals).map(word);
    Bound {
        in_32_bits: arena.alloc_slice_fill_iter(words),
        digits: if in_32_bits { &[] } else { arena.alloc_slice_copy(digits) },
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
