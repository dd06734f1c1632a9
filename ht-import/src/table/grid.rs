//! A sheet as rows and as columns, so that the same code can read it either way round.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::grouped;

use crate::form::{Cell, PROSE, Sheet};

/// The most rows, and the most columns, that hold cells.
const LONGEST_SIDE: usize = 1024;

/// A row or a column: its cells, by the line that crosses it there.
pub(super) type GridLine<'a> = BTreeMap<usize, &'a Cell>;

/// The rows and the columns, without the empty ones.
pub(super) fn lines(sheet: &Sheet) -> Result<[Vec<GridLine<'_>>; 2], Diagnostic> {
    let rows = Vec::from_iter(BTreeSet::from_iter(sheet.cells.iter().map(|cell| cell.row)));
    let columns = Vec::from_iter(BTreeSet::from_iter(sheet.cells.iter().map(|cell| cell.column)));
    let mut lines = [rows.len(), columns.len()].map(|count| vec![GridLine::new(); count]);
    for cell in &sheet.cells {
        let row = rows.partition_point(|&row| row < cell.row);
        let column = columns.partition_point(|&column| column < cell.column);
        lines[0][row].insert(column, cell);
        lines[1][column].insert(row, cell);
    }
    let has_cells = |line: &&GridLine<'_>| line.values().any(|cell| cell.column != PROSE);
    if lines.iter().any(|lines| lines.iter().filter(has_cells).count() > LONGEST_SIDE) {
        let most = grouped(LONGEST_SIDE);
        let title = format!("too many rows or columns in the table: the limit is {most}");
        return Err(Diagnostic::error(title));
    }
    Ok(lines)
}
