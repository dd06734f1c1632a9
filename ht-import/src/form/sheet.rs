//! Cells in rows and columns, whatever separated them.

use std::collections::BTreeMap;
use std::ops::Range;

use ht_diagnostics::{Diagnostic, Limit, Span};
use ht_layout::__private::MAX_SEGMENTS;

pub(crate) const CELLS: Limit = Limit::new(4 * MAX_SEGMENTS, "cells in the table");

/// What sources and Markdown put around a label.
const WRAPPERS: [(&str, &str); 6] =
    [("**", "**"), ("`", "`"), ("'", "'"), ("\"", "\""), ("‘", "’"), ("“", "”")];

/// A cell that is not blank.
#[derive(Clone, Debug)]
pub(crate) struct Cell {
    /// Trimmed, and without quotes.
    pub(crate) text: String,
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
        (!text.is_empty()).then(|| Self { text: text.into(), span: span.into(), row, column })
    }
}

pub(super) fn trimmed(text: &str) -> &str {
    text.trim_matches(|edge: char| edge.is_whitespace() || edge == '\u{200b}')
}

/// One way to split a text into cells.
#[derive(Debug, Default)]
pub(crate) struct Sheet {
    /// In the order of the text.
    pub(crate) cells: Vec<Cell>,
    /// The lines that are no rows of cells, each as a whole.
    pub(crate) prose: Vec<Cell>,
    /// The cells in each row, blank ones included. Empty where spaces separate the cells.
    pub(crate) row_lengths: BTreeMap<usize, usize>,
    /// The rows whose cells could not be put in their columns.
    pub(crate) faults: BTreeMap<usize, Diagnostic>,
}

impl Sheet {
    pub(super) fn add(&mut self, cell: Option<Cell>) -> Result<(), Diagnostic> {
        let Some(cell) = cell else { return Ok(()) };
        CELLS.check(self.cells.len() + 1, cell.span)?;
        self.cells.push(cell);
        Ok(())
    }

    /// Whether the text marks where each cell ends.
    pub(crate) fn is_delimited(&self) -> bool {
        !self.row_lengths.is_empty()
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
        self.cell(0..self.text.len(), 0).filter(|_| self.text.contains(char::is_alphanumeric))
    }

    /// Whether it is drawn between rows, as `|---|:-:|` and `+===+` are.
    pub(super) fn is_rule(&self) -> bool {
        let is_drawn = |c: char| "-=+|:_~. \t".contains(c) || ('─'..='╿').contains(&c);
        !self.text.trim().is_empty() && self.text.chars().all(is_drawn)
    }
}
