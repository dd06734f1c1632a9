//! `[rewire]`: a board's SEGs and COMs for those of the base.

use std::collections::BTreeMap;

use ht_diagnostics::{Diagnostic, Report, Span};

use super::runs;
use super::syntax::{Int, Rewire, Table, Value};
use crate::model::files::Moves;

/// What each of a rewire's two [`Moves`] is about.
pub(crate) const LINES: [&str; 2] = ["SEG", "COM"];

pub(crate) fn read(
    value: &Value<Table<Rewire>>,
    has_base: bool,
    report: &mut Report,
) -> [Moves; 2] {
    let Some(table) = value.open(report) else { return Default::default() };
    if !has_base {
        let error = Diagnostic::error("`[rewire]` does nothing without `extends`");
        let help = "it moves the pairs of a base: name one above the first `[table]`";
        report.add(error.at(value.span, "").help(help));
    }

    let mut segs = Builder::new(LINES[0], table.segs.span);
    if let Some(text) = table.segs.get(report) {
        let added = text.split(',').try_for_each(|part| {
            let pairs = runs::paired(part, "the base's SEGs, `=` and the board's")?;
            pairs.into_iter().try_for_each(|(from, to)| segs.add(from.into(), to.into()))
        });
        report.ok(added.map_err(|title| Diagnostic::error(title).at(table.segs.span, "")));
    }

    let mut coms = Builder::new(LINES[1], table.coms.span);
    for (from, value) in (0..).zip(table.coms.get(report).into_iter().flat_map(|coms| &coms.0)) {
        if let Some(&Int(to)) = value.get(report) {
            report.ok(coms.add(from, to).map_err(|it| Diagnostic::error(it).at(value.span, "")));
        }
    }
    [segs.moves, coms.moves]
}

/// The title of the error for two of the base's lines that become one of the board's.
pub(crate) fn landing(line: &str, [first, second]: [i64; 2], to: i64) -> String {
    format!("{line}{first} and {line}{second} of the base both land on {line}{to}")
}

struct Builder {
    line: &'static str,
    moves: Moves,
    /// The base's number for each of the board's.
    from: BTreeMap<i64, i64>,
}

impl Builder {
    fn new(line: &'static str, span: Span) -> Self {
        Self { line, moves: Moves { span, to: BTreeMap::new() }, from: BTreeMap::new() }
    }

    fn add(&mut self, from: i64, to: i64) -> Result<(), String> {
        if self.moves.to.insert(from, to).is_some() {
            return Err(format!("{}{from} of the base is given twice", self.line));
        }
        self.from
            .insert(to, from)
            .map_or(Ok(()), |other| Err(landing(self.line, [other, from], to)))
    }
}
