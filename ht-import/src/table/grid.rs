//! A sheet, turned so that the commons are rows and the pins columns.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::grouped;

use crate::form::{Cell, Sheet};

/// The most rows, and the most columns, that hold anything.
const LONGEST_SIDE: usize = 1024;

/// Cells by their column.
pub(super) type GridRow<'a> = BTreeMap<usize, &'a Cell>;

/// It has no empty rows or columns.
pub(super) struct Grid<'a> {
    pub(super) rows: Vec<GridRow<'a>>,
    /// Whether its rows are the columns of the text.
    pub(super) is_turned: bool,
}

impl<'a> Grid<'a> {
    pub(super) fn new(sheet: &'a Sheet, is_turned: bool) -> Result<Self, Diagnostic> {
        let place =
            |cell: &Cell| if is_turned { [cell.column, cell.row] } else { [cell.row, cell.column] };
        let [rows, columns] = [0, 1].map(|axis| {
            Vec::from_iter(BTreeSet::from_iter(sheet.cells.iter().map(|cell| place(cell)[axis])))
        });
        if rows.len().max(columns.len()) > LONGEST_SIDE {
            let most = grouped(LONGEST_SIDE);
            let title = format!("too many rows or columns in the table: the limit is {most}");
            return Err(Diagnostic::error(title));
        }
        let rank = |all: &[usize], this: usize| all.partition_point(|&other| other < this);
        let mut grid = Self { rows: vec![GridRow::new(); rows.len()], is_turned };
        for cell in &sheet.cells {
            let [row, column] = place(cell);
            grid.rows[rank(&rows, row)].insert(rank(&columns, column), cell);
        }
        Ok(grid)
    }
}
