//! What a field's digits can draw, from its wiring and the usual shapes of the numerals.

use ht_layout::model::{Bit, Digit, Field};
use ht_render::Strokes;

pub(crate) const NUMERALS: [&str; 10] =
    ["abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg"];

pub(super) struct Glass<'a> {
    pub(super) field: &'a Field,
}

impl Glass<'_> {
    pub(super) fn digits(&self) -> usize {
        self.field.digits.len()
    }

    /// The bits of a numeral, a minus or a space, if they light its strokes and no others.
    pub(super) fn draw(&self, digit: usize, character: char) -> Option<Vec<Bit>> {
        let usual = match character {
            ' ' => "",
            '-' => "g",
            numeral => NUMERALS[numeral.to_digit(10).unwrap() as usize],
        };
        let digit = &self.field.digits[digit];
        let own = digit.glyphs.get(&character).or(self.field.glyphs.get(&character));
        exactly(digit, own.copied().unwrap_or_else(|| strokes(usual)))
    }

    /// The bits of one character a digit from `first` on, if all can be drawn.
    pub(super) fn write(&self, first: usize, text: &str) -> Option<Vec<Bit>> {
        let each = (first..).zip(text.chars()).map(|(digit, numeral)| self.draw(digit, numeral));
        Some(each.collect::<Option<Vec<_>>>()?.concat())
    }

    pub(super) fn dashes(&self) -> Vec<Bit> {
        self.field.digits.iter().filter_map(|digit| exactly(digit, Strokes::G)).flatten().collect()
    }

    /// The bits of a number that has the last `decimals` of its `digits` after the point.
    pub(super) fn number(
        &self,
        digits: &str,
        decimals: usize,
        negative: bool,
        zero_pad: bool,
    ) -> Option<Vec<Bit>> {
        let digits = format!("{digits:0>0$}", decimals + 1);
        let spare = self.digits().checked_sub(digits.len())?;
        let mut bits = self.write(spare, &digits)?;
        if decimals > 0 {
            bits.extend(self.field.marks.get(&('.', self.digits() - 1 - decimals))?);
        }

        let mut padding = 0..spare;
        if negative && !self.field.minus.is_empty() {
            bits.extend(&self.field.minus);
        } else if negative {
            let sign = match zero_pad {
                true => (0..spare).find(|&digit| self.draw(digit, '-').is_some())?,
                false => spare.checked_sub(1)?,
            };
            bits.extend(self.draw(sign, '-')?);
            padding.start = sign + 1;
        }
        if zero_pad {
            bits.extend(padding.filter_map(|digit| self.draw(digit, '0')).flatten());
        }
        Some(bits)
    }

    /// The numerals that a digit can draw, in order.
    pub(super) fn numerals(&self, digit: usize) -> Vec<char> {
        ('0'..='9').filter(|&numeral| self.draw(digit, numeral).is_some()).collect()
    }
}

fn strokes(names: &str) -> Strokes {
    let all = [Strokes::A, Strokes::B, Strokes::C, Strokes::D, Strokes::E, Strokes::F, Strokes::G];
    names.bytes().fold(Strokes::NONE, |set, name| set | all[usize::from(name - b'a')])
}

fn exactly(digit: &Digit, wanted: Strokes) -> Option<Vec<Bit>> {
    let wired = || digit.strokes.iter();
    let bits: Vec<Bit> = wired().filter(|(s, _)| wanted.contains(*s)).map(|&(_, b)| b).collect();
    let lit = wired().filter(|(_, bit)| bits.contains(bit));
    (lit.fold(Strokes::NONE, |set, &(stroke, _)| set | stroke) == wanted).then_some(bits)
}
