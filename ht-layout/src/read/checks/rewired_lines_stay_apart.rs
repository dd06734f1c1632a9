//! No `[rewire]` moves a SEG or a COM onto one that the base uses and that keeps its number.
//!
//! One that moves nothing at all gets a warning.

use std::collections::{BTreeMap, HashSet};

use ht_diagnostics::{Diagnostic, Report};

use crate::model::Bit;
use crate::model::files::Files;
use crate::read::rewire::{LINES, landing};
use crate::read::wiring::BitUse;

/// Returns the bits on such lines, about which other checks need not complain.
pub(crate) fn check(uses: &[BitUse], files: &Files, report: &mut Report) -> HashSet<Bit> {
    let mut suspect = HashSet::new();
    for (axis, line) in LINES.into_iter().enumerate() {
        // Each use's number so far, on its way from the last base to the board.
        let mut numbers =
            Vec::from_iter(uses.iter().map(|it| [it.written.seg, it.written.com][axis]));
        for (depth, file) in files.chain.iter().enumerate().rev() {
            let moves = &file.rewire[axis];
            let mut arrivals: BTreeMap<i64, BTreeMap<i64, Vec<&BitUse>>> = BTreeMap::new();
            for (used, number) in uses.iter().zip(&mut numbers).filter(|it| it.0.span.depth > depth)
            {
                let from = std::mem::replace(number, moves.apply(*number));
                arrivals.entry(*number).or_default().entry(from).or_default().push(used);
            }
            let mut in_use = arrivals.values().flat_map(BTreeMap::keys);
            if !moves.to.is_empty() && !in_use.any(|from| moves.to.contains_key(from)) {
                let title = format!("this lists no {line} that the base uses, so it moves nothing");
                let help = (axis == 0).then_some("the base's SEGs go on the left of `=`");
                report.add(Diagnostic::warning(title).at(moves.span, "").helps(help));
            }
            for (to, mut from) in arrivals.into_iter().filter(|(_, from)| from.len() > 1) {
                suspect.extend(from.values().flatten().map(|used| used.bit()));
                // `[rewire]` lists no number twice, so one of the two is not listed.
                let Some((stays, (moved, moving))) = from.remove(&to).zip(from.pop_first()) else {
                    continue;
                };
                report.add_error(|| {
                    Diagnostic::error(landing(line, [moved, to], to))
                        .at(moves.span, format!("this moves {line}{moved}, and not {line}{to}"))
                        .at(moving[0].span, format!("{} is on {line}{moved}", moving[0].owner))
                        .at(stays[0].span, format!("{} is on {line}{to}", stays[0].owner))
                        .help(format!("say where the base's {line}{to} goes too"))
                });
            }
        }
    }
    suspect
}
