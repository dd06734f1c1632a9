//! `[icons]`, each of which may be spelled from others, in any order but not in a circle.

use std::collections::HashMap;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};

use super::context::Context;
use crate::model::{Icon, Spanned};
use crate::read::placement::position;
use crate::read::syntax::{self, BitsOr, Entry, Layout, PairOrIcon, Table, Value};
use crate::read::wiring::Owner;

/// The icons that have no mistake. The wiring then knows the names of all.
pub(super) fn resolve(layout: &Table<Layout>, cx: &mut Context) -> Vec<Spanned<Icon>> {
    let entries = layout.icons.good_entries();
    cx.wiring.icons_unread = layout.icons.mistake().is_some() || layout.misspells("icons");
    cx.wiring.icons = entries.iter().map(|entry| (entry.key.clone(), None)).collect();
    let mut icons: Vec<Option<Spanned<Icon>>> = entries.iter().map(|_| None).collect();
    for index in named_icons_first(entries, cx.report) {
        let entry = &entries[index];
        icons[index] = cx.if_no_errors(|cx| icon(entry, cx));
        cx.wiring.finish(Owner::Icon(&entry.key));
        let bits = icons[index].as_ref().map(|icon| icon.value.bits.clone());
        cx.wiring.icons.insert(entry.key.clone(), bits);
    }
    icons.into_iter().flatten().collect()
}

fn icon(entry: &Entry<syntax::Icon>, cx: &mut Context) -> Option<Spanned<Icon>> {
    let owner = format!("icon {}", quoted(&entry.key));
    let (bits, label, (at, span)) = match entry.value.get(cx.report)? {
        BitsOr::Bare(bits) => {
            let bits = cx.expand_some(bits, entry.value.span, &owner);
            (bits, None, (Default::default(), entry.span))
        }
        BitsOr::Table(table) => {
            table.refuse_unknown_keys(cx.report);
            table.require("bits", "[12, 0]", entry.value.span, cx.report);
            let bits = cx.bits(&table.bits, &owner);
            (bits, table.label.get(cx.report).cloned(), position(&table.at, entry.span, cx.report))
        }
    };
    let spelled = parts(entry).iter().all(|(part, _)| matches!(part, PairOrIcon::Icon(_)));
    let at = (at.explicit || !spelled).then_some(at);
    Some(Spanned { value: Icon { name: entry.key.clone(), label, bits, spelled, at }, span })
}

fn parts(entry: &Entry<syntax::Icon>) -> Vec<(&PairOrIcon, Span)> {
    let bits = entry.value.good().and_then(|icon| match icon {
        BitsOr::Bare(bits) => Some((bits, entry.value.span)),
        BitsOr::Table(table) => Some((table.bits.good()?, table.bits.span)),
    });
    bits.map_or(Vec::new(), |(bits, span)| bits.parts(span, Value::good))
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Due,
    Open,
    Done,
}

/// Every index, each after those of the icons that it names, with circles reported. The walk keeps
/// its own stack, as a chain of names may be thousands long.
fn named_icons_first(entries: &[Entry<syntax::Icon>], report: &mut Report) -> Vec<usize> {
    let indices: HashMap<&str, usize> = entries.iter().map(|e| e.key.as_str()).zip(0..).collect();
    let named = |index: usize| {
        parts(&entries[index]).into_iter().filter_map(|(part, span)| match part {
            PairOrIcon::Icon(name) => Some((*indices.get(name.as_str())?, span)),
            PairOrIcon::Pair(_) => None,
        })
    };
    let mut visits = vec![Visit::Due; entries.len()];
    let mut order = Vec::new();
    for root in 0..entries.len() {
        let mut stack = Vec::from_iter((visits[root] == Visit::Due).then(|| (root, named(root))));
        while let Some((index, rest)) = stack.last_mut() {
            let index = *index;
            visits[index] = Visit::Open;
            match rest.next().map(|(next, span)| (visits[next], next, span)) {
                Some((Visit::Due, next, _)) => stack.push((next, named(next))),
                Some((Visit::Open, next, span)) => {
                    report.add_error(|| circle(&entries[next], &entries[index], span));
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
    let error = Diagnostic::error(format!("icon {first_name} is spelled from itself"))
        .help("put a [SEG, COM] pair in place of one of the names");
    if first.span == last.span {
        return error.at(span, "");
    }
    let error = error.at(span, format!("which leads back to {first_name}"));
    error.at(first.span, format!("this leads to {last_name}"))
}
