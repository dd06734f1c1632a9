//! Which edits a layout still has, after another program has saved it.
//!
//! An editor saves the version that it last loaded, with changes of its own. That version is the one
//! that agrees best with the file on the keys that the edits changed. Values are compared, and not
//! text, so that comments and formatting make no difference.

use std::collections::{BTreeMap, BTreeSet};

use crate::document::{KeyPath, Outline};

/// The scalars at each key. A list has several.
type Values = BTreeMap<KeyPath, Vec<String>>;

/// The keys that one edit changed.
#[derive(Debug)]
pub(super) struct Changes(Vec<Change>);

#[derive(Debug)]
struct Change {
    key: KeyPath,
    before: Option<Vec<String>>,
    after: Option<Vec<String>>,
}

impl Changes {
    pub(super) fn between(before: &[u8], after: &[u8]) -> Self {
        let (before, after) = (values(before), values(after));
        let keys = BTreeSet::from_iter(before.keys().chain(after.keys()));
        let changes = keys.into_iter().map(|key| Change {
            key: key.clone(),
            before: before.get(key).cloned(),
            after: after.get(key).cloned(),
        });
        Self(changes.filter(|change| change.before != change.after).collect())
    }
}

/// How many of the first `edits` the layout has. In a tie it has the most, since a value that no
/// version had is the author's own.
pub(super) fn kept(edits: &[&Changes], layout: &[u8]) -> usize {
    let saved = values(layout);
    let changes = edits.iter().flat_map(|edit| &edit.0);
    let mut version = BTreeMap::from_iter(changes.map(|it| (&it.key, it.after.as_ref())));
    let differences = (0..=edits.len()).rev().map(|count| {
        if let Some(left_out) = edits.get(count) {
            version.extend(left_out.0.iter().map(|it| (&it.key, it.before.as_ref())));
        }
        (count, version.iter().filter(|&(&key, &value)| saved.get(key) != value).count())
    });
    differences.min_by_key(|&(_, differences)| differences).map_or(0, |(count, _)| count)
}

fn values(layout: &[u8]) -> Values {
    let encoding = ht_diagnostics::encoding::of(layout).unwrap_or(encoding_rs::UTF_8);
    let mut values = Values::new();
    for (key, _, text) in Outline::of(&encoding.decode(layout).0).scalars {
        values.entry(key).or_default().push(text);
    }
    values
}
