//! What a browser would show otherwise than usvg does.

use ht_diagnostics::{Diagnostic, Report};

use super::tree::Tree;

/// Warns of the first use of each, unless that is hidden.
pub(super) fn report(tree: &Tree, report: &mut Report) {
    let mut reported = Vec::new();
    for (index, element) in tree.elements.iter().enumerate() {
        // A `<switch>` has something else to show in its place.
        let is_alone = element.parent.is_some_and(|parent| tree[parent].name != "switch");
        let (title, help) = match element.name.as_str() {
            "foreignObject" | "flowRoot" if is_alone => {
                ("flowed text and HTML are left out", "turn them into paths")
            }
            _ if element.get("vector-effect") == Some("non-scaling-stroke") => {
                ("`non-scaling-stroke` is ignored", "give the stroke the width that it should have")
            }
            _ if element.attributes.values().any(|value| value.starts_with("var(")) => {
                ("CSS variables are ignored", "write the value in place of `var(...)`")
            }
            _ => continue,
        };
        if !reported.contains(&title) && !tree.is_hidden(index) {
            reported.push(title);
            report.add(Diagnostic::warning(title).at(element.span, "").help(help));
        }
    }
}
