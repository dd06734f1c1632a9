//! The draft of a mapped layout.

mod canvas;

use ht_diagnostics::{Diagnostics, encoding};
use ht_draft::{Draft, Field, Icon, string};
use ht_layout::Panel;
use toml::de::{DeTable, DeValue};

use self::canvas::Canvas;
use crate::read::{LocatedField, Recognition};

/// `panel` was read from `source`.
pub(crate) fn new(panel: &Panel, source: &[u8], glass: Recognition) -> Result<Draft, Diagnostics> {
    let mut canvas = Canvas::new(&glass);
    let field = |row: LocatedField| Field { at: canvas.place_field(&row), ..row.field };
    let fields = glass.rows.into_iter().map(field).collect();
    let icons = (1..).zip(glass.icons).map(|(number, (bit, rect))| Icon {
        at: canvas.place(rect.centre(), [1, 1]),
        ..Icon::new(format!("icon{number}"), bit)
    });
    Ok(Draft {
        comments: vec!["Mapped from photographs.".into()],
        name: panel.name.clone(),
        controller: encoding::read("", source, controller_table)?,
        fields,
        icons: icons.collect(),
    })
}

/// The table `[controller]` of a layout that has no mistake, however that spells it.
fn controller_table(text: &str) -> String {
    let (layout, _) = DeTable::parse_recoverable(text);
    let table = layout.get_ref().get("controller").and_then(|table| table.get_ref().as_table());
    let mut entries = Vec::from_iter(table.into_iter().flatten());
    entries.sort_by_key(|(key, _)| key.span().start);
    let lines = entries.into_iter().map(|(key, value)| match value.get_ref() {
        DeValue::String(text) => format!("{key} = {}\n", string(text)),
        _ => format!("{key} = {}\n", &text[value.span()]),
    });
    format!("[controller]\n{}", String::from_iter(lines))
}
