//! A field that has digits of its own.

use std::collections::HashSet;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use super::digits::Row;
use super::{glyphs, strokes};
use crate::model::{Bit, Field};
use crate::read::placement::{Located, position};
use crate::read::syntax::{self, Align, Entry, Table, Word};
use crate::read::wiring::{Lit, Wiring};

pub(super) fn resolve(
    entry: &Entry<Table<syntax::Field>>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Located<Field>> {
    let table = entry.value.open(report)?;
    require_own_digits(table, entry.value.span, report);
    let name = quoted(&entry.key);
    let kind = table.kind.get(report).map(|&Word(kind)| kind);

    let mut row = Row::new(&name, kind);
    let length = report.if_no_errors(|report| {
        let digits = table.digits.get(report)?;
        if digits.is_empty() {
            let error = Diagnostic::error(format!("field {name} has no digits"));
            report.add(error.at(table.digits.span, ""));
        }
        for digit in digits {
            row.add(digit, wiring, report);
        }
        Some(row.digits.len())
    });
    let Row { mut digits, mut marks, richest, .. } = row;
    marks.add_table(&table.marks, &name, length, wiring, report);
    let sound_digits = length.map(|_| digits.as_mut_slice());
    strokes::add_followers(&table.follows, richest, sound_digits, &format!("field {name}"), report);

    let glyphs = glyphs::resolve(&table.glyphs, richest, report);
    let (minus, plus) = signs(table, &name, wiring, report);
    let align_right = matches!(table.align.get(report), Some(Word(Align::Right)));
    let (at, span) = position(&table.at, entry.span, report);
    let (name, marks) = (entry.key.clone(), marks.finish());
    let field =
        Field { name, kind: kind?, minus, plus, align_right, glyphs, digits, marks, at, of: None };
    glyphs::check(&field, entry.span, wiring, report)?;
    Some(Located { element: field, span })
}

/// Asks for `kind` and `digits`, unless the table seems to be a view that lacks its `of`.
fn require_own_digits(table: &Table<syntax::Field>, span: Span, report: &mut Report) {
    if table.misspells("of") {
        return report.add_silent_error();
    }
    let of_a_view = table.given().find(|(key, _)| ["span", "turned"].contains(key));
    if let Some((key, span)) = of_a_view {
        return report.add(
            Diagnostic::error(format!("`{key}` does nothing without `of`"))
                .at(span, "this is for a view of another field's digits")
                .help("remove it, or write `of = \"NAME\"` in place of `kind` and `digits`"),
        );
    }
    table.require("kind", "\"7seg\"", span, report);
    table.require("digits", "[{ a = [0, 0], b = [0, 1] }]", span, report);
}

/// The bits of the minus and of the plus.
fn signs(
    table: &syntax::Field,
    name: &str,
    wiring: &mut Wiring,
    report: &mut Report,
) -> (Vec<Bit>, Vec<Bit>) {
    let minus = Lit::bits(&wiring.lit(&table.minus, &format!("the minus of {name}"), report));
    let in_minus: HashSet<Bit> = minus.iter().copied().collect();
    let first = wiring.uses().len();
    let plus = report.if_no_errors(|report| {
        Some(Lit::bits(&wiring.lit(&table.plus, &format!("the plus of {name}"), report)))
    });
    wiring.excuse(first, &in_minus);
    let plus = plus.unwrap_or_default();
    if !plus.is_empty() && plus.iter().all(|bit| in_minus.contains(bit)) {
        report.add(
            Diagnostic::error(format!("the plus of {name} lights nothing but its minus"))
                .at(table.plus.span, "")
                .at(table.minus.span, "the minus has all those bits")
                .note("a positive number would read as a negative one")
                .help("add the bits of the upright stroke"),
        );
    }
    (minus, plus)
}
