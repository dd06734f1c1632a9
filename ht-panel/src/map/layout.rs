//! The TOML of a mapped glass.

use ht_layout::{Diagnostics, Panel};
use ht_map::Glass;
use toml::de::{DeTable, DeValue};

use super::canvas::Canvas;
use crate::draft::{self, Digit, Field, pair, string};

/// The table `[controller]` of a layout that has no mistake.
pub(super) fn controller(source: &[u8]) -> Result<String, Diagnostics> {
    ht_diagnostics::encoding::read("", source, |text| {
        let (layout, _) = DeTable::parse_recoverable(text);
        let table = layout.get_ref().get("controller").and_then(|table| table.get_ref().as_table());
        let mut entries = Vec::from_iter(table.into_iter().flatten());
        entries.sort_by_key(|(key, _)| key.span().start);
        let lines = entries.into_iter().map(|(key, value)| match value.get_ref() {
            DeValue::String(text) => format!("{key} = {}\n", string(text)),
            _ => format!("{key} = {}\n", &text[value.span()]),
        });
        format!("[controller]\n{}", String::from_iter(lines))
    })
}

pub(super) fn write(panel: &Panel, controller: &str, glass: &Glass) -> Result<String, Diagnostics> {
    let mut canvas = Canvas::new(glass);
    let fields = Vec::from_iter(glass.rows.iter().map(|row| {
        let digits = row.digits.iter().enumerate();
        let digits = digits.map(|(index, it)| Digit {
            name: index.to_string(),
            kind: it.kind,
            strokes: it.strokes.clone(),
        });
        Field {
            digits: digits.collect(),
            points: row.points.clone(),
            colons: row.colons.clone(),
            minus: row.minus,
            at: canvas.place_row(row),
        }
    }));
    let icons = (1..).zip(&glass.icons).map(|(number, icon)| {
        let at = canvas.place_icon(icon).map(|[x, y]| format!(", at = [{x}, {y}]"));
        format!("icon{number} = {{ bits = {}{} }}\n", pair(icon.bit), at.unwrap_or_default())
    });

    let mut head = "# Mapped from photographs.\nformat = 1\n".to_owned();
    head.extend(panel.name.as_ref().map(|name| format!("name = {}\n", string(name))));
    head.extend(draft::shared(&fields, glass.icons.iter().map(|icon| icon.bit)));
    draft::layout(&format!("{head}\n{controller}"), &fields, &String::from_iter(icons))
        .map_err(|error| Diagnostics::one("", "", error))
}
