//! The characters that a layout adds to the font, or replaces in it.

use std::collections::BTreeMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_render::Strokes;

use super::context::Context;
use super::strokes;
use crate::model::{Field, Kind};
use crate::read::limits;
use crate::read::syntax::{Entries, Entry, Value};

pub(super) fn resolve(
    table: &Value<Entries<String>>,
    kind: Option<Kind>,
    report: &mut Report,
) -> BTreeMap<char, Strokes> {
    let glyph = |entry: &Entry<String>, report: &mut Report| {
        let character = report.ok(character(entry, "a glyph"));
        let names = entry.value.get(report)?;
        let strokes = report.ok(strokes::named(names, entry.value.span, kind?))?;
        report.ok(keeps_numbers_true(character?, strokes, entry))?;
        Some((character?, strokes))
    };
    table.entries(report).iter().filter_map(|entry| glyph(entry, report)).collect()
}

/// The one character that is the key of `entry`.
pub(super) fn character<T>(entry: &Entry<T>, what: &str) -> Result<char, Diagnostic> {
    entry.key.parse().map_err(|_| {
        let title = format!("the key of {what} is one character, not {}", quoted(&entry.key));
        Diagnostic::error(title).at(entry.span, "")
    })
}

/// Refuses the glyphs that would make a number read as another.
fn keeps_numbers_true(
    character: char,
    strokes: Strokes,
    entry: &Entry<String>,
) -> Result<(), Diagnostic> {
    match character {
        '.' => Err(Diagnostic::error("a point cannot be given a glyph")
            .at(entry.span, "")
            .help("it is always a mark: give its bit as `dp`, or under the field's `marks`")),
        '0'..='9' | '-' if strokes == Strokes::NONE => {
            Err(Diagnostic::error(format!("the glyph of `{character}` has no strokes"))
                .at(entry.value.span, "")
                .note("a number with a blank in its place would read as another"))
        }
        _ => Ok(()),
    }
}

/// Checks the limits on a field's glyphs, each of which adds an entry to every digit's table.
pub(super) fn check(field: &Field, span: Span, cx: &mut Context) -> Option<()> {
    let characters = field.given_characters().len();
    cx.report.ok_or_abort(limits::GLYPHS.check(characters, span))?;
    cx.wiring.glyph_entries += characters * field.digits.len();
    cx.report.ok_or_abort(limits::GLYPH_ENTRIES.check(cx.wiring.glyph_entries, span))
}
