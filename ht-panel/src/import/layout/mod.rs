//! The TOML of an imported layout.

mod icons;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, printable};

use super::glass::{Field, Glass};
use super::table::Table;
use super::wiring::Wiring;
use crate::draft::{self, string};

/// A table may lie in a long source file, whose first line is then no title.
const MOST_TITLES: usize = 4;
const MOST_COMMENTS: usize = 24;

pub(crate) fn write(
    table: &Table,
    wiring: &Wiring<'_>,
    glass: &Glass<'_>,
) -> Result<String, Diagnostic> {
    let fields = Vec::from_iter(glass.fields.iter().map(field));
    let mut head = head(table, wiring);
    head.extend(draft::shared(&fields, glass.icons.iter().map(|icon| icon.segment.bit)));
    draft::layout(
        &format!("{head}\n{}", wiring.controller.toml),
        &fields,
        &icons::lines(&glass.icons),
    )
}

fn field(field: &Field<'_>) -> draft::Field {
    let digits = field.digits.iter().map(|digit| draft::Digit {
        name: digit.name.to_string(),
        kind: digit.kind,
        strokes: digit.strokes.iter().map(|(&name, stroke)| (name, stroke.bit)).collect(),
    });
    let (points, colons) = (field.points.clone(), field.colons.clone());
    draft::Field { digits: digits.collect(), points, colons, minus: field.minus, at: None }
}

fn head(table: &Table, wiring: &Wiring<'_>) -> String {
    let commons = table
        .pins
        .iter()
        .filter_map(|(number, pin)| Some(format!("{number} is {}", pin.common.as_ref()?.text)));
    let commons = Vec::from_iter(commons).join(", ");
    let name = table.titles.first().filter(|it| table.titles.len() <= MOST_TITLES && !is_code(it));
    let mut said = table.titles.iter().skip(name.iter().len()).chain(&table.notes);

    let mut comments = vec!["Imported from a pin table.".to_owned()];
    comments.extend(wiring.remarks.clone());
    comments.extend((!commons.is_empty()).then(|| format!("Its pin {commons}.")));
    comments
        .extend(table.skips_dashes.then(|| "Cells that hold a lone - count as unused.".to_owned()));
    comments.extend(
        said.by_ref().take(MOST_COMMENTS).map(|text| format!("The table also says: {text}")),
    );
    match said.count() {
        0 => {}
        rest => {
            comments.push(format!("Its file has {} of other text.", counted(rest, "more line")))
        }
    }

    let mut head: String = comments.iter().map(|text| format!("# {}\n", printable(text))).collect();
    head += "format = 1\n";
    head.extend(name.map(|title| format!("name = {}\n", string(title))));
    head
}

fn is_code(line: &str) -> bool {
    line.contains(['|', '\t'])
        || line.ends_with([';', '{', ':'])
        || ["define ", "include ", "ifdef ", "ifndef ", "pragma "]
            .iter()
            .any(|it| line.starts_with(it))
}
