//! Delimited text as a grid of cells.

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::diagnostics::wording::{counted, grouped};
use ht_layout::diagnostics::{Diagnostic, Span};
use ht_layout::limits::{Limit, SEGMENTS};

const CELLS: Limit = Limit::new(4 * SEGMENTS.most, "cells in the table");
/// The most rows, and the most columns, that hold anything.
const LONGEST_SIDE: usize = 1024;

/// A cell that is not blank.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// Trimmed.
    pub(super) text: String,
    pub(super) span: Span,
    /// Counted in records, from 0.
    pub(super) row: usize,
    column: usize,
    /// The cells in its row, blank ones included.
    pub(super) row_length: usize,
}

/// The cells of a text, in its order.
pub(super) fn cells(text: &str, delimiter: u8) -> Result<Vec<Cell>, Diagnostic> {
    // With a line end, an open quote in the last line shows like any other.
    let text = format!("{text}\n");
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut cells, mut record) = (Vec::new(), csv::StringRecord::new());
    for row in 0.. {
        let start = reader.position().byte() as usize;
        if !reader.read_record(&mut record).map_err(|cause| Diagnostic::error(cause.to_string()))? {
            break;
        }
        let mut next = start + text[start..].bytes().take_while(|&byte| byte == b'\n').count();
        for (column, field) in record.iter().enumerate() {
            let end = next + source_length(text.get(next..).unwrap_or_default(), delimiter);
            let start = std::mem::replace(&mut next, end + 1);
            let span = Span::from(start..end);
            if field.contains('\n') && (field.contains(char::from(delimiter)) || end >= text.len())
            {
                let error = Diagnostic::error("this cell runs on into the lines below it");
                return Err(error.at(span, "").help("close its quote, or remove the quote"));
            }
            let source = text.get(start..end).unwrap_or_default();
            let field = trimmed(field, source).ok_or_else(|| {
                let error = Diagnostic::error("a space stands before this cell's quote");
                error.at(span, "").help("remove it, so that the quote holds the cell together")
            })?;
            cells.extend((!field.is_empty()).then(|| Cell {
                text: field.into(),
                span,
                row,
                column,
                row_length: record.len(),
            }));
            CELLS.admit(cells.len(), span)?;
        }
    }
    Ok(cells)
}

/// CSV takes a quote after a space for text. Nothing if that has split a cell.
fn trimmed<'a>(field: &'a str, source: &str) -> Option<&'a str> {
    let field = field.trim_matches(|edge: char| edge.is_whitespace() || edge == '\u{200b}');
    match field.strip_prefix('"').filter(|_| !source.starts_with('"')) {
        Some(rest) => rest.strip_suffix('"').map(str::trim),
        None => Some(field),
    }
}

/// A warning if one row alone has another length, as when a cell was left out and the rest moved.
pub(super) fn odd_row<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<Diagnostic> {
    let last_cells: BTreeMap<usize, &Cell> = cells.map(|cell| (cell.row, cell)).collect();
    let mut by_length: BTreeMap<usize, Vec<&Cell>> = BTreeMap::new();
    last_cells
        .into_values()
        .for_each(|cell| by_length.entry(cell.row_length).or_default().push(cell));
    let mut lone = by_length.values().filter(|rows| rows.len() == 1);
    let cell = lone.next().filter(|_| lone.next().is_none())?[0];
    let title = format!("only this row has {}", counted(cell.row_length, "cell"));
    Some(
        Diagnostic::warning(title)
            .at(cell.span, "")
            .help("check that its labels have not moved by a cell"),
    )
}

/// The bytes that the first field of `text` takes. The CSV reader gives places of records only.
fn source_length(text: &str, delimiter: u8) -> usize {
    let (mut quoted, may_quote) = (false, text.starts_with('"'));
    let inside = |&byte: &u8| {
        quoted ^= may_quote && byte == b'"';
        quoted || byte != delimiter && byte != b'\n'
    };
    text.bytes().take_while(inside).count()
}

/// Indices of cells, by row and column, without the rows and columns that are empty.
pub(super) struct Grid(Vec<Vec<Option<usize>>>);

impl Grid {
    pub(super) fn new(cells: &[Cell], transposed: bool) -> Result<Self, Diagnostic> {
        let place = |cell: &Cell| {
            if transposed { [cell.column, cell.row] } else { [cell.row, cell.column] }
        };
        let [rows, columns] = [0, 1].map(|axis| {
            Vec::from_iter(BTreeSet::from_iter(cells.iter().map(|cell| place(cell)[axis])))
        });
        if rows.len().max(columns.len()) > LONGEST_SIDE {
            let most = grouped(LONGEST_SIDE);
            let title = format!("too many rows or columns in the table: the limit is {most}");
            return Err(Diagnostic::error(title));
        }
        let mut grid = vec![vec![None; columns.len()]; rows.len()];
        for (index, [row, column]) in cells.iter().map(place).enumerate() {
            let rank = |all: &[usize], this: usize| all.partition_point(|&other| other < this);
            grid[rank(&rows, row)][rank(&columns, column)] = Some(index);
        }
        Ok(Self(grid))
    }

    /// The rows and the columns.
    pub(super) fn size(&self) -> (usize, usize) {
        (self.0.len(), self.0.first().map_or(0, Vec::len))
    }

    pub(super) fn get(&self, row: usize, column: usize) -> Option<usize> {
        *self.0.get(row)?.get(column)?
    }
}
