//! The draft of a mapped layout.

mod canvas;

use ht_diagnostics::wording::listed;
use ht_draft::{Draft, Field, Icon, pair};
use ht_layout::Panel;

use self::canvas::Canvas;
use crate::read::{LocatedField, Recognition, Unread};

/// More would take longer to try than a new photograph does.
const MOST_LIKELY: usize = 3;

pub(crate) fn new(panel: &Panel, glass: Recognition) -> Draft {
    let mut canvas = Canvas::new(&glass);
    let field = |row: LocatedField| {
        let mut field = Field { at: canvas.place_field(&row), ..row.field };
        for unread in row.unread.chunk_by(|a, b| a.digit == b.digit) {
            field.digits[unread[0].digit].comment =
                Some(Vec::from_iter(unread.iter().map(comment)).join("; "));
        }
        field
    };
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

fn comment(Unread { stroke, bits, .. }: &Unread) -> String {
    let each = bits.iter().take(MOST_LIKELY).map(|&bit| format!("{stroke} = {}", pair(bit)));
    match bits.is_empty() {
        true => format!("{stroke} could not be read"),
        false => format!("{stroke} could not be read; try {}", listed(each, "or")),
    }
}

/// The table `[controller]`, however the layout and its bases spell it.
fn controller_table(panel: &Panel) -> String {
    let keys = panel.files.controller.iter();
    let lines = keys.map(|(key, value)| format!("{key} = {}\n", panel.files.text(*value)));
    format!("[controller]\n{}", String::from_iter(lines))
}
