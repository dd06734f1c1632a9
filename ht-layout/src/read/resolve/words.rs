//! `[words.NAME]`: fixed texts, each laid on a field as its setter would lay it.

use std::collections::HashSet;

use ht_diagnostics::wording::{counted, quoted};
use ht_diagnostics::{Diagnostic, Span};

use super::context::Context;
use super::fields_by_name::FieldsByName;
use super::text::{self, FixedText};
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field, Text, Words};
use crate::read::checks::IconsHaveOneField;
use crate::read::syntax::{self, Entry, Table};
use crate::read::wiring::LitBit;

/// `suspect` has the bits that other messages are about.
pub(super) fn resolve<'a>(
    entry: &Entry<Table<syntax::Words>>,
    fields: &FieldsByName<'a>,
    suspect: &HashSet<Bit>,
    icon_owners: &mut IconsHaveOneField<'a>,
    cx: &mut Context,
) -> Option<Words> {
    let table = entry.value.open(cx.report).filter(|_| !cx.report.is_aborted())?;
    table.require("field", "\"main\"", entry.value.span, cx.report);
    table.require("options", "{ low = \"Lo\", high = \"Hi\" }", entry.value.span, cx.report);
    let found = fields.find(&table.field, cx.report);
    let icons = cx.wiring.icons_named(&table.icons, cx.report);
    let entries = &table.options.get(cx.report)?.0;
    if entries.is_empty() {
        let error = Diagnostic::error(format!("words {} have no options", quoted(&entry.key)));
        cx.report.add(error.at(table.options.span, ""));
    }
    let sources = Vec::from_iter(entries.iter().map(|it| text::source(&it.value, cx.report)));

    let (index, field) = found?;
    fields.count_icons(&icons, (index, field), cx.wiring, cx.report)?;
    let glyphs = Glyphs::new(field);
    if glyphs.bits().chain(icons.iter().map(|lit| lit.bit)).any(|bit| suspect.contains(&bit)) {
        return None;
    }
    icon_owners.claim(&icons, (index, field), cx.report);
    let options = entries.iter().zip(sources).map(|(option, source)| {
        let (source, span) = (source.filter(|_| !cx.report.is_aborted())?, option.value.span);
        let text = cx.report.ok(lay(source, field, &glyphs, span))?;
        cx.report.ok_or_abort(cx.wiring.count_copy(text.bits.len() + field.digits.len(), span))?;
        Some((option.key.clone(), text))
    });
    let options = Vec::from_iter(options).into_iter().collect::<Option<_>>()?;
    Some(Words { name: entry.key.clone(), field: index, options, icons: LitBit::bits(&icons) })
}

fn lay(source: &str, field: &Field, glyphs: &Glyphs<'_>, span: Span) -> Result<Text, Diagnostic> {
    let digits = field.digits.len();
    let start = FixedText::of(field, source)
        .aligned(field.align(), 0..digits)
        .map_or(0, |it| it.digits.start);
    let draw = |source: &str| {
        let placed = FixedText::of(field, source).at(start);
        if placed.digits.end <= digits {
            return placed.draw(glyphs, span);
        }
        let (needs, name) = (counted(placed.digits.len(), "digit"), quoted(&field.name));
        Err(Diagnostic::error(format!("this word needs {needs}, but field {name} has {digits}"))
            .at(span, "")
            .notes(placed.unjoined_mark())
            .help("shorten it"))
    };

    // As in a setter, the field's own sign lights only where the sign's digit cannot draw it.
    let at = start + source.len() - source.trim_start_matches(' ').len();
    let is_lost = |&(sign, _): &(char, _)| at < digits && glyphs.character(at, sign).is_none();
    let signed = text::own_sign(source, glyphs).filter(is_lost);
    signed.and_then(|sign| text::with_own_sign(source, sign, draw)).map_or_else(|| draw(source), Ok)
}
