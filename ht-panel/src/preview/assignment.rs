//! `NAME=VALUE`, as calls of a frame's methods.

use std::fmt;
use std::str::FromStr;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, quoted, suggestion};
use ht_layout::__private::names;
use ht_layout::Panel;
use ht_layout::model::Form;
use ht_layout::tables::Arena;
use ht_render::Fit;

use super::call::{Call, Renderer};
use super::number::{Argument, parse_groups};

/// A value for an element, as text.
#[derive(Clone, Debug)]
pub struct Assignment {
    name: String,
    value: String,
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text.split_once('=').ok_or("expected a name, `=` and a value")?;
        Ok(Self { name: name.into(), value: value.into() })
    }
}

impl fmt::Display for Assignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&quoted(format!("{}={}", self.name, self.value)))
    }
}

/// The RAM image after the assignments, and what became of each.
pub fn render(
    panel: &Panel,
    assignments: &[Assignment],
) -> Result<(Vec<u8>, Vec<Fit>), Diagnostic> {
    let calls = assignments.iter().map(|assignment| {
        assignment.calls(panel).map_err(|mistake| match mistake {
            Mistake::Name(diagnostic) => diagnostic,
            Mistake::Value(what) => Diagnostic::error(format!("{assignment}: expected {what}")),
        })
    });
    let calls: Vec<Vec<Call>> = calls.collect::<Result<_, _>>()?;
    let (ram, fits) = Renderer::new(panel, &Arena::new()).render(calls.iter().flatten());
    // Only icons take several calls, and they always fit.
    let mut fits = fits.into_iter();
    Ok((ram, calls.iter().filter_map(|calls| fits.nth(calls.len() - 1)).collect()))
}

/// Why an assignment is no call.
pub(crate) enum Mistake {
    /// The layout has no such element, icon or option.
    Name(Diagnostic),
    /// What the value should have been.
    Value(String),
}

#[derive(Clone, Copy)]
enum Element {
    Readout(usize),
    Field(usize),
    Words(usize),
    Bar(usize),
    Choice(usize),
    Icon,
    Bit,
}

fn elements(panel: &Panel) -> Vec<(&str, Element)> {
    let readouts = (0..).map(Element::Readout).zip(&panel.readouts).map(|(to, it)| (&*it.name, to));
    let fields = (0..).map(Element::Field).zip(&panel.fields).map(|(to, it)| (&*it.name, to));
    let words = (0..).map(Element::Words).zip(&panel.words).map(|(to, it)| (&*it.name, to));
    let bars = (0..).map(Element::Bar).zip(&panel.bars).map(|(to, it)| (&*it.name, to));
    let choices = (0..).map(Element::Choice).zip(&panel.choices).map(|(to, it)| (&*it.name, to));
    let always = [("icon", Element::Icon), ("bit", Element::Bit)];
    readouts.chain(fields).chain(words).chain(bars).chain(choices).chain(always).collect()
}

/// A name may be spelled as the layout or as Rust has it.
fn find<'a>(
    kind: &str,
    name: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, Mistake> {
    let plain = name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-".contains(letter));
    let wanted = names::snake(name);
    known.clone().position(|known| plain && names::snake(known) == wanted).ok_or_else(|| {
        let error = Diagnostic::error(format!("the layout has no {kind} {}", quoted(name)));
        Mistake::Name(error.helps(suggestion(name, known)))
    })
}

impl Assignment {
    pub(crate) fn new(name: &str, value: &str) -> Self {
        Self { name: name.into(), value: value.into() }
    }

    /// At least one.
    pub(crate) fn calls(&self, panel: &Panel) -> Result<Vec<Call>, Mistake> {
        let (elements, value) = (elements(panel), self.value.as_str());
        let known = elements.iter().map(|&(name, _)| name);
        let expected = |what: &str| Mistake::Value(what.into());
        let call = match elements[find("readout, field, words, bar or choice", &self.name, known)?]
            .1
        {
            Element::Field(index) => Call::Text(index, value.to_owned()),
            Element::Readout(index) => readout(panel, index, value).map_err(Mistake::Value)?,
            Element::Words(index) => {
                let options = panel.words[index].options.iter().map(|(name, _)| name.as_str());
                Call::Word(index, find("word", value, options)?)
            }
            Element::Bar(index) => bar(index, value.trim())
                .ok_or_else(|| expected("a count of steps, or a fraction such as 40/100"))?,
            Element::Choice(index) => {
                let options = panel.choices[index].options.iter().map(|(name, _)| name.as_str());
                match find("option", value, options) {
                    Err(_) if ["", "none"].contains(&value) => Call::Choice(index, None),
                    found => Call::Choice(index, Some(found?)),
                }
            }
            Element::Icon => {
                let icons = panel.icons.iter().map(|icon| icon.name.as_str());
                let icon =
                    |name: &str| Ok(Call::Icon(find("icon", name.trim(), icons.clone())?, true));
                return value.split(',').map(icon).collect();
            }
            Element::Bit => pair(value, ',')
                .filter(|&(seg, com)| panel.settings.ram.locate(seg, com).is_some())
                .map(|(seg, com)| Call::Bit(seg, com, true))
                .ok_or_else(|| expected("a SEG,COM that the chip has"))?,
        };
        Ok(vec![call])
    }
}

/// The error says what was expected.
fn readout(panel: &Panel, index: usize, text: &str) -> Result<Call, String> {
    let readout = &panel.readouts[index];
    if let Form::Pattern(pattern) = &readout.form {
        let count = counted(pattern.groups.len(), "whole number");
        let values = parse_groups(&pattern.groups, text)
            .ok_or(format!("{count}, separated by `:` or `,`"))?;
        return Ok(Call::Pattern(index, values));
    }
    let number = match readout.notation.radix {
        10 => {
            Argument::parse(text.trim()).ok_or("a number, such as 12.34, -5, 0.29f32, nan or none")
        }
        _ => Argument::parse_whole(text.trim()).ok_or("a whole number, such as 47, 0x2f or none"),
    };
    Ok(Call::Number(index, number?))
}

fn pair<T: FromStr>(text: &str, separator: char) -> Option<(T, T)> {
    let (first, second) = text.split_once(separator)?;
    Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
}

fn bar(index: usize, text: &str) -> Option<Call> {
    match pair(text, '/') {
        Some((part, whole)) => Some(Call::Fraction(index, part, whole)),
        None => text.parse().ok().map(|count| Call::Steps(index, count)),
    }
}
