//! The draft of an imported layout.

mod icons;

use ht_diagnostics::wording::counted;
use ht_draft::{Draft, Field};

use crate::sort::Label;
use crate::table::Table;
use crate::wiring::Wiring;

/// A table may lie in a long source file, whose first line is then no title.
const MOST_TITLES: usize = 4;
const MOST_COMMENTS: usize = 24;

/// The table's title becomes the panel's name, and its other text becomes comments.
pub(crate) fn new(
    table: &Table,
    wiring: &Wiring<'_>,
    fields: Vec<Field>,
    icons: &[Label<'_>],
) -> Draft {
    let name = table
        .titles
        .first()
        .filter(|it| table.titles.len() <= MOST_TITLES && !is_code_or_figure(it));
    let mut said = table.titles.iter().skip(name.iter().len()).chain(&table.notes);

    let mut comments = vec!["Imported from a pin table.".to_owned()];
    comments.extend(wiring.remarks.clone());
    comments.extend(commons_pins(table));
    comments.extend(
        table.fillers.iter().map(|it| format!("Cells that hold a lone {it} count as unused.")),
    );
    comments.extend(said.by_ref().take(MOST_COMMENTS).map(|text| {
        format!("The table also says: {}", Vec::from_iter(text.split_whitespace()).join(" "))
    }));
    if let rest @ 1.. = said.count() {
        comments.push(format!("Its file has {} of other text.", counted(rest, "more line")));
    }
    let controller = wiring.controller.toml.clone();
    Draft { comments, name: name.cloned(), controller, fields, icons: icons::named(icons) }
}

fn commons_pins(table: &Table) -> Option<String> {
    let pins = table.pins.iter().filter_map(|(number, pin)| Some((number, pin.common.as_ref()?)));
    let each = Vec::from_iter(pins.map(|(number, cell)| match table.knows_which_common {
        true => format!("{number} is {}", cell.text),
        false => format!("{number} is a common"),
    }));
    (!each.is_empty()).then(|| format!("Its pin {}.", each.join(", ")))
}

/// Wide gaps are those of a figure.
fn is_code_or_figure(line: &str) -> bool {
    let directives = ["define ", "include ", "ifdef ", "ifndef ", "pragma "];
    line.contains(['|', '\t'])
        || line.contains("   ")
        || line.ends_with([';', '{', ':'])
        || directives.iter().any(|it| line.starts_with(it))
}
