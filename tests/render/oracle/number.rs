//! What a readout makes of a value: a number in one of its ranges, a word, or dashes.

use std::cell::OnceCell;
use std::cmp::Ordering;

use ht_layout::model::{Bit, Limit, Overflow, Range, Readout, Text};
use ht_render::Fit;

use super::exact::{Exact, printed};
use super::format::{Format, Largest};
use super::{Expected, WiredField, text};
use crate::sample::Sample;

pub(super) struct Number<'a> {
    wired: WiredField<'a>,
    readout: &'a Readout,
    formats: Vec<Format<'a>>,
    /// In the last range: the positive number, then the negative one.
    largest: [OnceCell<Option<Largest>>; 2],
}

impl<'a> Number<'a> {
    pub(super) fn new(wired: WiredField<'a>, readout: &'a Readout, ranges: &'a [Range]) -> Self {
        let formats = ranges.iter().map(|range| Format::new(wired, readout.notation, range));
        Self { wired, readout, formats: formats.collect(), largest: Default::default() }
    }

    pub(super) fn expected(&self, sample: Option<Sample>) -> Expected {
        let Readout { limits: [lowest, highest], too_low, too_high, missing, .. } = self.readout;
        let Some(value) = sample.filter(|&sample| printed(sample) != "NaN").map(Value::new) else {
            return Expected { fit: Fit::NotANumber, ..self.word(missing, "missing") };
        };
        if lowest.is_some_and(|limit| value.compare(limit).is_lt()) {
            return self.word(too_low, "below the limits");
        }
        if highest.is_some_and(|limit| value.compare(limit).is_gt()) {
            return self.word(too_high, "above the limits");
        }

        for (index, format) in self.formats.iter().enumerate() {
            let Some((shown, bits)) = value.fitting(format) else { continue };
            let next = self.formats.get(index + 1).map(|next| next.range.from);
            let next = next.map(|(digits, tens)| Exact::new(&digits.to_string(), tens));
            if next.is_none_or(|from| shown.compare(&from).is_lt()) {
                let rule = if index == 0 { "shown" } else { "shown in a range" };
                let lit = [bits, format.fixed.clone()].concat();
                return Expected { lit, fit: Fit::Shown, rule };
            }
        }
        self.overflow(&value)
    }

    fn overflow(&self, value: &Value) -> Expected {
        let last = self.formats.last().unwrap();
        let instead = |bits: &[Bit], rule| Expected {
            lit: [bits, &last.fixed].concat(),
            fit: Fit::Overflowed,
            rule,
        };
        if last.range.overflow == Overflow::Rollover
            && !value.negative
            && let Some(shown) = value.rounded(last, last.range.decimals)
            && let Some(bits) = last.rolled_over(&shown)
        {
            return instead(&bits, "rolled over");
        }
        let largest = &self.largest[usize::from(value.negative)];
        match (largest.get_or_init(|| last.largest(value.negative)), &value.exact) {
            (Some(largest), Some(exact)) if exact.compare(&largest.magnitude).is_le() => {
                self.word(&None, "dashes")
            }
            (Some(largest), _) if last.range.overflow == Overflow::Clamp => {
                instead(&largest.bits, "clamped")
            }
            _ if value.negative => self.word(&self.readout.too_low, "too low for the field"),
            _ => self.word(&self.readout.too_high, "too high for the field"),
        }
    }

    /// A word, or else dashes, with the readout's own prefix, suffix and icons.
    fn word(&self, word: &Option<Text>, rule: &'static str) -> Expected {
        let Format { room, fixed, .. } = &self.formats[0];
        let (bits, rule) = match word {
            Some(word) => (text::word(self.wired, &word.source, room.clone()), rule),
            None => (self.wired.dashes(room.clone()), "dashes"),
        };
        Expected { lit: [bits, fixed.clone()].concat(), fit: Fit::Overflowed, rule }
    }
}

struct Value {
    sample: Sample,
    negative: bool,
    /// Infinity has none.
    exact: Option<Exact>,
}

impl Value {
    fn new(sample: Sample) -> Self {
        Self { sample, negative: printed(sample).starts_with('-'), exact: Exact::of(sample) }
    }

    fn compare(&self, limit: Limit) -> Ordering {
        let bound = Exact::new(&limit.digits.to_string(), limit.tens);
        let outward = match &self.exact {
            Some(exact) if exact.digits.is_empty() && limit.digits == 0 => Ordering::Equal,
            Some(_) if self.negative != limit.negative => Ordering::Greater,
            Some(_) if bound.converts_to(self.sample) => Ordering::Equal,
            Some(exact) => exact.compare(&bound),
            None => Ordering::Greater,
        };
        if self.negative { outward.reverse() } else { outward }
    }

    /// The magnitude that a range shows, and its bits.
    fn fitting(&self, format: &Format<'_>) -> Option<(Exact, Vec<Bit>)> {
        format.decimals().find_map(|decimals| {
            let shown = self.rounded(format, decimals)?;
            let bits = format.number(&shown, decimals, self.negative)?;
            Some((shown, bits))
        })
    }

    fn rounded(&self, format: &Format<'_>, decimals: u8) -> Option<Exact> {
        let (exact, tens) = (self.exact.as_ref()?, format.tens(decimals));
        let nearest = exact.nearest(tens, format.range.half_up);
        let cuts = format.range.truncate && !nearest.converts_to(self.sample);
        Some(if cuts { exact.cut(tens).0 } else { nearest })
    }
}
