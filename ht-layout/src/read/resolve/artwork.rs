//! `[artwork]`. Only its form is checked here, so that no drawing can stop a firmware build.

use ht_diagnostics::Report;

use crate::model::artwork::{Artwork, LayoutFile, Spanned};
use crate::read::syntax::{self, Table, Value};
use crate::read::wiring::BitUse;

pub(super) fn resolve(
    value: &Value<Table<syntax::Artwork>>,
    uses: &[BitUse],
    report: &mut Report,
) -> Option<Artwork> {
    let table = value.open(report)?;
    table.require("file", "\"glass.svg\"", value.span, report);
    let mut text = |value: &Value<String>| {
        Some(Spanned { value: value.get(report)?.clone(), span: value.span })
    };
    let (file, group) = (text(&table.file), text(&table.group));
    let shapes = table.shapes.entries(report).iter().filter_map(|entry| {
        let target = Spanned { value: entry.value.get(report)?.clone(), span: entry.value.span };
        Some((Spanned { value: entry.key.clone(), span: entry.span }, target))
    });
    let shapes = shapes.collect();
    let bits = uses.iter().rev().map(|used| (used.bit(), used.span)).collect();
    Some(Artwork {
        file: file?,
        group,
        shapes,
        source: LayoutFile { bits, ..LayoutFile::default() },
    })
}
