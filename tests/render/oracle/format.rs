//! How one range of a readout draws a number between its prefix and its suffix.

use std::ops;

use ht_layout::model::{Bit, Notation, Range};

use super::WiredField;
use super::exact::Exact;
use super::laid::Laid;

pub(super) struct Format<'a> {
    wired: WiredField<'a>,
    notation: Notation,
    pub(super) range: &'a Range,
    /// The digits of the number.
    pub(super) room: ops::Range<usize>,
    /// The bits of the prefix, the suffix and the icons.
    pub(super) fixed: Vec<Bit>,
}

/// The largest number of one sign that fits.
pub(super) struct Largest {
    pub(super) magnitude: Exact,
    pub(super) bits: Vec<Bit>,
}

impl<'a> Format<'a> {
    pub(super) fn new(wired: WiredField<'a>, notation: Notation, range: &'a Range) -> Self {
        let [prefix, suffix] =
            [&range.prefix, &range.suffix].map(|text| Vec::from_iter(text.source.chars()));
        let prefix = Laid::left(wired, &prefix, wired.digits());
        let suffix = Laid::suffix(wired, &suffix);
        assert!(prefix.is_whole() && suffix.is_whole(), "the reader should refuse {range:?}");
        let fixed = [prefix.bits(), suffix.bits(), range.icons.clone()].concat();
        Self { wired, notation, range, room: prefix.digits.end..suffix.digits.start, fixed }
    }

    /// The counts of decimals, in the order in which they are tried.
    pub(super) fn decimals(&self) -> impl Iterator<Item = u8> {
        (self.range.min_decimals..=self.range.decimals).rev()
    }

    /// The power of ten of the last digit.
    pub(super) fn tens(&self, decimals: u8) -> i32 {
        i32::from(self.range.exponent) - i32::from(decimals)
    }

    /// The bits of a rounded number, if it fits.
    pub(super) fn number(&self, shown: &Exact, decimals: u8, negative: bool) -> Option<Vec<Bit>> {
        let sign = match negative {
            _ if shown.digits.is_empty() => None,
            true => Some('-'),
            false => self.notation.plus.then_some('+'),
        };
        let numerals = shown.numerals(self.notation.radix);
        self.ends().find_map(|end| self.at(end, &numerals, decimals, sign, self.range.zero_pad))
    }

    pub(super) fn largest(&self, negative: bool) -> Option<Largest> {
        let mut fitting = Vec::new();
        for end in self.ends() {
            let mut highest = String::new();
            for digit in (self.room.start..end).rev() {
                let Some(numeral) = self.numerals(digit).pop() else { break };
                highest.insert(0, numeral);
                let units = u128::from_str_radix(&highest, self.notation.radix.into()).unwrap();
                for decimals in self.decimals() {
                    let magnitude = Exact::new(&units.to_string(), self.tens(decimals));
                    let bits = self.number(&magnitude, decimals, negative);
                    fitting.extend(bits.map(|bits| Largest { magnitude, bits }));
                }
            }
        }
        fitting.into_iter().max_by(|a, b| a.magnitude.compare(&b.magnitude))
    }

    /// It rolls over on those digits, from the right, that have all numerals.
    pub(super) fn rolled_over(&self, shown: &Exact) -> Option<Vec<Bit>> {
        let radix = self.notation.radix;
        let is_wheel = |&digit: &usize| self.numerals(digit).len() == usize::from(radix);
        let wheels = self.room.clone().rev().take_while(is_wheel).count();
        if wheels <= self.range.decimals.into() {
            return None;
        }
        let numerals = format!("{:0>wheels$}", shown.numerals(radix));
        let low = &numerals[numerals.len() - wheels..];
        self.at(self.room.end, low, self.range.decimals, None, false)
    }

    fn numerals(&self, digit: usize) -> Vec<char> {
        self.wired.numerals(digit, self.notation.radix)
    }

    /// The digits before which a number may end, in the order in which they are tried.
    fn ends(&self) -> ops::RangeInclusive<usize> {
        let first = if self.notation.align_left { self.room.start + 1 } else { self.room.end };
        first..=self.room.end
    }

    fn at(
        &self,
        end: usize,
        numerals: &str,
        decimals: u8,
        sign: Option<char>,
        zero_pad: bool,
    ) -> Option<Vec<Bit>> {
        let (wired, decimals) = (self.wired, usize::from(decimals));
        let numerals = format!("{numerals:0>0$}", decimals + 1);
        let first = end.checked_sub(numerals.len()).filter(|&first| first >= self.room.start)?;
        let units = end - 1 - decimals;
        let mut bits = wired.write(first, &numerals)?;
        if decimals > 0 {
            bits.extend(wired.mark('.', units)?);
        }

        let mut padding = self.room.start..first;
        if let Some(own) = sign.and_then(|sign| wired.own(sign)) {
            bits.extend(own);
        } else if let Some(sign) = sign {
            let digit = match zero_pad {
                true => padding.clone().find(|&digit| wired.draw(digit, sign).is_some())?,
                false => padding.clone().last()?,
            };
            bits.extend(wired.draw(digit, sign)?);
            padding.start = digit + 1;
        }
        let zeros = Vec::from_iter(padding.filter(|&at| zero_pad && wired.draw(at, '0').is_some()));
        bits.extend(zeros.iter().flat_map(|&digit| wired.draw(digit, '0').unwrap()));

        if let Some(mark) = self.notation.group {
            let grouped =
                zeros.into_iter().chain(first..units).filter(|at| (units - at).is_multiple_of(3));
            bits.extend(grouped.filter_map(|digit| wired.mark(mark, digit)).flatten());
        }
        Some(bits)
    }
}
