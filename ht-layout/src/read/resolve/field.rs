//! A field that has digits of its own.

use std::collections::HashSet;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_render::__private::Align;

use super::context::Context;
use super::digits::DigitsBuilder;
use super::{glyphs, strokes};
use crate::model::{Bit, Field, Spanned};
use crate::read::placement::position;
use crate::read::syntax::{self, Entry, Font, Table, Word};

pub(super) fn resolve(
    entry: &Entry<Table<syntax::Field>>,
    cx: &mut Context,
) -> Option<Spanned<Field>> {
    let table = entry.value.open(cx.report)?;
    require_own_digits(table, entry.value.span, cx.report);
    let name = quoted(&entry.key);
    let kind = table.kind.get(cx.report).map(|&Word(kind)| kind);

    let mut row = DigitsBuilder::new(&name, kind);
    let length = cx.if_no_errors(|cx| {
        let digits = table.digits.get(cx.report)?;
        if digits.is_empty() {
            let error = Diagnostic::error(format!("field {name} has no digits"));
            cx.report.add(error.at(table.digits.span, ""));
        }
        for digit in digits {
            row.add(digit, cx);
        }
        Some(row.digits.len())
    });
    let DigitsBuilder { mut digits, mut marks, richest, .. } = row;
    marks.add_table(&table.marks, &name, length, cx);
    let sound_digits = length.map(|_| digits.as_mut_slice());
    strokes::add_followers(
        &table.follows,
        richest,
        sound_digits,
        &format!("field {name}"),
        cx.report,
    );

    let glyphs = glyphs::resolve(&table.glyphs, richest, cx.report);
    let (minus, plus) = signs(table, &name, cx);
    let align = table.align.get(cx.report);
    let complete_font = matches!(table.font.get(cx.report), Some(Word(Font::Complete)));
    let (at, span) = position(&table.at, entry.span, cx.report);
    let (marks, mark_stand_ins) = marks.finish();
    let field = Field {
        name: entry.key.clone(),
        kind: kind?,
        minus,
        plus,
        align_right: matches!(align, Some(Word(Align::Right))),
        align_center: matches!(align, Some(Word(Align::Center))),
        complete_font,
        glyphs,
        digits,
        marks,
        mark_stand_ins,
        at,
        of: None,
    };
    glyphs::check(&field, entry.span, cx)?;
    Some(Spanned { value: field, span })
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
fn signs(table: &syntax::Field, name: &str, cx: &mut Context) -> (Vec<Bit>, Vec<Bit>) {
    let minus = cx.optional_bits(&table.minus, &format!("the minus of {name}"));
    let in_minus: HashSet<Bit> = minus.iter().copied().collect();
    let first = cx.wiring.uses.len();
    let plus =
        cx.if_no_errors(|cx| Some(cx.optional_bits(&table.plus, &format!("the plus of {name}"))));
    cx.wiring.uses[first..].iter_mut().for_each(|it| it.may_share = in_minus.contains(&it.bit()));
    let plus = plus.unwrap_or_default();
    if !plus.is_empty() && plus.iter().all(|bit| in_minus.contains(bit)) {
        cx.report.add(
            Diagnostic::error(format!("the plus of {name} lights nothing but its minus"))
                .at(table.plus.span, "")
                .at(table.minus.span, "the minus has all those bits")
                .note("a positive number would read as a negative one")
                .help("add the bits of the upright stroke"),
        );
    }
    (minus, plus)
}
