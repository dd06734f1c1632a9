//! `[icons]`, each of which may be spelled from others, in any order but not in a circle.

use std::collections::HashMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use crate::model::Icon;
use crate::read::placement::{Located, position};
use crate::read::syntax::{self, Bits, BitsOr, Entry, Layout, Part, Table};
use crate::read::wiring::Wiring;

/// The icons that have no mistake. `wiring` then knows the names of all.
pub(super) fn resolve(
    layout: &Table<Layout>,
    entries: &[Entry<syntax::Icon>],
    wiring: &mut Wiring,
    report: &mut Report,
) -> Vec<Located<Icon>> {
    wiring.icons_unread = layout.icons.mistake().is_some() || layout.misspells("icons");
    wiring.icons = entries.iter().map(|entry| (entry.key.clone(), None)).collect();
    let mut icons: Vec<Option<Located<Icon>>> = entries.iter().map(|_| None).collect();
    for index in pieces_first(entries, report) {
        let entry = &entries[index];
        icons[index] = report.if_no_errors(|report| icon(entry, wiring, report));
        let bits = icons[index].as_ref().map(|icon| icon.element.bits.clone());
        wiring.icons.insert(entry.key.clone(), bits);
    }
    icons.into_iter().flatten().collect()
}

fn icon(
    entry: &Entry<syntax::Icon>,
    wiring: &mut Wiring,
    report: &mut Report,
) -> Option<Located<Icon>> {
    let owner = format!("icon {}", quoted(&entry.key));
    let (bits, label, (at, span)) = match entry.value.get(report)? {
        BitsOr::Bare(bits) => {
            let bits = wiring.expand_some(bits, entry.value.span, &owner, report);
            (bits, None, (Default::default(), entry.span))
        }
        BitsOr::Table(table) => {
            table.refuse_unknown_keys(report);
            table.require("bits", "[12, 0]", entry.value.span, report);
            let bits = wiring.bits(&table.bits, &owner, report);
            (bits, table.label.get(report).cloned(), position(&table.at, entry.span, report))
        }
    };
    let spelled = parts(entry).iter().all(|(part, _)| matches!(part, Part::Icon(_)));
    let at = (at.explicit || !spelled).then_some(at);
    Some(Located { element: Icon { name: entry.key.clone(), label, bits, spelled, at }, span })
}

fn parts(entry: &Entry<syntax::Icon>) -> Vec<(&Part, Span)> {
    let bits = entry.value.good().and_then(|icon| match icon {
        BitsOr::Bare(bits) => Some((bits, entry.value.span)),
        BitsOr::Table(table) => Some((table.bits.good()?, table.bits.span)),
    });
    match bits {
        Some((Bits::One(part), span)) => vec![(part, span)],
        Some((Bits::Many(parts), _)) => {
            parts.iter().filter_map(|part| Some((part.good()?, part.span))).collect()
        }
        None => Vec::new(),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Due,
    Open,
    Done,
}

/// Every index, each after those of the icons that it names, with circles reported. The walk keeps
/// its own stack, as a chain of names may be thousands long.
fn pieces_first(entries: &[Entry<syntax::Icon>], report: &mut Report) -> Vec<usize> {
    let indices: HashMap<&str, usize> = entries.iter().map(|e| e.key.as_str()).zip(0..).collect();
    let pieces = |index: usize| {
        parts(&entries[index]).into_iter().filter_map(|(part, span)| match part {
            Part::Icon(name) => Some((*indices.get(name.as_str())?, span)),
            Part::Pair(_) => None,
        })
    };
    let mut visits = vec![Visit::Due; entries.len()];
    let mut order = Vec::new();
    for root in 0..entries.len() {
        let mut stack = Vec::from_iter((visits[root] == Visit::Due).then(|| (root, pieces(root))));
        while let Some((index, rest)) = stack.last_mut() {
            let index = *index;
            visits[index] = Visit::Open;
            match rest.next().map(|(piece, span)| (visits[piece], piece, span)) {
                Some((Visit::Due, piece, _)) => stack.push((piece, pieces(piece))),
                Some((Visit::Open, piece, span)) => {
                    report.add_error(|| circle(&entries[piece], &entries[index], span));
                }
                Some((Visit::Done, ..)) => {}
                None => {
                    visits[index] = Visit::Done;
                    order.push(index);
                    stack.pop();
                }
            }
        }
    }
    order
}

fn circle(first: &Entry<syntax::Icon>, last: &Entry<syntax::Icon>, span: Span) -> Diagnostic {
    let (first_name, last_name) = (quoted(&first.key), quoted(&last.key));
    let mut error = Diagnostic::error(format!("icon {first_name} is spelled from itself"));
    if first.span == last.span {
        error = error.at(span, "");
    } else {
        error = error.at(span, format!("which leads back to {first_name}"));
        error = error.at(first.span, format!("this leads to {last_name}"));
    }
    error.help("put a [SEG, COM] pair in place of one of the names")
}
