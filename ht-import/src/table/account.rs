//! Accounting for every cell that is no label of the table.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, listed, quoted};

use super::model::Attempt;
use super::side::Side;
use crate::form::{Cell, Sheet};

/// Sorts the cells into the table's and the rest, and tells of those that the layout does not use.
/// `used` has the headings of each side that gave numbers.
pub(super) fn settle(
    sheet: &Sheet,
    sides: [&Side<'_>; 2],
    used: [BTreeSet<usize>; 2],
    attempt: &mut Attempt,
) {
    let own = sides.map(Side::own_lines);
    let inside = own[0].iter().flat_map(|&at| &sides[0].lines[at]);
    let inside = inside.filter(|(at, _)| own[1].contains(at)).map(|(_, &cell)| cell);
    let inside = BTreeMap::from_iter(inside.map(|cell| (cell.span, cell)));
    let mut captions = HashSet::new();
    for (index, side) in sides.into_iter().enumerate() {
        captions.extend(side.captions().map(|cell| cell.span));
        attempt.table.messages.extend(left_out(side, &used[index], &own[1 - index]));
    }
    let is_outside = |it: &&Cell| !inside.contains_key(&it.span) && !captions.contains(&it.span);
    attempt.outside = sheet.cells.iter().filter(is_outside).cloned().collect();
    attempt.start = inside.keys().next().copied().unwrap_or_default();

    let mut last_cells = BTreeMap::from_iter(inside.values().map(|&cell| (cell.row, cell)));
    let misplaced = sheet.faults.iter().find(|(row, _)| last_cells.contains_key(row));
    attempt.fault = misplaced.map(|(_, fault)| fault.clone()).or(attempt.fault.take());
    let doubts = sheet.doubts.iter().filter(|(row, _)| last_cells.contains_key(row));
    attempt.table.messages.extend(doubts.map(|(_, doubt)| doubt.clone()));
    attempt.misplaced_rows = sheet.faults.len();
    // The row of a common's pin means the same at any length.
    let marks = attempt.table.pins.values().filter_map(|pin| pin.common.as_ref());
    marks.filter(|_| sides[1].are_rows).for_each(|cell| _ = last_cells.remove(&cell.row));
    let odd_row = odd_row(sheet, &last_cells);
    // In `COM0: BAT, 1F`, the commas do not end every cell.
    let has_spaces = |side: usize| {
        let cells = used[side].iter().flat_map(|&at| &sides[side].lines[at]);
        cells
            .filter(|(at, _)| sides[side].crossing_body.contains(at))
            .any(|(_, it)| it.text.contains(' '))
    };
    let has_spaces = has_spaces(0) || has_spaces(1);
    attempt.is_delimited = !sheet.row_lengths.is_empty() && odd_row.is_none() && !has_spaces;
    let loose = inside.values().filter(|_| !attempt.is_delimited).map(|cell| cell.column);
    attempt.loose_columns = BTreeSet::from_iter(loose).len();
    attempt.table.messages.extend(odd_row);
    attempt.table.messages.extend(mended(inside.values().copied()));
    attempt.table.knows_which_common = !sheet.guesses_commons_pins;
}

/// A note of the headings that are not needed, and a warning of the lines that may be segments.
fn left_out(
    side: &Side<'_>,
    used: &BTreeSet<usize>,
    crossing: &BTreeSet<usize>,
) -> Vec<Diagnostic> {
    let body = BTreeSet::from_iter(side.bands.iter().flat_map(|band| band.lines.iter().copied()));
    let unused = (0..side.lines.len()).filter(|at| !used.contains(at) && !body.contains(at));
    let (doubtful, mut others): (Vec<_>, Vec<_>) =
        unused.partition(|&at| side.may_be_labels(at, crossing));
    let own = side.own_lines();
    others.retain(|at| {
        own.contains(at) && side.labels(*at).next().is_some()
            || side.is_beside_body(*at) && side.labels(*at).count() > 1
    });
    let tell = |lines: Vec<usize>, new: fn(String) -> Diagnostic| {
        let first = |at: usize| side.lines[at].iter().find(|(at, _)| crossing.contains(at));
        let cells = Vec::from_iter(lines.into_iter().filter_map(|at| Some(*first(at)?.1)));
        let mut seen = HashSet::new();
        let names = cells.iter().filter(|it| seen.insert(&it.text)).map(|it| quoted(&it.text));
        let title =
            format!("the layout does not use the {} of {}", side.noun(), listed(names, "or"));
        Some(new(title).at(cells.first()?.span, ""))
    };
    let help = "if those are segments, give them a pin's number and a common";
    let warning = tell(doubtful, Diagnostic::warning).map(|warning| warning.help(help));
    warning.into_iter().chain(tell(others, Diagnostic::info)).collect()
}

/// A warning of the cells that are not read as they were written.
fn mended<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<Diagnostic> {
    let cells = Vec::from_iter(cells.filter_map(|cell| Some((cell, cell.mended?))));
    let causes = listed(BTreeSet::from_iter(cells.iter().map(|&(_, cause)| cause)), "or");
    let all = listed(cells.iter().map(|(cell, _)| quoted(&cell.text)), "and");
    let title = format!("labels with {causes} are read as they look: {all}");
    Some(Diagnostic::warning(title).at(cells.first()?.0.span, ""))
}

/// A warning if a row or two are not as long as most, as when a cell was left out and the rest moved.
fn odd_row(sheet: &Sheet, last_cells: &BTreeMap<usize, &Cell>) -> Option<Diagnostic> {
    let mut by_length: BTreeMap<usize, Vec<&Cell>> = BTreeMap::new();
    for (row, cell) in last_cells {
        by_length.entry(*sheet.row_lengths.get(row)?).or_default().push(cell);
    }
    let (usual, rows) = by_length.iter().max_by_key(|(_, rows)| rows.len())?;
    let (length, odd) = by_length
        .iter()
        .filter(|(length, rows)| *length != usual && rows.len() <= 2)
        .min_by_key(|(_, rows)| rows.len())?;
    let title =
        format!("this row has {}, where {} have {usual}", counted(*length, "cell"), rows.len());
    let warning = Diagnostic::warning(title).at(odd[0].span, "");
    Some(warning.help("check that its labels have not moved by a cell"))
}
