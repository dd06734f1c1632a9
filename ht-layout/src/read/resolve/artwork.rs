//! `[artwork]`. Only its form is checked here, so that no drawing can stop a firmware build.

use std::sync::Arc;

use ht_diagnostics::Report;

use crate::model::artwork::{Artwork, Spanned};
use crate::model::files::Files;
use crate::read::syntax::{self, Table, Value};

pub(super) fn resolve(
    value: &Value<Table<syntax::Artwork>>,
    files: &Arc<Files>,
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
    let crop = table.crop.get(report).map(|crop| Spanned { value: crop.0, span: table.crop.span });
    let fill_outlines = table.fill_outlines.get(report).copied();
    Some(Artwork { file: file?, group, crop, fill_outlines, shapes, files: Arc::clone(files) })
}
