//! A `[fields.NAME]` of a new layout.

use std::collections::BTreeMap;

use ht_layout::model::{Bit, Kind};

use super::value::{pair, pairs};

#[derive(Debug)]
pub(crate) struct Field {
    /// Left to right; at least one.
    pub(crate) digits: Vec<Digit>,
    /// Each point, by the index of the digit that it follows.
    pub(crate) points: BTreeMap<usize, Bit>,
    pub(crate) colons: BTreeMap<usize, Vec<Bit>>,
    pub(crate) minus: Option<Bit>,
    /// Its place on the canvas.
    pub(crate) at: Option<[usize; 2]>,
}

#[derive(Debug)]
pub(crate) struct Digit {
    /// For the comment on its line.
    pub(crate) name: String,
    pub(crate) kind: Kind,
    /// By their names in a layout.
    pub(crate) strokes: BTreeMap<&'static str, Bit>,
}

impl Field {
    pub(super) fn write(&self, name: &str) -> String {
        let kind = self.digits[0].kind;
        let mut text = format!("[fields.{name}]\nkind = \"{}\"\n", kind.name());
        text.extend(self.at.map(|[x, y]| format!("at = [{x}, {y}]\n")));
        text.extend(self.minus.map(|bit| format!("minus = {}\n", pair(bit))));
        text += "digits = [\n";
        for (index, digit) in self.digits.iter().enumerate() {
            let own_kind =
                (digit.kind != kind).then(|| format!("kind = \"{}\"", digit.kind.name()));
            let point = self.points.get(&index).map(|&bit| format!("dp = {}", pair(bit)));
            let keys = Vec::from_iter(own_kind.into_iter().chain(digit.keys()).chain(point));
            text += &format!("  {{ {} }}, # digit {}\n", keys.join(", "), digit.name);
        }
        text += "]\n";
        let colons = Vec::from_iter(self.colons.iter().map(|(index, bits)| match bits[..] {
            [bit] => format!("{index} = {}", pair(bit)),
            _ => format!("{index} = {}", pairs(bits.iter().copied())),
        }));
        if !colons.is_empty() {
            text += &format!("marks = {{ \":\" = {{ {} }} }}\n", colons.join(", "));
        }
        text
    }
}

/// Whether a digit with these strokes can show only a 1.
pub(crate) fn is_half<T>(strokes: &BTreeMap<&str, T>) -> bool {
    !["a", "a1", "e", "f"].iter().any(|name| strokes.contains_key(name))
}

impl Digit {
    /// Strokes that are tied to one bit share a key.
    fn keys(&self) -> Vec<String> {
        let mut keys: Vec<(Vec<&str>, Bit)> = Vec::new();
        for (&name, &own) in &self.strokes {
            match keys.iter_mut().find(|(_, bit)| *bit == own) {
                Some((names, _)) => names.push(name),
                None => keys.push((vec![name], own)),
            }
        }
        let key = |(names, bit): (Vec<&str>, Bit)| match names[..] {
            [name] => format!("{name} = {}", pair(bit)),
            _ => format!("\"{}\" = {}", names.join(" "), pair(bit)),
        };
        keys.into_iter().map(key).collect()
    }
}
