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
        // `M (mega)` and `m (milli)` differ in their remarks.
        let is_shared =
            icons.iter().filter(|(other, _)| icon.remark.is_some() && other == stem).count() > 1;
        let longer =
            icon.remark.filter(|_| is_shared).map(|remark| name_of(&format!("{stem} {remark}")));
        let mut name = longer.unwrap_or_else(|| stem.clone());
        while !taken.insert(names::camel(&name)) {
            name = format!("{stem}_{}", repeats.entry(stem).and_modify(|n| *n += 1).or_insert(2));
        }
        let comment = icon.may_be.map(|what| format!("May be {what}."));
        let comment =
            Vec::from_iter(icon.remark.map(|it| format!("({it})")).into_iter().chain(comment));
        let comment = (!comment.is_empty()).then(|| comment.join(" "));
        let label = Some(icon.text.clone());
        named.push(Icon { label, comment, ..Icon::new(name, icon.segment.bit) });
    }
    named
}

/// A name from the label or, if that has nothing that a name may hold, from its remark or its bit.
fn stem(icon: &Label<'_>) -> String {
    let Bit { seg, com } = icon.segment.bit;
    let mut names = [icon.text.as_str()].into_iter().chain(icon.remark).map(name_of);
    names.find(|name| !name.is_empty()).unwrap_or_else(|| format!("seg{seg}_com{com}"))
}

fn name_of(text: &str) -> String {
    let spelled = match text {
        "-" => "minus".to_owned(),
        ":" => "colon".to_owned(),
        "." => "point".to_owned(),
        text => SYMBOLS.iter().fold(text.to_owned(), |text, (sign, word)| text.replace(sign, word)),
    };
    // Letters of any script go by their sound, as `温度` is `wen du`.
    let mut name = names::snake(&deunicode_with_tofu(&spelled, " ").to_ascii_lowercase());
    name.truncate(LONGEST_NAME);
    name
}
