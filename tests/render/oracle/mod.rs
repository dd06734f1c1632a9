//! The number rules of docs/layout.md once more, slowly and with none of the renderer's code.

mod exact;
mod glass;

use std::fmt::Debug;

use exact::{Exact, printed};
use glass::Glass;
pub(crate) use glass::NUMERALS;
use ht_layout::Panel;
use ht_layout::model::{Bit, Form, Overflow, Pattern, Range};
use ht_render::Fit;

use crate::sample::Sample;

/// What one call did to the RAM.
pub(crate) struct Outcome<'a> {
    pub(crate) before: &'a [u8],
    pub(crate) after: &'a [u8],
    pub(crate) fit: Fit,
}

/// Judges one readout by every bit of the RAM, so also by what it must leave alone.
pub(crate) struct Oracle<'a> {
    panel: &'a Panel,
    name: &'a str,
    form: &'a Form,
    glass: Glass<'a>,
    owned: Vec<Bit>,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(panel: &'a Panel, name: &'a str) -> Self {
        let readout = panel.readouts.iter().find(|readout| readout.name == name).unwrap();
        let glass = Glass { field: &panel.fields[readout.field] };
        Self { panel, name, form: &readout.form, glass, owned: owned(panel, readout.field) }
    }

    pub(crate) fn check_number(&self, sample: Sample, outcome: &Outcome<'_>) {
        let Form::Number(ranges) = self.form else { panic!("{} has a pattern", self.name) };
        self.check(sample, self.number(ranges, sample), outcome);
    }

    pub(crate) fn check_pattern(&self, values: &[i128], outcome: &Outcome<'_>) {
        let Form::Pattern(pattern) = self.form else { panic!("{} has no pattern", self.name) };
        let (bits, fit) = match self.pattern(pattern, values) {
            Some(bits) => (bits, Fit::Shown),
            None => (self.glass.dashes(), Fit::Overflowed),
        };
        self.check(values, ([bits, pattern.icons.clone()].concat(), fit), outcome);
    }

    fn check(&self, value: impl Debug, (lit, fit): (Vec<Bit>, Fit), outcome: &Outcome<'_>) {
        let expected = replaced(self.panel, outcome.before, &self.owned, &lit);
        assert!(
            (outcome.after, outcome.fit) == (&expected, fit),
            "{}({value:?}) shows {:?}, {:?}, and should show {:?}, {fit:?}\n{:?}\n{:?}\n{:?}",
            self.name,
            self.read(outcome.after),
            outcome.fit,
            self.read(&expected),
            self.form,
            outcome.after,
            expected,
        );
    }

    fn read(&self, ram: &[u8]) -> String {
        let is_lit = |bit: &&Bit| {
            let (byte, mask) = self.panel.settings.ram.locate(bit.seg, bit.com).unwrap();
            ram[byte] & mask != 0
        };
        let lit = self.owned.iter().filter(is_lit).map(|bit| (bit.seg, bit.com));
        ht_sim::Glass::new(self.panel.clone()).view_bits(lit).text(&self.glass.field.name)
    }

    fn number(&self, ranges: &[Range], sample: Sample) -> (Vec<Bit>, Fit) {
        let dashes = |fit| ([self.glass.dashes(), ranges[0].icons.clone()].concat(), fit);
        if printed(sample) == "NaN" {
            return dashes(Fit::NotANumber);
        }
        let value =
            Value { sample, negative: printed(sample).starts_with('-'), exact: Exact::of(sample) };

        for (index, range) in ranges.iter().enumerate() {
            let Some((shown, bits)) = self.fitting(range, &value) else { continue };
            let next = ranges.get(index + 1).map(|next| next.from);
            let next = next.map(|(digits, tens)| Exact::new(&digits.to_string(), tens));
            if next.is_none_or(|from| shown.compare(&from).is_lt()) {
                return ([bits, range.icons.clone()].concat(), Fit::Shown);
            }
        }

        let last = ranges.last().unwrap();
        let instead = match last.overflow {
            Overflow::Clamp => self.clamped(last, &value),
            Overflow::Rollover => self.rolled_over(last, &value),
            _ => None,
        };
        match instead {
            Some(bits) => ([bits, last.icons.clone()].concat(), Fit::Overflowed),
            None => dashes(Fit::Overflowed),
        }
    }

    /// The magnitude that a range shows, and its bits.
    fn fitting(&self, range: &Range, value: &Value) -> Option<(Exact, Vec<Bit>)> {
        (range.min_decimals..=range.decimals).rev().find_map(|decimals| {
            let shown = value.rounded(range, decimals)?;
            let negative = value.negative && !shown.digits.is_empty();
            let bits = self.glass.number(&shown.digits, decimals.into(), negative, range.zero_pad);
            Some((shown, bits?))
        })
    }

    /// A number that only lacks a numeral is no excess, and so is not clamped.
    fn clamped(&self, range: &Range, value: &Value) -> Option<Vec<Bit>> {
        let digits = 0..self.glass.digits();
        let highest: String = digits.map(|d| *self.glass.numerals(d).last().unwrap()).collect();
        let mut fitting = Vec::new();
        for decimals in (range.min_decimals..=range.decimals).rev() {
            for digits in (0..highest.len()).map(|first| &highest[first..]) {
                let limit = Exact::new(digits, i32::from(range.exponent) - i32::from(decimals));
                let bits =
                    self.glass.number(digits, decimals.into(), value.negative, range.zero_pad);
                fitting.extend(bits.map(|bits| (limit, bits)));
            }
        }
        let (limit, bits) = fitting.into_iter().max_by(|a, b| a.0.compare(&b.0))?;
        value.exact.as_ref().is_none_or(|exact| exact.compare(&limit).is_gt()).then_some(bits)
    }

    /// It rolls over on those digits, from the right, that have all ten numerals.
    fn rolled_over(&self, range: &Range, value: &Value) -> Option<Vec<Bit>> {
        let digits = (0..self.glass.digits()).rev();
        let wheels = digits.take_while(|&digit| self.glass.numerals(digit).len() == 10).count();
        if value.negative || wheels <= range.decimals.into() {
            return None;
        }
        let digits = format!("{:0>wheels$}", value.rounded(range, range.decimals)?.digits);
        self.glass.number(&digits[digits.len() - wheels..], range.decimals.into(), false, false)
    }

    fn pattern(&self, pattern: &Pattern, values: &[i128]) -> Option<Vec<Bit>> {
        assert_eq!(values.len(), pattern.groups.len());
        let mut bits = pattern.text.clone();
        for (group, value) in pattern.groups.iter().zip(values) {
            let sign = if *value < 0 { "-" } else { "" };
            let text = format!("{sign}{:01$}", value.abs(), group.always);
            let spare = group.digits.len().checked_sub(text.len())?;
            bits.extend(self.glass.write(group.digits.start + spare, &text)?);
        }
        Some(bits)
    }
}

struct Value {
    sample: Sample,
    negative: bool,
    /// Infinity has none.
    exact: Option<Exact>,
}

impl Value {
    fn rounded(&self, range: &Range, decimals: u8) -> Option<Exact> {
        let (exact, tens) = (self.exact.as_ref()?, i32::from(range.exponent) - i32::from(decimals));
        let nearest = exact.nearest(tens);
        Some(if range.truncate && !nearest.converts_to(self.sample) {
            exact.cut(tens).0
        } else {
            nearest
        })
    }
}

/// All that writing to a field may change: its own bits, and the icons of its readouts.
pub(crate) fn owned(panel: &Panel, index: usize) -> Vec<Bit> {
    let field = &panel.fields[index];
    let mut bits = field.minus.clone();
    bits.extend(field.digits.iter().flat_map(|digit| &digit.strokes).map(|(_, bit)| bit));
    bits.extend(field.marks.values().flatten());
    for readout in panel.readouts.iter().filter(|readout| readout.field == index) {
        match &readout.form {
            Form::Number(ranges) => bits.extend(ranges.iter().flat_map(|range| &range.icons)),
            Form::Pattern(pattern) => bits.extend(&pattern.icons),
            other => panic!("the oracle does not know {other:?}"),
        }
    }
    bits
}

/// `ram` with `out` put out, and then `lit` lit.
pub(crate) fn replaced(panel: &Panel, ram: &[u8], out: &[Bit], lit: &[Bit]) -> Vec<u8> {
    let mut ram = ram.to_vec();
    for (bits, on) in [(out, false), (lit, true), (&panel.always_on, true)] {
        for bit in bits {
            let (byte, mask) = panel.settings.ram.locate(bit.seg, bit.com).unwrap();
            ram[byte] = if on { ram[byte] | mask } else { ram[byte] & !mask };
        }
    }
    ram
}
