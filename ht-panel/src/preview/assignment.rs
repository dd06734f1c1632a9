//! `NAME=VALUE`, carried out on the tables that `panel!` would compile.

use std::fmt;
use std::str::FromStr;

use ht_layout::diagnostics::Diagnostic;
use ht_layout::diagnostics::wording::{counted, quoted, suggestion};
use ht_layout::tables::{Arena, ReadoutTable, Tables};
use ht_layout::{Panel, names};
use ht_render::__private::{Tail, switch};
use ht_render::{BarMut, Fit};

use super::readout::Readout;

/// One call of a setter.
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
    let arena = Arena::new();
    let tables = Tables::new(panel, &arena);
    let mut ram = tables.blank.clone();
    let fits = assignments.iter().map(|assignment| assignment.apply(panel, &tables, &mut ram));
    let fits = fits.collect::<Result<_, _>>()?;
    Ok((ram, fits))
}

#[derive(Clone, Copy)]
enum Target {
    Readout(usize),
    Field(usize),
    Bar(usize),
    Choice(usize),
    Icon,
    Bit,
}

fn targets(panel: &Panel) -> Vec<(&str, Target)> {
    let readouts = (0..).map(Target::Readout).zip(&panel.readouts).map(|(to, it)| (&*it.name, to));
    let fields = (0..).map(Target::Field).zip(&panel.fields).map(|(to, it)| (&*it.name, to));
    let bars = (0..).map(Target::Bar).zip(&panel.bars).map(|(to, it)| (&*it.name, to));
    let choices = (0..).map(Target::Choice).zip(&panel.choices).map(|(to, it)| (&*it.name, to));
    let always = [("icon", Target::Icon), ("bit", Target::Bit)];
    readouts.chain(fields).chain(bars).chain(choices).chain(always).collect()
}

/// A name may be spelled as the layout or as Rust has it.
fn find<'a>(
    kind: &str,
    name: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Result<usize, Diagnostic> {
    let plain = name.chars().all(|letter| letter.is_ascii_alphanumeric() || "_-".contains(letter));
    let wanted = names::snake(name);
    known.clone().position(|known| plain && names::snake(known) == wanted).ok_or_else(|| {
        Diagnostic::error(format!("the layout has no {kind} {}", quoted(name)))
            .helps(suggestion(name, known))
    })
}

impl Assignment {
    fn apply(&self, panel: &Panel, tables: &Tables<'_>, ram: &mut [u8]) -> Result<Fit, Diagnostic> {
        let (targets, value) = (targets(panel), self.value.as_str());
        let known = targets.iter().map(|&(name, _)| name);
        let expected = |what: &str| Diagnostic::error(format!("{self}: expected {what}"));
        match targets[find("readout, field, bar or choice", &self.name, known)?].1 {
            Target::Field(index) => Ok(tables.set_text(ram, index, value, Tail::Dropped)),
            Target::Readout(index) => {
                let readout = Readout { tables, index, ram };
                match &tables.readouts[index].1 {
                    ReadoutTable::Number(table) if table.radix != 10 => readout
                        .integer(value.trim())
                        .ok_or_else(|| expected("a whole number, such as 47, 0x2f or none")),
                    ReadoutTable::Number(_) => readout.number(value.trim()).ok_or_else(|| {
                        expected("a number, such as 12.34, -5, 0.29f32, nan or none")
                    }),
                    ReadoutTable::Pattern(table) => {
                        readout.groups(table.groups, value).ok_or_else(|| {
                            let count = counted(table.groups.len(), "whole number");
                            expected(&format!("{count}, parted by `:` or `,`"))
                        })
                    }
                }
            }
            Target::Bar(index) => bar(BarMut::new(ram, &tables.bars[index]), value.trim())
                .ok_or_else(|| expected("a count of steps, or a fraction such as 40/100")),
            Target::Choice(index) => {
                let options = panel.choices[index].options.iter().map(|(name, _)| name.as_str());
                let chosen = match find("option", value, options) {
                    Err(_) if ["", "none"].contains(&value) => None,
                    found => Some(found?),
                };
                tables.choices[index].choose(ram, chosen);
                Ok(Fit::Shown)
            }
            Target::Icon => {
                let icons = panel.icons.iter().map(|icon| icon.name.as_str());
                for name in value.split(',') {
                    switch(ram, tables.icons[find("icon", name.trim(), icons.clone())?], true);
                }
                Ok(Fit::Shown)
            }
            Target::Bit => pair(value, ',')
                .map(|(seg, com)| tables.grid.set(ram, seg, com, true))
                .filter(|fit| fit.is_shown())
                .ok_or_else(|| expected("a SEG,COM that the chip has")),
        }
    }
}

fn pair<T: FromStr>(text: &str, separator: char) -> Option<(T, T)> {
    let (first, second) = text.split_once(separator)?;
    Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
}

fn bar(mut bar: BarMut<'_>, text: &str) -> Option<Fit> {
    Some(match pair(text, '/') {
        Some((part, whole)) => bar.set_fraction(part, whole),
        None => bar.set(text.parse::<i64>().ok()?),
    })
}
