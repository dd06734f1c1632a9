//! The TOML of an imported layout.

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::model::{Bit, Kind};
use toml_writer::{ToTomlValue, TomlStringBuilder};

use super::digits::{Digit, Glass};
use super::icons;
use super::table::Table;
use super::wiring::Wiring;
use ht_layout::diagnostics::wording::printable;

pub(super) fn write(table: &Table, wiring: &Wiring<'_>, glass: &Glass<'_>) -> String {
    let mut sections = vec![head(table, wiring, glass), wiring.controller.toml.clone()];
    let digits = Vec::from_iter(&glass.digits);
    let fields = digits.chunk_by(|(left, a), (right, b)| left.0 == right.0 && a.kind == b.kind);
    for (index, digits) in fields.clone().enumerate() {
        let name = if index == 0 { "main".to_owned() } else { format!("row{}", index + 1) };
        let numbered = digits.iter().map(|&(&(_, number), digit)| (number, digit));
        sections.push(field(&name, digits[0].1.kind, numbered));
    }
    if !glass.others.is_empty() {
        sections.push(format!("[icons]\n{}", icons::lines(glass)));
    }
    if fields.into_iter().next().and_then(<[_]>::last).is_some_and(|(_, last)| is_whole(last)) {
        sections.push("[readouts.value]\nfield = \"main\"\n".to_owned());
    }
    sections.join("\n")
}

pub(super) fn pair(Bit { seg, com }: Bit) -> String {
    format!("[{seg}, {com}]")
}

pub(super) fn string(text: &str) -> String {
    TomlStringBuilder::new(text).as_basic().to_toml_value()
}

fn head(table: &Table, wiring: &Wiring<'_>, glass: &Glass<'_>) -> String {
    let commons = table
        .pins
        .iter()
        .filter_map(|(number, pin)| Some(format!("{number} is {}", pin.common.as_ref()?.text)));
    let commons = Vec::from_iter(commons).join(", ");
    let comments = ["Imported from a pin table.".to_owned()]
        .into_iter()
        .chain(wiring.remarks.clone())
        .chain((!commons.is_empty()).then(|| format!("Its pin {commons}.")))
        .chain(table.skips_dashes.then(|| "Cells that hold a lone - count as unused.".to_owned()))
        .chain(
            table
                .titles
                .iter()
                .skip(1)
                .chain(&table.notes)
                .map(|text| format!("The table also says: {text}")),
        );
    let mut head: String = comments.map(|text| format!("# {}\n", printable(&text))).collect();
    head += "format = 1\n";
    head.extend(table.titles.first().map(|title| format!("name = {}\n", string(title))));
    let shared = Vec::from_iter(shared(glass).map(pair)).join(", ");
    if !shared.is_empty() {
        head += &format!("shared = [{shared}] # Each lights several segments.\n");
    }
    head
}

fn shared(glass: &Glass<'_>) -> impl Iterator<Item = Bit> {
    let digits = glass.digits.values().flat_map(|digit| strokes(digit).chain(digit.point));
    let mut uses: BTreeMap<Bit, usize> = BTreeMap::new();
    for bit in digits.chain(glass.others.iter().map(|icon| icon.segment.bit)) {
        *uses.entry(bit).or_default() += 1;
    }
    uses.into_iter().filter(|&(_, count)| count > 1).map(|(bit, _)| bit)
}

fn strokes(digit: &Digit<'_>) -> impl Iterator<Item = Bit> {
    digit.strokes.values().map(|stroke| stroke.bit)
}

fn is_whole(digit: &Digit<'_>) -> bool {
    BTreeSet::from_iter(strokes(digit)).len() == digit.kind.stroke_names().len()
}

fn field<'a>(name: &str, kind: Kind, digits: impl Iterator<Item = (u16, &'a Digit<'a>)>) -> String {
    let mut text = String::from(
        "# The digits are in the order of the maker's numbers. Put them left to right, and give each\n\
         # row of the glass a field of its own.\n",
    );
    let mut lines = String::new();
    for (number, digit) in digits {
        let strokes = digit.strokes.iter().map(|(&name, stroke)| (name, stroke.bit));
        let keys = strokes.chain(digit.point.map(|bit| ("dp", bit)));
        let keys = Vec::from_iter(keys.map(|(name, bit)| format!("{name} = {}", pair(bit))));
        lines += &format!("  {{ {} }}, # digit {number}\n", keys.join(", "));
    }
    if kind != Kind::Seven {
        text += "# Makers letter the inner strokes in different ways: compare them with the drawing.\n\
                 # Here h j k are above the middle and l m n below it, each from left to right.\n";
    }
    text + &format!("[fields.{name}]\nkind = \"{}\"\ndigits = [\n{lines}]\n", kind.name())
}
