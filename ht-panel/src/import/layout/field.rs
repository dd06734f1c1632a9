//! A `[fields.NAME]` of an imported layout.

use ht_layout::model::Bit;

use super::value::{pair, pairs};
use crate::import::glass::{Digit, Field};

pub(super) fn write(name: &str, field: &Field<'_>) -> String {
    let kind = field.digits[0].kind;
    let mut text = format!("[fields.{name}]\nkind = \"{}\"\n", kind.name());
    text.extend(field.minus.map(|bit| format!("minus = {}\n", pair(bit))));
    text += "digits = [\n";
    for (index, digit) in field.digits.iter().enumerate() {
        let own_kind = (digit.kind != kind).then(|| format!("kind = \"{}\"", digit.kind.name()));
        let point = field.points.get(&index).map(|&bit| format!("dp = {}", pair(bit)));
        let keys = Vec::from_iter(own_kind.into_iter().chain(strokes(digit)).chain(point));
        text += &format!("  {{ {} }}, # digit {}\n", keys.join(", "), digit.name);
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
fn strokes(digit: &Digit<'_>) -> Vec<String> {
    let mut keys: Vec<(Vec<&str>, Bit)> = Vec::new();
    for (&name, stroke) in &digit.strokes {
        match keys.iter_mut().find(|(_, bit)| *bit == stroke.bit) {
            Some((names, _)) => names.push(name),
            None => keys.push((vec![name], stroke.bit)),
        }
    }
    let key = |(names, bit): (Vec<&str>, Bit)| match names[..] {
        [name] => format!("{name} = {}", pair(bit)),
        _ => format!("\"{}\" = {}", names.join(" "), pair(bit)),
    };
    keys.into_iter().map(key).collect()
}
