//! The field can draw the plus, the numerals and the group mark that a readout asks for.

use std::collections::BTreeMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Span};

use super::{NumberDigits, NumbersReadTrue};
use crate::model::Bit;
use crate::model::glyphs::{Glyphs, Meaning};

impl NumbersReadTrue<'_> {
    /// Checks that a number in `room` can have a plus.
    pub(crate) fn plus(&self, room: &NumberDigits, span: Span) -> Result<(), Diagnostic> {
        let Some(glyphs) = self.glyphs().filter(|glyphs| glyphs.plus().is_none()) else {
            return Ok(());
        };
        let draws = |digit| glyphs.character(digit, '+').is_some_and(|bits| !bits.is_empty());
        let has_plus =
            self.has_plus.get_or_init(|| (0..self.field.digits.len()).map(draws).collect());
        if has_plus[room.digits.start..room.digits.end - 1].contains(&true) {
            return Ok(());
        }
        let title = format!("field {} cannot show a plus", quoted(&self.field.name));
        let error = Diagnostic::error(title).at(span, "");
        Err(if self.field.plus.is_empty() {
            error
                .note("it has no `plus`, and no digit before the number's last can draw `+`")
                .help("give the field the bits of its `plus`, or draw \"+\" under its `glyphs`")
        } else {
            error.note("its `plus` shares a bit with a stroke or a point")
        })
    }

    /// Checks that no two numerals of `radix` look the same on a digit of `room`.
    pub(crate) fn radix(
        &self,
        room: &NumberDigits,
        radix: u8,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let Some(glyphs) = self.glyphs() else { return Ok(()) };
        let all = 0..self.field.digits.len();
        let alike =
            self.alike.get_or_init(|| all.map(|digit| first_alike(glyphs, digit)).collect());
        for digit in room.digits.clone() {
            if let Some((low, high)) = alike[digit].filter(|&(_, high)| high < radix.into()) {
                let name = quoted(&self.field.name);
                let title =
                    format!("{low:X} and {high:X} look the same on digit {digit} of {name}");
                return Err(Diagnostic::error(title)
                    .at(span, "this needs both as numerals")
                    .help("draw them apart under `glyphs`"));
            }
        }
        Ok(())
    }

    /// Checks the `mark` between groups of digits. `decimals` is where the layout asks for any.
    pub(crate) fn group(
        &self,
        mark: char,
        span: Span,
        decimals: Option<Span>,
    ) -> Result<(), Diagnostic> {
        let (name, text) = (quoted(&self.field.name), quoted(mark.to_string()));
        if !self.field.has_mark(mark) {
            return Err(Diagnostic::error(format!("field {name} has no mark {text}"))
                .at(span, "")
                .help("if the glass has it, give its bits under the field's `marks`"));
        }
        let Some(glyphs) = self.glyphs() else { return Ok(()) };
        let places = || self.field.places_of(mark);
        if places().all(|(after, _)| glyphs.mark(mark, after).is_none()) {
            return Err(Diagnostic::error(format!("field {name} cannot show its mark {text}"))
                .at(span, "it shares a bit with a stroke, a sign or another point"));
        }
        let is_point = |&bit: &Bit| matches!(glyphs.meaning(bit), Some(Meaning::Point(_)));
        let passes_for_point = |(after, bits): (usize, &[Bit])| {
            bits.iter().all(is_point) && glyphs.mark(mark, after).is_some()
        };
        match decimals {
            Some(decimals) if places().any(passes_for_point) => {
                Err(Diagnostic::error(format!("{text} between groups would pass for the point"))
                    .at(span, "")
                    .at(decimals, "this gives the number a point")
                    .help("remove one of them"))
            }
            _ => Ok(()),
        }
    }
}

/// The two numerals up to 15 that look the same on a digit, where the higher is least.
fn first_alike(glyphs: &Glyphs<'_>, digit: usize) -> Option<(u32, u32)> {
    let mut seen = BTreeMap::new();
    ('0'..='9').chain('A'..='F').zip(0..).find_map(|(character, numeral)| {
        let bits = glyphs.numeral(digit, character).filter(|bits| !bits.is_empty())?;
        Some((seen.insert(bits, numeral)?, numeral))
    })
}
