//! Bars, choices and matrices: the elements that are bits and nothing more.

use std::collections::BTreeMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Span};

use super::context::Context;
use crate::model::files::Files;
use crate::model::{Bar, Choice, Matrix, Spanned};
use crate::read::placement::position;
use crate::read::syntax::{self, BitsOr, Entry, Size, Table};

pub(super) fn bar(entry: &Entry<Table<syntax::Bar>>, cx: &mut Context) -> Option<Spanned<Bar>> {
    let table = entry.value.open(cx.report)?;
    table.require("steps", "[[13, 0], [13, 1]]", entry.value.span, cx.report);
    let name = quoted(&entry.key);
    let outline = cx.optional_bits(&table.outline, &format!("the outline of {name}"));
    let (at, span) = position(&table.at, entry.span, cx.report);
    let needle = table.needle.get(cx.report).is_some_and(|&needle| needle);
    let steps = table.steps.get(cx.report)?;
    if steps.is_empty() {
        let error = Diagnostic::error(format!("bar {name} has no steps"));
        cx.report.add(error.at(table.steps.span, ""));
    }
    let steps = (steps.iter().enumerate())
        .map(|(index, step)| cx.bits(step, &format!("step {index} of {name}")))
        .collect();
    Some(Spanned { value: Bar { name: entry.key.clone(), steps, outline, needle, at }, span })
}

pub(super) fn choice(entry: &Entry<Table<syntax::Choice>>, cx: &mut Context) -> Option<Choice> {
    let table = entry.value.open(cx.report)?;
    table.require("options", "{ l1 = [14, 0], l2 = [14, 1] }", entry.value.span, cx.report);
    let name = quoted(&entry.key);
    let options = &table.options.get(cx.report)?.0;
    if options.is_empty() {
        let error = Diagnostic::error(format!("choice {name} has no options"));
        cx.report.add(error.at(table.options.span, ""));
    }
    let mut choice =
        Choice { name: entry.key.clone(), options: Vec::new(), labels: BTreeMap::new() };
    for Entry { key, value, .. } in options {
        let owner = format!("option {} of {name}", quoted(key));
        let bits = match value.get(cx.report) {
            Some(BitsOr::Bare(bits)) => cx.expand_some(bits, value.span, &owner),
            Some(BitsOr::Table(option)) => {
                option.refuse_unknown_keys(cx.report);
                option.require("bits", "[14, 0]", value.span, cx.report);
                let label = option.label.get(cx.report).cloned();
                choice.labels.extend(label.map(|label| (key.clone(), label)));
                cx.bits(&option.bits, &owner)
            }
            None => continue,
        };
        choice.options.push((key.clone(), bits));
    }
    Some(choice)
}

pub(super) fn matrix(
    entry: &Entry<Table<syntax::Matrix>>,
    cx: &mut Context,
) -> Option<Spanned<Matrix>> {
    let table = entry.value.open(cx.report)?;
    let keys =
        [("size", "[8, 4]"), ("first", "[20, 0]"), ("x_step", "[1, 0]"), ("y_step", "[0, 1]")];
    for (key, example) in keys {
        table.require(key, example, entry.value.span, cx.report);
    }
    let (at, span) = position(&table.at, entry.span, cx.report);
    let (size, first) = (table.size.get(cx.report), table.first.get(cx.report));
    let (x_step, y_step) = (table.x_step.get(cx.report), table.y_step.get(cx.report));
    let (&Size { width, height }, &first, &x_step, &y_step) = (size?, first?, x_step?, y_step?);

    for step in [table.x_step.span, table.y_step.span] {
        cx.report.ok(are_numbered_alike(table.first.span, step, &cx.wiring.files))?;
    }

    let count = width.saturating_mul(height).try_into().unwrap_or(usize::MAX);
    cx.reserve(count, table.size.span)?;
    let name = quoted(&entry.key);
    let dots = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(|(x, y)| {
        let pair = first.stepped(x_step, x).stepped(y_step, y);
        let owner = format!("the dot at x = {x}, y = {y} of {name}");
        cx.wiring.claim(pair, owner, table.first.span, entry.span)
    });
    let size = (width as u16, height as u16);
    let value = Matrix { name: entry.key.clone(), size, dots: dots.collect(), at };
    Some(Spanned { value, span })
}

/// A matrix's dots are counted out from its first, so that and a step need the same numbers.
fn are_numbered_alike(first: Span, step: Span, files: &Files) -> Result<(), Diagnostic> {
    let (base, layout) = (first.min(step), first.max(step));
    let between = files.rewires(base).take(base.depth - layout.depth);
    match between.flatten().find(|moves| !moves.to.is_empty()) {
        None => Ok(()),
        Some(moves) => Err(Diagnostic::error("this matrix is partly rewired")
            .at(layout, "this counts in the board's numbers")
            .at(base, "and this in the base's")
            .at(moves.span, "")
            .help("give `first`, `x_step` and `y_step` in the same file")),
    }
}
