//! Names for the icons.

use std::collections::{HashMap, HashSet};

use deunicode::deunicode_with_tofu;
use ht_draft::Icon;
use ht_layout::__private::names;
use ht_layout::model::Bit;

use crate::sort::Label;

const LONGEST_NAME: usize = 48;

/// Names that an icon cannot have, or that would get a warning.
const RESERVED: [&str; 3] = ["self", "shared", "always_on"];

#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 10] = [
    ("%", " percent "), ("°", " deg "), ("℃", " deg c "), ("℉", " deg f "), ("+", " plus "),
    ("Ω", " ohm "), ("µ", " micro "), ("μ", " micro "), ("←", " left "), ("→", " right "),
];

/// An icon for each label, in the order of their names.
pub(super) fn named(icons: &[Label<'_>]) -> Vec<Icon> {
    let mut icons = Vec::from_iter(icons.iter().map(|icon| (stem(icon), icon)));
    icons.sort_by_cached_key(|(stem, _)| {
        let word = stem.trim_end_matches(|last: char| last.is_ascii_digit());
        (word.to_owned(), stem.len(), stem.clone())
    });

    let mut taken: HashSet<String> = RESERVED.into_iter().map(names::camel).collect();
    let mut repeats: HashMap<&str, usize> = HashMap::new();
    let mut named = Vec::new();
    for (stem, icon) in &icons {
        let mut name = stem.clone();
        while !taken.insert(names::camel(&name)) {
            name = format!("{stem}_{}", repeats.entry(stem).and_modify(|n| *n += 1).or_insert(2));
        }
        let comment = icon.may_be.map(|what| format!("May be {what}."));
        let label = Some(icon.text.clone());
        named.push(Icon { label, comment, ..Icon::new(name, icon.segment.bit) });
    }
    named
}

/// A name from the label or, if that has nothing that a name may hold, from the bit.
fn stem(icon: &Label<'_>) -> String {
    let spelled = match icon.text.as_str() {
        "-" => "minus".to_owned(),
        ":" => "colon".to_owned(),
        "." => "point".to_owned(),
        text => SYMBOLS.iter().fold(text.to_owned(), |text, (sign, word)| text.replace(sign, word)),
    };
    // Letters of any script go by their sound, as `温度` is `wen du`.
    let mut name = names::snake(&deunicode_with_tofu(&spelled, " ").to_ascii_lowercase());
    name.truncate(LONGEST_NAME);
    let Bit { seg, com } = icon.segment.bit;
    if name.is_empty() { format!("seg{seg}_com{com}") } else { name }
}
