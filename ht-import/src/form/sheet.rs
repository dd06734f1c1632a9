//! Cells in rows and columns, whatever separated them.

use std::collections::BTreeMap;
use std::ops::Range;

use ht_diagnostics::{Diagnostic, Limit, Span};
use ht_layout::__private::MAX_SEGMENTS;

use super::lookalike;
use crate::{heading, label};

pub(super) const CELLS: Limit = Limit::new(4 * MAX_SEGMENTS, "cells in the table");

/// The column of each line that is no row of cells, and so is one cell as a whole.
pub(crate) const PROSE: usize = usize::MAX;
/// The column of the remarks at the ends of rows.
pub(crate) const REMARKS: usize = PROSE - 1;

/// What sources and Markdown put around a label.
const WRAPPERS: [(&str, &str); 6] =
    [("**", "**"), ("`", "`"), ("'", "'"), ("\"", "\""), ("‘", "’"), ("“", "”")];

/// A cell that is not blank.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    /// Trimmed, and without quotes.
    pub(crate) text: String,
    /// What it had in place of a Latin letter, or between two.
    pub(crate) mended: Option<&'static str>,
    pub(crate) span: Span,
    pub(crate) row: usize,
    pub(crate) column: usize,
}

impl Cell {
    /// Nothing if it is blank.
    pub(crate) fn new(text: &str, span: Range<usize>, row: usize, column: usize) -> Option<Self> {
        let mut text = trimmed(text);
        for (open, close) in WRAPPERS {
            let inner = text.strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
            text = inner.map_or(text, trimmed);
        }
        let (text, mended) = match lookalike::mended(text) {
            Some((text, cause)) => (text, Some(cause)),
            None => (text.to_owned(), None),
        };
        (!text.is_empty()).then(|| Self { text, mended, span: span.into(), row, column })
    }

    /// Whether it stands for a segment, if it is in the table's body.
    pub(crate) fn is_label(&self) -> bool {
        !label::is_blank(&self.text) && !heading::marks_a_common(&self.text)
    }
}

pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|edge: char| edge.is_whitespace() || lookalike::is_invisible(edge))
}

/// The number that comes most often, or the larger of two.
pub(super) fn most_frequent(numbers: impl Iterator<Item = usize>) -> usize {
    let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
    numbers.for_each(|number| *counts.entry(number).or_default() += 1);
    counts.into_iter().max_by_key(|&(_, count)| count).map_or(0, |(number, _)| number)
}

/// One way to split a text into cells.
#[derive(Debug, Default)]
pub(crate) struct Sheet {
    pub(crate) cells: Vec<Cell>,
    /// The cells in each row, blank ones included. Empty where spaces separate the cells.
    pub(crate) row_lengths: BTreeMap<usize, usize>,
    /// The rows whose cells could not be put in their columns.
    pub(crate) faults: BTreeMap<usize, Diagnostic>,
    /// The rows whose cells were put there by a guess.
    pub(crate) doubts: BTreeMap<usize, Diagnostic>,
    /// Whether the commons' own pins were given their columns by a guess.
    pub(crate) guesses_commons_pins: bool,
    /// The cells that are no [`PROSE`].
    count: usize,
}

impl Sheet {
    pub(super) fn add(&mut self, cell: Option<Cell>) -> Result<(), Diagnostic> {
        let Some(cell) = cell else { return Ok(()) };
        self.count += usize::from(cell.column != PROSE);
        CELLS.check(self.count, cell.span)?;
        self.cells.push(cell);
        Ok(())
    }
}

/// A line of the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub(crate) text: &'a str,
    pub(crate) row: usize,
    /// Its first byte in the text.
    pub(crate) start: usize,
}

impl<'a> Line<'a> {
    pub(crate) fn all(text: &'a str) -> impl Iterator<Item = Self> {
        text.split('\n').enumerate().scan(0, |next, (row, text)| {
            let start = std::mem::replace(next, *next + text.len() + 1);
            Some(Self { text, row, start })
        })
    }

    /// The cell that some of its bytes make.
    pub(crate) fn cell(&self, bytes: Range<usize>, column: usize) -> Option<Cell> {
        let text = self.text[bytes.clone()].trim_end();
        let end = self.start + bytes.start + text.len();
        Cell::new(text, end - text.trim_start().len()..end, self.row, column)
    }

    /// All of it as one cell, unless it has no words.
    pub(crate) fn prose(&self) -> Option<Cell> {
        self.cell(0..self.text.len(), PROSE).filter(|_| self.text.contains(char::is_alphanumeric))
    }

    /// The line up to a `//` that follows some cells, and what comes after that.
    pub(super) fn without_remark(self) -> (Self, Option<Cell>) {
        let is_mark = |&(at, _): &(usize, &str)| {
            let (before, after) = self.text.split_at(at);
            // In source code, the cells may be in the remark.
            let strokes = |text: &str| {
                text.split([' ', '/', ',']).filter(|it| label::is_plainly_a_stroke(it)).count()
            };
            let has_cells =
                strokes(after) > 2 || after.trim_start_matches('/').matches('/').count() > 1;
            before.ends_with([' ', '\t', ','])
                && !before.trim().is_empty()
                && (!has_cells || strokes(before) > 0)
        };
        match self.text.match_indices("//").next().filter(is_mark) {
            Some((at, mark)) => {
                let remark = self.cell(at + mark.len()..self.text.len(), REMARKS);
                (Self { text: &self.text[..at], ..self }, remark)
            }
            None => (self, None),
        }
    }

    /// Whether it is drawn between rows, as `|---|:-:|` and `+===+` are.
    pub(super) fn is_rule(&self) -> bool {
        let is_drawn = |c: char| "-=+|:_~. \t".contains(c) || ('─'..='╿').contains(&c);
        !self.text.trim().is_empty() && self.text.chars().all(is_drawn)
    }
}
