//! A draft as TOML.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::printable;
use ht_layout::Panel;

use crate::model::{Digit, Draft, Field, Icon};
use crate::value::{pair, pairs, string};

const MOST_DECIMALS: usize = 9;

impl Draft {
    /// The whole layout, with a readout for each field.
    ///
    /// # Errors
    ///
    /// If the glass is past the limits of a layout.
    pub fn to_toml(&self) -> Result<String, Diagnostic> {
        let head = self.head();
        let (mut tables, mut readouts) = (vec![head.clone()], Vec::new());
        for (index, field) in self.fields.iter().enumerate() {
            let readout = if index == 0 { "value".into() } else { format!("value{}", index + 1) };
            let names = [field_name(index), readout];
            let table = field_table(&names[0], field);
            readouts.extend(readout_table(&names, field, &format!("{head}{table}")));
            tables.push(table);
        }
        if !self.icons.is_empty() {
            tables
                .push(format!("[icons]\n{}", String::from_iter(self.icons.iter().map(icon_line))));
        }
        let layout = [tables, readouts].concat().join("\n");
        Panel::parse("", &layout).map(|_| layout).map_err(|mistakes| {
            let first = mistakes.messages().next().map(|first| first.title).unwrap_or_default();
            Diagnostic::error("the glass is more than one layout can hold")
                .note(format!("in its layout, {first}"))
        })
    }

    /// The layout up to the end of `[controller]`.
    fn head(&self) -> String {
        let comments = self.comments.iter().map(|text| format!("# {}\n", printable(text)));
        let mut head = String::from_iter(comments) + "format = 1\n";
        head.extend(self.name.as_ref().map(|name| format!("name = {}\n", string(name))));

        let icons = self.icons.iter().map(|icon| icon.bit);
        let (bits, mut seen) = (self.fields.iter().flat_map(Field::bits), BTreeSet::new());
        let shared = BTreeSet::from_iter(bits.chain(icons).filter(|&bit| !seen.insert(bit)));
        if !shared.is_empty() {
            head += &format!("shared = {} # Each lights several segments.\n", pairs(shared));
        }
        head + "\n" + &self.controller
    }
}

/// What a draft's layout calls the field with this index.
pub fn field_name(index: usize) -> String {
    if index == 0 { "main".into() } else { format!("row{}", index + 1) }
}

fn field_table(name: &str, field: &Field) -> String {
    let kind = field.digits[0].kind;
    let mut text = format!("[fields.{name}]\nkind = \"{}\"\n", kind.name());
    text.extend(field.at.map(|[x, y]| format!("at = [{x}, {y}]\n")));
    text.extend(field.minus.map(|bit| format!("minus = {}\n", pair(bit))));
    text += "digits = [\n";
    for (index, digit) in field.digits.iter().enumerate() {
        let own_kind = (digit.kind != kind).then(|| format!("kind = \"{}\"", digit.kind.name()));
        let point = field.points.get(&index).map(|&bit| format!("dp = {}", pair(bit)));
        let keys = Vec::from_iter(own_kind.into_iter().chain(stroke_keys(digit)).chain(point));
        let comment = digit.comment.iter().map(|comment| format!(": {}", printable(comment)));
        text += &format!(
            "  {{ {} }}, # digit {}{}\n",
            keys.join(", "),
            digit.name,
            String::from_iter(comment)
        );
    }
    text += "]\n";
    let colons = Vec::from_iter(field.colons.iter().map(|(index, bits)| match bits[..] {
        [bit] => format!("{index} = {}", pair(bit)),
        _ => format!("{index} = {}", pairs(bits.iter().copied())),
    }));
    if !colons.is_empty() {
        text += &format!("marks = {{ \":\" = {{ {} }} }}\n", colons.join(", "));
    }
    text
}

/// Strokes that are tied to one bit share a key.
fn stroke_keys(digit: &Digit) -> impl Iterator<Item = String> {
    let tied_to = |bit| digit.strokes.iter().filter(move |&(_, own)| own == bit).map(|it| *it.0);
    let keys = digit.strokes.values().map(|bit| (Vec::from_iter(tied_to(bit)), *bit));
    BTreeMap::from_iter(keys).into_iter().map(|(names, bit)| match names[..] {
        [name] => format!("{name} = {}", pair(bit)),
        _ => format!("\"{}\" = {}", names.join(" "), pair(bit)),
    })
}

fn icon_line(icon: &Icon) -> String {
    let mut line = format!("{} = {{ bits = {}", icon.name, pair(icon.bit));
    line.extend(icon.label.as_ref().map(|label| format!(", label = {}", string(label))));
    line.extend(icon.at.map(|[x, y]| format!(", at = [{x}, {y}]")));
    line += " }";
    line.extend(icon.comment.as_ref().map(|comment| format!(" # {}", printable(comment))));
    line + "\n"
}

/// The readout has the fewest decimals that a point allows. Only the layout reader knows what odd
/// digits and shared points can show, so it tries each choice, after the `layout` of that field alone.
fn readout_table([field_name, name]: &[String; 2], field: &Field, layout: &str) -> Option<String> {
    if field.digits.iter().all(Digit::is_half) {
        return None;
    }
    let decimals = field.points.keys().rev().map(|index| field.digits.len() - 1 - index);
    let decimals = decimals.filter(|count| (1..=MOST_DECIMALS).contains(count));
    let keys = decimals.map(|count| format!("decimals = {count}\n")).chain([String::new()]);
    keys.map(|keys| format!("[readouts.{name}]\nfield = \"{field_name}\"\n{keys}"))
        .find(|readout| Panel::parse("", format!("{layout}{readout}")).is_ok())
}
