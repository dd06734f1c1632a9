//! The rows of a table, or its columns, once the body is told from the headings.

use std::collections::BTreeSet;

use super::grid::GridLine;
use super::numbers::Numbers;
use crate::form::{Cell, REMARKS};
use crate::heading::{self, Style};
use crate::label;

/// No caption has more lines.
const LONGEST_CAPTION: usize = 4;

pub(super) struct Side<'a> {
    pub(super) are_rows: bool,
    pub(super) lines: &'a [GridLine<'a>],
    pub(super) bands: Vec<Band>,
    /// The lines of the body that hold seeds.
    pub(super) core: BTreeSet<usize>,
    /// The lines of the body on the other side.
    pub(super) crossing_body: BTreeSet<usize>,
}

/// Lines of the body with no heading between them. A table that goes on in a second block has two.
#[derive(Clone, Debug, Default)]
pub(super) struct Band {
    pub(super) lines: Vec<usize>,
    /// The headings that run beside it, and so count the lines that cross it.
    pub(super) headings: Vec<(usize, Style)>,
}

impl<'a> Side<'a> {
    /// What messages call one of its lines.
    pub(super) fn noun(&self) -> &'static str {
        if self.are_rows { "row" } else { "column" }
    }

    /// The words that say what the rows or columns hold: those in the rows that are headings, or lie
    /// between them and the body. With no such row, the one above the body may have them.
    pub(super) fn captions(&self) -> impl Iterator<Item = &'a Cell> {
        let is_caption = |&at: &usize| {
            let mut cells = self.lines[at].values();
            cells.len() > 1 && cells.all(|cell| !label::may_be_a_stroke(&cell.text))
        };
        let rows = self.bands.iter().filter(|_| self.are_rows).flat_map(move |band| {
            let headings = band.headings.iter().map(|&(at, _)| at);
            let between =
                headings.clone().rfind(|&at| at < band.lines[0]).map(|it| it..band.lines[0]);
            let above =
                band.lines[0].checked_sub(1).filter(|at| between.is_none() && is_caption(at));
            headings.chain(between.into_iter().flatten()).chain(above)
        });
        rows.flat_map(|at| self.lines[at].values().copied()).filter(|cell| cell.column < REMARKS)
    }

    /// What the headings of one of its bands say of the lines of the `other` side.
    pub(super) fn numbers(&self, band: &Band, other: &Self) -> Vec<Numbers<'a>> {
        let first = self.crossing_body.first().copied().unwrap_or(0);
        let lead = (0..first).rev().take(LONGEST_CAPTION);
        // A title lies above the first column only, and is no caption of it.
        let captions =
            lead.take_while(|&at| other.lines[at].len() > 1 || at + 1 == first).collect();
        let each = band.headings.iter().flat_map(|&(at, own)| {
            // One cell may have both a pin and a SEG, as in `5 (SEG0)`.
            let pins = (own == Style::Seg).then_some(Style::Bare);
            [own].into_iter().chain(pins).map(move |style| (at, style))
        });
        let numbers = each.map(|(at, style)| {
            Numbers::new((at, &self.lines[at]), style, &self.crossing_body, &captions)
        });
        numbers.filter(|it| !it.numbers.is_empty()).collect()
    }

    /// The labels in one of its lines.
    pub(super) fn labels(&self, at: usize) -> impl Iterator<Item = &'a Cell> {
        let cells = self.lines[at].iter().filter(|(at, _)| self.crossing_body.contains(at));
        cells.map(|(_, &cell)| cell).filter(|cell| cell.is_label())
    }

    /// The lines of the body, and its headings.
    pub(super) fn own_lines(&self) -> BTreeSet<usize> {
        let headings = self.bands.iter().flat_map(|band| &band.headings).map(|&(at, _)| at);
        self.bands.iter().flat_map(|band| &band.lines).copied().chain(headings).collect()
    }

    /// Whether a line touches the body, and has text where the body crosses it.
    pub(super) fn is_beside_body(&self, at: usize) -> bool {
        self.bands.iter().flat_map(|band| &band.lines).any(|own| own.abs_diff(at) == 1)
            && self.labels(at).any(|cell| cell.column < REMARKS)
    }

    /// Whether a line that is no part of the body may still be segments whose heading is missing or
    /// wrong. `crossing` has the other side's [own lines](Self::own_lines).
    pub(super) fn may_be_labels(&self, at: usize, crossing: &BTreeSet<usize>) -> bool {
        let mut headings = self.lines[at].keys().filter(|at| crossing.contains(at));
        let is_last = self.bands.last().is_some_and(|band| band.lines[0] < at);
        let series = heading::series(self.labels(at).map(|cell| cell.text.as_str()));
        self.is_beside_body(at)
            && (is_last || headings.all(|at| self.crossing_body.contains(at)))
            && series.is_none_or(|(style, _)| !style.is_sure())
    }
}
