//! A layout's tree, laid over that of its base.

use std::collections::HashMap;

use super::node::{Content, Key, Node};

/// Tables merge by key, in the base's order and with new keys at the end. Any other value replaces
/// the base's.
pub(crate) fn merge(base: Node, layout: Node) -> Node {
    merge_at(&[], base, layout)
}

fn merge_at(path: &[&str], mut base: Node, mut node: Node) -> Node {
    if matches!(path, ["icons", _] | ["choices", _, "options", _])
        && (base.is_table() || node.is_table())
    {
        (base, node) = (with_bits_key(base), with_bits_key(node));
    }
    // Another chip has other keys.
    if path == ["controller"] && node.get("chip").is_some() {
        return node;
    }
    let span = base.span;
    let (old, new) = match (base.content, node.content) {
        (Content::Table(old), Content::Table(new)) => (old, new),
        (_, content) => return Node { span: node.span, content },
    };

    let places: HashMap<String, usize> = old.iter().map(|it| it.0.name.clone()).zip(0..).collect();
    let mut entries = Vec::from_iter(old.into_iter().map(Some));
    for (key, node) in new {
        match places.get(&key.name).and_then(|&place| Some((place, entries[place].take()?))) {
            Some((place, (old_key, old))) => {
                let node = merge_at(&[path, &[&key.name]].concat(), old, node);
                // A key stays with its value, so that a message about it points into one file.
                let key = if node.span.depth == key.span.depth { key } else { old_key };
                entries[place] = Some((key, node));
            }
            None => entries.push(Some((key, node))),
        }
    }
    Node { span, content: Content::Table(entries.into_iter().flatten().collect()) }
}

/// The bits of an icon or an option may stand alone, in place of `{ bits = .. }`.
fn with_bits_key(node: Node) -> Node {
    if node.is_table() {
        return node;
    }
    let span = node.span;
    Node { span, content: Content::Table(vec![(Key { name: "bits".into(), span }, node)]) }
}
