//! The rules of docs/numbers.md and docs/text.md once more, slowly and with none of the renderer's code.

mod exact;
mod field;
mod font;
mod format;
mod laid;
mod number;
mod pattern;
mod ram;
mod text;

use std::fmt::Debug;

pub(crate) use field::WiredField;
pub(crate) use font::NUMERALS;
use ht_layout::Panel;
use ht_layout::model::{Bit, Form};
use ht_render::Fit;
use laid::Laid;
use number::Number;
pub(crate) use ram::replaced;
use ram::{owned, parent_signs};
pub(crate) use text::Route;

use crate::sample::Sample;

/// What one call did to the RAM.
pub(crate) struct RamChange<'a> {
    pub(crate) before: &'a [u8],
    pub(crate) after: &'a [u8],
    pub(crate) fit: Fit,
}

/// What a call should do, and the name of the rule that decides it.
struct Expected {
    lit: Vec<Bit>,
    fit: Fit,
    rule: &'static str,
}

/// Judges one readout or field by every bit of the RAM, so also by what it must leave alone.
///
/// Each check gives the name of the rule that applied, for a test to see what it has reached.
pub(crate) struct Oracle<'a> {
    panel: &'a Panel,
    name: &'a str,
    form: Option<&'a Form>,
    number: Option<Number<'a>>,
    wired: WiredField<'a>,
    owned: Vec<Bit>,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(panel: &'a Panel, name: &'a str) -> Self {
        let readout = panel.readouts.iter().find(|readout| readout.name == name);
        let field = panel.fields.iter().position(|field| field.name == name);
        let field = readout.map(|readout| readout.field).or(field).unwrap();
        let wired = WiredField { field: &panel.fields[field] };
        let number = readout.and_then(|readout| match &readout.form {
            Form::Number(ranges) => Some(Number::new(wired, readout, ranges)),
            _ => None,
        });
        let form = readout.map(|readout| &readout.form);
        let mut owned = owned(panel, field);
        owned.extend(readout.iter().flat_map(|_| parent_signs(panel, field)));
        Self { panel, name, form, number, wired, owned }
    }

    pub(crate) fn check_number(&self, value: Option<Sample>, got: &RamChange<'_>) -> &'static str {
        let Some(number) = &self.number else { panic!("{} shows no number", self.name) };
        self.check(value, number.expected(value), got)
    }

    pub(crate) fn check_pattern(&self, values: &[i128], got: &RamChange<'_>) -> &'static str {
        let Some(Form::Pattern(form)) = self.form else { panic!("{} has no pattern", self.name) };
        self.check(values, pattern::expected(self.wired, form, values), got)
    }

    pub(crate) fn check_text(&self, text: &str, route: Route, got: &RamChange<'_>) -> &'static str {
        self.check((text, route), text::expected(self.wired, text, route), got)
    }

    /// Whether a text fits from a digit on, with each of its marks joined.
    pub(crate) fn joins_from(&self, text: &str, start: usize) -> bool {
        let room = start..self.wired.digits().end;
        let laid = Laid::left(self.wired, &Vec::from_iter(text.chars()), room);
        !laid.cut && !laid.stray
    }

    pub(crate) fn text_fit(&self, text: &str) -> Fit {
        text::expected(self.wired, text, Route::Set).fit
    }

    /// A clear frame with a right-aligned text, if that is whole and ends on the last digit.
    pub(crate) fn flush_right(&self, text: &str) -> Option<Vec<u8>> {
        let laid = Laid::right(self.wired, &Vec::from_iter(text.chars()), self.wired.digits());
        let clear = vec![0; self.panel.settings.ram.bytes()];
        (laid.is_whole() && laid.digits.end == self.wired.digits().end)
            .then(|| replaced(self.panel, &clear, &[], &laid.bits()))
    }

    fn check(&self, value: impl Debug, expected: Expected, got: &RamChange<'_>) -> &'static str {
        let Expected { lit, fit, rule } = expected;
        let ram = replaced(self.panel, got.before, &self.owned, &lit);
        assert!(
            (got.after, got.fit) == (&ram, fit),
            "{}({value:?}) shows {:?}, {:?}, and should show {:?}, {fit:?} ({rule})\n{:?}\n{ram:?}",
            self.name,
            self.read(got.after),
            got.fit,
            self.read(&ram),
            got.after,
        );
        rule
    }

    fn read(&self, ram: &[u8]) -> String {
        ht_sim::Glass::new(self.panel.clone()).view_ram(ram).text(&self.wired.field.name)
    }
}
