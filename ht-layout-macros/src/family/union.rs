//! The setters of all the members, matched by their names.

use std::collections::HashMap;

use ht_diagnostics::{Diagnostic, Report, Span};
use ht_layout::__private::names;

use super::member::Member;
use crate::setter::Setter;

/// A setter of the family.
pub(super) struct Shared<'a> {
    /// That of the first member which has it. The others take the same values.
    pub(super) first: &'a Setter,
    /// Each member, with its setter if it has one.
    pub(super) each: Vec<(&'a Member, Option<&'a Setter>)>,
}

/// A member's setter.
type Owner<'a> = (&'a Member, &'a Setter);

pub(super) fn of(members: &[Member]) -> syn::Result<Vec<Shared<'_>>> {
    let mut all: Vec<Shared<'_>> = Vec::new();
    let mut places: HashMap<&str, usize> = HashMap::new();
    let mut items: HashMap<String, Owner<'_>> = HashMap::new();
    for (index, member) in members.iter().enumerate() {
        for setter in &member.setters {
            for item in setter.items() {
                let first = *items.entry(item.clone()).or_insert((member, setter));
                check(&item, first, (member, setter))?;
            }
            let place = *places.entry(&setter.name).or_insert_with(|| {
                all.push(Shared {
                    first: setter,
                    each: members.iter().map(|it| (it, None)).collect(),
                });
                all.len() - 1
            });
            all[place].each[index].1 = Some(setter);
        }
    }
    Ok(all)
}

/// Checks that two setters which give the same `item` can be one.
fn check(item: &str, first: Owner<'_>, second: Owner<'_>) -> syn::Result<()> {
    let (name, [takes, other]) = (&second.1.name, [first, second].map(|it| it.1.takes.noun()));
    if item == "AnyFrame" {
        Err(error("a family already has `AnyFrame`".into(), [(second, String::new())]))
    } else if first.1.name != *name {
        let title = format!("`{}` and `{name}` both give `{item}` in the family", first.1.name);
        Err(error(title, [first, second].map(|it| (it, format!("in `{}`", it.0.name)))))
    } else if takes != other {
        let label = |it: Owner<'_>, noun: String| format!("in `{}` it takes {noun}", it.0.name);
        let title = format!("`set_{name}` takes different values in two members of the family");
        Err(error(title, [(first, label(first, takes)), (second, label(second, other))]))
    } else {
        Ok(())
    }
}

/// An error at the last one's path in the call, which quotes each one's line in its layout.
fn error<const N: usize>(title: String, places: [(Owner<'_>, String); N]) -> syn::Error {
    let (mut error, mut files) = (Diagnostic::error(title), Vec::new());
    for (depth, ((member, setter), label)) in places.iter().rev().enumerate() {
        let from = &member.layout.panel.files;
        let element = from.elements.iter().find(|(name, _)| names::snake(name) == setter.name);
        let span = element.map_or_else(Span::default, |&(_, span)| span);
        let file = &from.chain[span.depth];
        files.push((file.path.display().to_string(), file.text.as_str()));
        error = error.at(Span { depth, ..span }, label);
    }
    let mut report = Report::default();
    report.add(error.help("rename it in one layout"));
    let message = format!("the family has a mistake\n\n{}", report.finish_files(files));
    syn::Error::new(places[N - 1].0.0.layout.path.span(), message)
}
