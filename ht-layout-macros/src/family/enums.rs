//! A family's enums, which have the variants of all its members.

use std::collections::HashMap;

use ht_diagnostics::wording::listed;
use ht_layout::__private::names;

use super::union::Shared;
use crate::docs::code;
use crate::enums::{Enum, Variant};

/// The enum that a setter takes, if it takes one. A variant's text is that of the first member which
/// has it.
pub(super) fn union(shared: &Shared<'_>) -> Option<Enum> {
    let mut union = Enum { variants: Vec::new(), ..shared.first.takes.enumeration()?.clone() };
    let mut owners: HashMap<String, Vec<String>> = HashMap::new();
    for &(member, setter) in &shared.each {
        let own = setter.and_then(|setter| setter.takes.enumeration());
        for variant in own.iter().flat_map(|own| &own.variants) {
            let owners = owners.entry(names::camel(&variant.name)).or_default();
            union.variants.extend(owners.is_empty().then(|| variant.clone()));
            owners.push(format!("`{}`", member.name));
        }
    }
    for Variant { name, doc, .. } in &mut union.variants {
        *doc = format!("{}, on {}.", code(name), listed(&owners[&names::camel(name)], "and"));
    }
    Some(union)
}
