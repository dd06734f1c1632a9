//! The TOML of an imported layout.

mod field;
mod icons;
mod value;

use std::collections::BTreeMap;

use ht_layout::Panel;
use ht_layout::diagnostics::wording::{counted, printable};
use ht_layout::model::Bit;
use value::{pairs, string};

use super::glass::{Digit, Field, Glass};
use super::table::Table;
use super::wiring::Wiring;

/// A table may lie in a long source file, whose first line is then no title.
const MOST_TITLES: usize = 4;
const MOST_COMMENTS: usize = 24;
const MOST_DECIMALS: usize = 9;

pub(crate) fn write(table: &Table, wiring: &Wiring<'_>, glass: &Glass<'_>) -> String {
    let head = [head(table, wiring, glass), wiring.controller.toml.clone()].join("\n");
    let (mut sections, mut readouts) = (vec![head.clone()], Vec::new());
    for (number, field) in (1..).zip(&glass.fields) {
        let names = match number {
            1 => ["main", "value"].map(String::from),
            _ => [format!("row{number}"), format!("value{number}")],
        };
        let text = field::write(&names[0], field);
        readouts.extend(readout(&names, field, &format!("{head}{text}")));
        sections.push(text);
    }
    if !glass.icons.is_empty() {
        sections.push(format!("[icons]\n{}", icons::lines(&glass.icons)));
    }
    [sections, readouts].concat().join("\n")
}

/// It has the fewest decimals that a point allows. The layout reader knows what odd digits and
/// shared points can show, so each choice is put to it, after the `layout` of that field alone.
fn readout([field_name, name]: &[String; 2], field: &Field<'_>, layout: &str) -> Option<String> {
    if field.digits.iter().all(Digit::is_half) {
        return None;
    }
    let decimals = field.points.keys().rev().map(|index| field.digits.len() - 1 - index);
    let decimals = decimals.filter(|count| (1..=MOST_DECIMALS).contains(count));
    let keys = decimals.map(|count| format!("decimals = {count}\n")).chain([String::new()]);
    keys.map(|keys| format!("[readouts.{name}]\nfield = \"{field_name}\"\n{keys}"))
        .find(|readout| Panel::parse("", format!("{layout}{readout}")).is_ok())
}

fn head(table: &Table, wiring: &Wiring<'_>, glass: &Glass<'_>) -> String {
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
    let shared = shared(glass);
    if !shared.is_empty() {
        head += &format!("shared = {} # Each lights several segments.\n", pairs(shared));
    }
    head
}

fn is_code(line: &str) -> bool {
    line.contains(['|', '\t'])
        || line.ends_with([';', '{', ':'])
        || ["define ", "include ", "ifdef ", "ifndef ", "pragma "]
            .iter()
            .any(|it| line.starts_with(it))
}

/// The bits with several owners. A digit's tied strokes count as one.
fn shared(glass: &Glass<'_>) -> Vec<Bit> {
    let of_fields = glass.fields.iter().flat_map(|field| {
        let marks =
            field.points.values().chain(field.colons.values().flatten()).chain(&field.minus);
        field.digits.iter().flat_map(Digit::bits).chain(marks.copied())
    });
    let mut uses: BTreeMap<Bit, usize> = BTreeMap::new();
    for bit in of_fields.chain(glass.icons.iter().map(|icon| icon.segment.bit)) {
        *uses.entry(bit).or_default() += 1;
    }
    uses.into_iter().filter(|&(_, count)| count > 1).map(|(bit, _)| bit).collect()
}
