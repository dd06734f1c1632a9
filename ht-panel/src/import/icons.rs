//! The `[icons]` of an imported layout.

use std::collections::{BTreeSet, HashMap, HashSet};

use ht_layout::model::Bit;
use ht_layout::names;

use super::digits::{Glass, Other};
use super::label;
use super::layout::{pair, string};

const LONGEST_NAME: usize = 48;

/// Names that an icon cannot have, or that would get a warning.
const RESERVED: [&str; 3] = ["self", "shared", "always_on"];

#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 10] = [
    ("%", " percent "), ("°", " deg "), ("℃", " deg c "), ("℉", " deg f "), ("+", " plus "),
    ("Ω", " ohm "), ("µ", " micro "), ("μ", " micro "), ("←", " left "), ("→", " right "),
];

/// One line for each label that is no part of a digit.
pub(super) fn lines(glass: &Glass<'_>) -> String {
    let mut icons: Vec<(String, &Other<'_>)> =
        glass.others.iter().map(|icon| (stem(icon), icon)).collect();
    icons.sort_by_cached_key(|(stem, _)| {
        let word = stem.trim_end_matches(|last: char| last.is_ascii_digit());
        (word.to_owned(), stem.len(), stem.clone())
    });

    let mut taken: HashSet<String> = RESERVED.into_iter().map(names::camel).collect();
    let mut repeats: HashMap<&str, usize> = HashMap::new();
    let on_seg = glass.digits_by_seg();
    let mut lines = String::new();
    for (stem, icon) in &icons {
        let mut name = stem.clone();
        while !taken.insert(names::camel(&name)) {
            name = format!("{stem}_{}", repeats.entry(stem).and_modify(|n| *n += 1).or_insert(2));
        }
        let bit = icon.segment.bit;
        let comment = remark(icon, on_seg.get(&bit.seg)).map(|text| format!(" # {text}."));
        let (bits, label) = (pair(bit), string(&icon.text));
        lines += &format!(
            "{name} = {{ bits = {bits}, label = {label} }}{}\n",
            comment.unwrap_or_default()
        );
    }
    lines
}

/// A name from the label or, if that has nothing that a name may hold, from the bit.
fn stem(icon: &Other<'_>) -> String {
    let spelled = match icon.text.as_str() {
        "-" => "minus".to_owned(),
        ":" => "colon".to_owned(),
        "." => "point".to_owned(),
        text => SYMBOLS.iter().fold(text.to_owned(), |text, (sign, word)| text.replace(sign, word)),
    };
    let mut name = names::snake(&spelled.to_ascii_lowercase());
    name.truncate(LONGEST_NAME);
    let Bit { seg, com } = icon.segment.bit;
    if name.is_empty() { format!("seg{seg}_com{com}") } else { name }
}

fn remark(icon: &Other<'_>, fellows: Option<&BTreeSet<u16>>) -> Option<String> {
    let bit = pair(icon.segment.bit);
    if label::looks_like_a_point(&icon.text) {
        let hint = match fellows.filter(|digits| digits.len() == 1).and_then(BTreeSet::first) {
            Some(digit) => format!(", on a pin of digit {digit}"),
            None => String::new(),
        };
        Some(format!("Looks like a point{hint}: if so, move it to its digit as dp = {bit}"))
    } else if label::looks_like_a_colon(&icon.text) {
        Some("Looks like a colon: if so, move it to its field's marks".to_owned())
    } else if icon.text == "-" {
        Some(format!("Unused, or a sign: if so, move it to its field as minus = {bit}"))
    } else {
        icon.doubt.map(String::from)
    }
}
