//! Edits of an icon's name and label.

use crate::document::Document;

/// The values in which text is an icon's name. `*` is any key.
const REFERENCES: [&[&str]; 14] = [
    &["always_on"],
    &["icons", "*"],
    &["icons", "*", "bits"],
    &["fields", "*", "minus"],
    &["fields", "*", "plus"],
    &["fields", "*", "marks", "*", "*"],
    &["bars", "*", "steps"],
    &["bars", "*", "outline"],
    &["choices", "*", "options", "*"],
    &["choices", "*", "options", "*", "bits"],
    &["readouts", "*", "icons"],
    &["readouts", "*", "ranges", "icons"],
    &["words", "*", "icons"],
    &["artwork", "shapes", "*"],
];

/// Also wherever the layout names it.
pub(super) fn rename(document: &mut Document, old: &str, new: &str) {
    let is_reference = |path: &[String]| {
        let fits = |pattern: &[&str]| {
            pattern.iter().zip(path).all(|(&wanted, key)| wanted == "*" || wanted == key)
        };
        REFERENCES.iter().any(|pattern| pattern.len() == path.len() && fits(pattern))
    };
    let outline = &document.outline;
    let keys = outline.keys.iter().filter(|(path, _)| *path == ["icons", old]);
    let keys = keys.map(|(_, range)| (range.clone(), document.key(new)));
    // An icon may be called `1`, which is not the number in a pair.
    let is_text = |start: usize| document.text[start..].starts_with(['"', '\'']);
    let names = outline.scalars.iter();
    let names = names
        .filter(|(path, range, text)| text == old && is_text(range.start) && is_reference(path));
    let names = names.map(|(_, range, _)| (range.clone(), document.string(new)));
    document.replace(Vec::from_iter(keys.chain(names)));
}

/// An empty label removes the one that is there.
pub(super) fn label(document: &mut Document, name: &str, label: &str) {
    if label.is_empty() {
        return document.remove(&["icons", name, "label"]);
    }
    let label = document.string(label);
    let value = document.outline.entry(&["icons", name]).map(|entry| entry.value.clone());
    match value.filter(|value| !document.text[value.clone()].starts_with('{')) {
        Some(bits) => {
            let table = format!("{{ bits = {}, label = {label} }}", &document.text[bits.clone()]);
            document.replace([(bits, table)]);
        }
        None => document.set(&["icons", name], "label", &label),
    }
}
