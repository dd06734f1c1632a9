//! The rules of docs/numbers.md and docs/text.md once more, slowly and with none of the renderer's code.

mod exact;
mod format;
mod glass;
mod laid;
mod number;
mod pattern;
mod ram;
mod text;

use std::fmt::Debug;

pub(crate) use glass::{Glass, NUMERALS};
use ht_layout::Panel;
use ht_layout::model::{Bit, Form};
use ht_render::Fit;
use laid::Laid;
use number::Number;
use ram::owned;
pub(crate) use ram::replaced;
pub(crate) use text::Route;

use crate::sample::Sample;

/// What one call did to the RAM.
pub(crate) struct Outcome<'a> {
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
    glass: Glass<'a>,
    owned: Vec<Bit>,
}

impl<'a> Oracle<'a> {
    pub(crate) fn new(panel: &'a Panel, name: &'a str) -> Self {
        let readout = panel.readouts.iter().find(|readout| readout.name == name);
        let field = panel.fields.iter().position(|field| field.name == name);
        let field = readout.map(|readout| readout.field).or(field).unwrap();
        let glass = Glass { field: &panel.fields[field] };
        let number = readout.and_then(|readout| match &readout.form {
            Form::Number(ranges) => Some(Number::new(glass, readout, ranges)),
            _ => None,
        });
        let form = readout.map(|readout| &readout.form);
        Self { panel, name, form, number, glass, owned: owned(panel, field) }
    }

    pub(crate) fn check_number(&self, value: Option<Sample>, got: &Outcome<'_>) -> &'static str {
        let Some(number) = &self.number else { panic!("{} shows no number", self.name) };
        self.check(value, number.expected(value), got)
    }

    pub(crate) fn check_pattern(&self, values: &[i128], got: &Outcome<'_>) -> &'static str {
        let Some(Form::Pattern(form)) = self.form else { panic!("{} has no pattern", self.name) };
        self.check(values, pattern::expected(self.glass, form, values), got)
    }

    pub(crate) fn check_text(&self, text: &str, route: Route, got: &Outcome<'_>) -> &'static str {
        self.check((text, route), text::expected(self.glass, text, route), got)
    }

    /// A clear frame with a right-aligned text, if that is whole and ends on the last digit.
    pub(crate) fn flush_right(&self, text: &str) -> Option<Vec<u8>> {
        let laid = Laid::right(self.glass, &Vec::from_iter(text.chars()), self.glass.digits());
        let clear = vec![0; self.panel.settings.ram.bytes()];
        (laid.is_whole() && laid.digits.end == self.glass.digits().end)
            .then(|| replaced(self.panel, &clear, &[], &laid.bits()))
    }

    fn check(&self, value: impl Debug, expected: Expected, got: &Outcome<'_>) -> &'static str {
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
        ht_sim::Glass::new(self.panel.clone()).view_ram(ram).text(&self.glass.field.name)
    }
}
