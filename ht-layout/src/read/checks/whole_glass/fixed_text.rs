//! No letter of a readout's fixed text passes for a numeral of its number.

use std::collections::{BTreeMap, HashMap};

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use super::{Accepted, how_to_accept};
use crate::Panel;
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field, Form, Limit, Range, Readout, Text, USUAL_MARKS};
use crate::read::syntax::{self, Layout};

pub(super) fn check(panel: &Panel, layout: &Layout, accepted: &mut Accepted, report: &mut Report) {
    let mut glyphs = HashMap::new();
    for (readout, entry) in panel.readouts.iter().zip(layout.readouts.good_entries()) {
        let (field, Some(table)) = (&panel.fields[readout.field], entry.value.good()) else {
            continue;
        };
        let glyphs = glyphs.entry(readout.field).or_insert_with(|| Glyphs::new(field));
        let mut warned = Vec::new();
        for side in sides(readout, table, field, glyphs) {
            let risk = (readout.name.as_str(), side.key);
            if let Some((letter, numeral)) =
                side.false_numeral(field, glyphs, readout.notation.radix)
                && !accepted.covers(risk)
                && !warned.contains(&side.key)
            {
                warned.push(side.key);
                let (letter, name) = (quoted(letter.to_string()), quoted(&readout.name));
                report.add(
                    Diagnostic::warning(format!(
                        "{letter} can pass for a numeral of readout {name}"
                    ))
                    .at(side.span, format!("{letter} looks like {numeral}"))
                    .at(entry.span, "this number can stand next to it")
                    .help("put a space between them, or draw the letter another way under `glyphs`")
                    .help(how_to_accept(risk)),
                );
            }
        }
    }
}

/// Fixed text on one side of a number that can touch it.
struct Side<'a> {
    key: &'static str,
    span: Span,
    letters: &'a BTreeMap<usize, char>,
    bits: &'a [Bit],
    /// The number's digit that is nearest to it.
    edge: usize,
    /// -1 if it is left of the number, and 1 if it is right.
    direction: isize,
}

fn sides<'a>(
    readout: &'a Readout,
    table: &syntax::Readout,
    field: &Field,
    glyphs: &Glyphs<'_>,
) -> Vec<Side<'a>> {
    let mut sides = Vec::new();
    match &readout.form {
        Form::Pattern(pattern) => {
            let (key, span, letters) = ("pattern", table.pattern.span, &pattern.letters);
            for group in &pattern.groups {
                for (edge, direction) in [(group.digits.start, -1), (group.digits.end - 1, 1)] {
                    sides.push(Side { key, span, letters, bits: &pattern.text, edge, direction });
                }
            }
        }
        Form::Number(ranges) => {
            for (index, (range, keys)) in ranges.iter().zip(table.formats()).enumerate() {
                let fills = can_fill(readout, range, ranges.get(index + 1), field);
                let left = readout.notation.align_left;
                // A number at the left moves right to meet its point, or past a digit that cannot draw it.
                let is_odd = |digit| glyphs.lacks_any(digit, "0123456789-");
                let may_move = || {
                    range.decimals > 0 || readout.notation.plus || range.digits.clone().any(is_odd)
                };
                if fills || left || range.zero_pad {
                    let span =
                        if keys.prefix.is_given() { keys.prefix } else { &table.prefix }.span;
                    let (Text { letters, bits, .. }, edge) = (&range.prefix, range.digits.start);
                    sides.push(Side { key: "prefix", span, letters, bits, edge, direction: -1 });
                }
                if fills || !left || may_move() {
                    let span =
                        if keys.suffix.is_given() { keys.suffix } else { &table.suffix }.span;
                    let (Text { letters, bits, .. }, edge) = (&range.suffix, range.digits.end - 1);
                    sides.push(Side { key: "suffix", span, letters, bits, edge, direction: 1 });
                }
            }
        }
    }
    sides
}

/// Whether a range can have a number that takes all its digits, given the readout's limits and the
/// `next` range.
fn can_fill(readout: &Readout, range: &Range, next: Option<&Range>, field: &Field) -> bool {
    let scale = i32::from(range.decimals) - i32::from(range.exponent);
    let shown = |digits: u64, tens: i32| digits as f64 * 10_f64.powi(tens + scale);
    let below_next =
        next.map_or(f64::INFINITY, |next| shown(next.from.0, next.from.1).ceil() - 1.0);
    // The margin is for a limit such as 0.29, whose product falls just short in floats.
    let round = |it: f64| if range.truncate { (it + 1e-9).floor() } else { it.round() };
    let [lowest, highest] = readout.limits;
    let signs = [
        (lowest, true, field.minus.is_empty()),
        (highest, false, readout.notation.plus && field.plus.is_empty()),
    ];
    signs.into_iter().any(|(limit, negative, sign_takes_a_digit)| {
        let largest = match limit {
            Some(Limit { digits: 0, .. }) if negative => return false,
            Some(limit) if limit.negative != negative => return false,
            Some(limit) => round(shown(limit.digits, limit.tens)).min(below_next),
            None => below_next,
        };
        let numerals = range.digits.len() - usize::from(sign_takes_a_digit);
        numerals <= usize::from(range.decimals) + 1
            || largest >= f64::from(readout.notation.radix).powi(numerals as i32 - 1)
    })
}

impl Side<'_> {
    /// The first letter that would read as part of the number, and the numeral that it looks like.
    /// Numerals in the text are meant as such, as in the suffix `00`.
    fn false_numeral(&self, field: &Field, glyphs: &Glyphs<'_>, radix: u8) -> Option<(char, char)> {
        let mut last = self.edge;
        loop {
            let digit = last.checked_add_signed(self.direction)?;
            let &letter = self.letters.get(&digit)?;
            if self.has_symbol_after(field, digit.min(last)) {
                return None;
            }
            if !letter.is_ascii_digit() {
                let bits = glyphs.character(digit, letter)?;
                let is_like = |&it: &char| glyphs.numeral(digit, it).as_ref() == Some(&bits);
                let hexadecimal = || ('A'..='F').filter(|_| radix == 16).find(is_like);
                return Some((letter, glyphs.numeral_like(digit, &bits).or_else(hexadecimal)?));
            }
            last = digit;
        }
    }

    /// Whether it lights a mark such as `°` after a digit, which no number has within it.
    fn has_symbol_after(&self, field: &Field, digit: usize) -> bool {
        field.marks_on_glass().any(|(mark, after, bits)| {
            after == digit
                && !USUAL_MARKS.contains(&mark)
                && bits.iter().all(|it| self.bits.contains(it))
        })
    }
}
