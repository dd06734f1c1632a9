//! A digit that lacks a stroke does so on purpose. Real glass can, so this only warns.

use std::collections::HashSet;

use ht_diagnostics::wording::listed;
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_render::Strokes;

use crate::model::{Digit, Kind};

pub(crate) fn check(digit: &Digit, name: &str, span: Span, report: &mut Report) {
    let kind = digit.kind;
    let wired = |name: &str| digit.strokes.iter().any(|&(s, _)| Strokes::named(name) == Some(s));
    let missing: Vec<&str> = kind.stroke_names().iter().copied().filter(|s| !wired(s)).collect();

    // Half digits, tied strokes and extra ones all show that the author knows the glass is odd.
    let most_missing = if kind == Kind::Seven { 1 } else { 2 };
    let distinct = digit.strokes.iter().map(|(_, bit)| bit).collect::<HashSet<_>>().len();
    let ordinary =
        distinct == digit.strokes.len() && distinct + missing.len() == kind.stroke_names().len();
    if ordinary && (1..=most_missing).contains(&missing.len()) {
        let missing = listed(missing.iter().map(|stroke| format!("`{stroke}`")), "or");
        report.add(
            Diagnostic::warning(format!("{name} has no stroke {missing}"))
                .at(span, "")
                .note("it cannot show a character that needs a stroke that it lacks")
                .help("if the glass is really so, say that by giving the digit `glyphs = {}`"),
        );
    }
}
