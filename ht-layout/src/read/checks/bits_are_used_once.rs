//! No bit has two owners, unless `shared` lists it.

use std::collections::{BTreeMap, HashMap, HashSet};

use ht_diagnostics::wording::listed;
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::Bit;
use crate::read::syntax::{Layout, Pair, Table};
use crate::read::wiring::{BitUse, Wiring};

/// Skips the bits that are already `suspect`, and adds those with an owner too many.
pub(crate) fn check(
    wiring: &Wiring,
    layout: &Table<Layout>,
    suspect: &mut HashSet<Bit>,
    report: &mut Report,
) {
    let shared: Option<BTreeMap<Pair, Span>> = report.if_no_errors(|report| {
        let pairs = layout.shared.get(report).into_iter().flatten();
        let shared = pairs.filter_map(|pair| Some((*pair.get(report)?, pair.span)));
        let shared = shared.map(|(pair, span)| (wiring.on_board(pair, span), span)).collect();
        Some(shared).filter(|_| !may_be_misplaced(layout))
    });

    let mut uses: Vec<&BitUse> =
        wiring.uses.iter().filter(|used| !suspect.contains(&used.bit())).collect();
    uses.sort_by_key(|used| used.entry);
    let mut firsts: HashMap<Pair, &BitUse> = HashMap::new();
    let mut twice = HashSet::new();
    let mut clashes: BTreeMap<(Span, Span), Vec<(&BitUse, &BitUse)>> = BTreeMap::new();
    for used in uses {
        if used.may_share {
            twice.insert(used.pair);
            continue;
        }
        let first = *firsts.entry(used.pair).or_insert(used);
        if std::ptr::eq(first, used) {
            continue;
        }
        twice.insert(used.pair);
        if shared.as_ref().is_none_or(|shared| !shared.contains_key(&used.pair)) {
            suspect.insert(used.bit());
            clashes.entry((used.entry, first.entry)).or_default().push((first, used));
        }
    }

    let Some(shared) = shared else { return };
    for clashes in clashes.values() {
        report.add_error(|| error(clashes, (!shared.is_empty()).then_some(layout.shared.span)));
    }
    // A base may need what this layout does not.
    for (pair, span) in shared.into_iter().filter(|it| !twice.contains(&it.0) && it.1.depth == 0) {
        let usage = firsts
            .get(&pair)
            .map_or("nothing uses it".to_owned(), |only| format!("only {} uses it", only.owner));
        let warning = Diagnostic::warning(format!("{pair} is listed as shared, but is not"));
        report.add(warning.at(span, usage).help("remove it, or check the numbers"));
    }
}

/// Whether `shared` seems to be there, but misspelt or below `[controller]`.
fn may_be_misplaced(layout: &Table<Layout>) -> bool {
    let controller_keys = layout.controller.good().map_or(&[][..], Table::rest);
    layout.misspells("shared") || controller_keys.iter().any(|entry| entry.key == "shared")
}

/// The error for all the bits that two entries have in common. `shared` is where that list is.
fn error(clashes: &[(&BitUse, &BitUse)], shared: Option<Span>) -> Diagnostic {
    let (first, second) = clashes[0];
    let error = Diagnostic::error(format!("{} is used twice", first.pair));
    let error = if first.span == second.span {
        error.at(first.span, format!("by {}, and by {}", first.owner, second.owner))
    } else {
        error
            .at(second.span, format!("again by {}", second.owner))
            .at(first.span, format!("first by {}", first.owner))
    };

    let error = second.explain(error);
    let error = if first.written == second.written && second.moved_by.is_some() {
        error
    } else {
        first.explain(error)
    };

    let mut seen = HashSet::from([first.pair]);
    let others: Vec<Pair> =
        clashes.iter().map(|(used, _)| used.pair).filter(|&pair| seen.insert(pair)).collect();
    let note =
        (!others.is_empty()).then(|| format!("the same goes for {}", listed(&others, "and")));
    let (pair, depth) = (first.pair, first.span.depth.min(second.span.depth));
    let (error, help) = match shared {
        None => (error, format!("write `shared = [{pair}]` at the top of the file")),
        Some(list) if list.depth > depth => {
            let error = error.at(list, "the base has this list");
            (error, format!("give this layout a `shared` with {pair} and the base's pairs"))
        }
        Some(list) if list.depth < depth => {
            let error = error.at(list, "this list replaces any that the base has");
            (error, format!("add {pair} to `shared`"))
        }
        Some(_) => (error, format!("add {pair} to `shared`")),
    };
    error.notes(note).help(format!("if one bit really lights both, {help}"))
}
