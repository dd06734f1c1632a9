//! The draft of a mapped layout.

mod canvas;

use ht_draft::{Draft, Field, Icon};
use ht_layout::Panel;

use self::canvas::Canvas;
use crate::read::{LocatedField, Recognition};

pub(crate) fn new(panel: &Panel, glass: Recognition) -> Draft {
    let mut canvas = Canvas::new(&glass);
    let field = |row: LocatedField| Field { at: canvas.place_field(&row), ..row.field };
    let fields = glass.rows.into_iter().map(field).collect();
    let icons = (1..).zip(glass.icons).map(|(number, (bit, rect))| Icon {
        at: canvas.place(rect.centre(), [1, 1]),
        ..Icon::new(format!("icon{number}"), bit)
    });
    Draft {
        comments: vec!["Mapped from photographs.".into()],
        name: panel.name.clone(),
        controller: controller_table(panel),
        fields,
        icons: icons.collect(),
    }
}

/// The table `[controller]`, however the layout and its bases spell it.
fn controller_table(panel: &Panel) -> String {
    let keys = panel.files.controller.iter();
    let lines = keys.map(|(key, value)| format!("{key} = {}\n", panel.files.text(*value)));
    format!("[controller]\n{}", String::from_iter(lines))
}
