//! Bars, choices and matrices: the elements that are bits and nothing more.

use std::collections::BTreeMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report};

use crate::model::{Bar, Choice, Matrix};
use crate::read::placement::{Located, position};
use crate::read::syntax::{self, BitsOr, Entry, Size, Table};
use crate::read::wiring::{Lit, Use, Wiring};

pub(super) fn bar(
    entry: &Entry<Table<syntax::Bar>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Located<Bar>> {
    let table = entry.value.open(report)?;
    table.require("steps", "[[13, 0], [13, 1]]", entry.value.span, report);
    let name = quoted(&entry.key);
    let outline = Lit::bits(&wiring.lit(&table.outline, &format!("the outline of {name}"), report));
    let (at, span) = position(&table.at, entry.span, report);
    let needle = table.needle.get(report).is_some_and(|&needle| needle);
    let steps = table.steps.get(report)?;
    if steps.is_empty() {
        report.add(Diagnostic::error(format!("bar {name} has no steps")).at(table.steps.span, ""));
    }
    let steps = (steps.iter().enumerate())
        .map(|(index, step)| wiring.bits(step, &format!("step {index} of {name}"), report))
        .collect();
    Some(Located { element: Bar { name: entry.key.clone(), steps, outline, needle, at }, span })
}

pub(super) fn choice(
    entry: &Entry<Table<syntax::Choice>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Choice> {
    let table = entry.value.open(report)?;
    table.require("options", "{ l1 = [14, 0], l2 = [14, 1] }", entry.value.span, report);
    let name = quoted(&entry.key);
    let options = table.options.get(report)?;
    if options.is_empty() {
        let error = Diagnostic::error(format!("choice {name} has no options"));
        report.add(error.at(table.options.span, ""));
    }
    let mut choice =
        Choice { name: entry.key.clone(), options: Vec::new(), labels: BTreeMap::new() };
    for Entry { key, value, .. } in options.iter() {
        let owner = format!("option {} of {name}", quoted(key));
        let bits = match value.get(report) {
            Some(BitsOr::Bare(bits)) => wiring.expand_some(bits, value.span, &owner, report),
            Some(BitsOr::Table(option)) => {
                option.refuse_unknown_keys(report);
                option.require("bits", "[14, 0]", value.span, report);
                choice
                    .labels
                    .extend(option.label.get(report).map(|label| (key.clone(), label.clone())));
                wiring.bits(&option.bits, &owner, report)
            }
            None => continue,
        };
        choice.options.push((key.clone(), bits));
    }
    Some(choice)
}

pub(super) fn matrix(
    entry: &Entry<Table<syntax::Matrix>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Located<Matrix>> {
    let table = entry.value.open(report)?;
    let keys =
        [("size", "[8, 4]"), ("first", "[20, 0]"), ("x_step", "[1, 0]"), ("y_step", "[0, 1]")];
    for (key, example) in keys {
        table.require(key, example, entry.value.span, report);
    }
    let (at, span) = position(&table.at, entry.span, report);
    let (size, first) = (table.size.get(report), table.first.get(report));
    let (x_step, y_step) = (table.x_step.get(report), table.y_step.get(report));
    let (&Size { width, height }, &first, &x_step, &y_step) = (size?, first?, x_step?, y_step?);

    let count = width.saturating_mul(height).try_into().unwrap_or(usize::MAX);
    wiring.reserve(count, table.size.span, report)?;
    let name = quoted(&entry.key);
    let dots = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(|(x, y)| {
        let pair = first.stepped(x_step, x).stepped(y_step, y);
        let owner = format!("the dot at x = {x}, y = {y} of {name}");
        wiring.claim(Use::new(pair, owner, table.first.span, entry.span))
    });
    let size = (width as u16, height as u16);
    Some(Located {
        element: Matrix { name: entry.key.clone(), size, dots: dots.collect(), at },
        span,
    })
}
