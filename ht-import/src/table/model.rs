//! A pin table, however it was laid out.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::{Diagnostic, Span};

use crate::form::Cell;
use crate::{heading, label};

const LONGEST_LABEL: usize = 256;

#[derive(Debug, Default)]
pub(crate) struct Table {
    /// The lines above the table.
    pub(crate) titles: Vec<String>,
    /// Other text around it.
    pub(crate) notes: Vec<String>,
    /// The commons' numbers, in the table's order.
    pub(crate) commons: Vec<u16>,
    /// By the numbers that `--segs` takes: the pins' if the table has them, and else the SEGs'.
    pub(crate) pins: BTreeMap<u16, Pin>,
    /// Whether a lone `-` was taken to mean no segment.
    pub(crate) skips_dashes: bool,
    /// How the commons were numbered, if the table does not name them.
    pub(crate) guessed_commons: Option<Diagnostic>,
    /// What else the user should know of how it was read.
    pub(crate) messages: Vec<Diagnostic>,
}

#[derive(Debug, Default)]
pub(crate) struct Pin {
    /// Its labels, by their common's number.
    pub(crate) labels: BTreeMap<u16, Cell>,
    /// The cell that says it is a common.
    pub(crate) common: Option<Cell>,
    pub(crate) seg: Option<u16>,
    /// Its place in the controller's RAM, which on some chips is its SEG.
    pub(crate) address: Option<u16>,
}

impl Table {
    pub(super) fn add_common(&mut self, number: u16) {
        if !self.commons.contains(&number) {
            self.commons.push(number);
        }
    }

    pub(super) fn add(&mut self, pin: u16, common: u16, cell: &Cell) -> Result<(), Diagnostic> {
        if cell.text.chars().count() > LONGEST_LABEL {
            let title = format!("too many characters in a label: the limit is {LONGEST_LABEL}");
            return Err(Diagnostic::error(title).at(cell.span, ""));
        }
        let entry = self.pins.entry(pin).or_default();
        if heading::marks_a_common(&cell.text) || heading::common(&cell.text) == Some(common) {
            entry.common.get_or_insert_with(|| cell.clone());
        } else if !label::is_unused(&cell.text) {
            entry.labels.insert(common, cell.clone());
        }
        Ok(())
    }

    pub(crate) fn labels(&self) -> impl Iterator<Item = &Cell> {
        self.pins.values().flat_map(|pin| pin.labels.values())
    }

    /// Changes all the labels at once, so that two can be swapped.
    pub(crate) fn relabel<'a>(&mut self, new: impl Fn(&str) -> Option<&'a str>) {
        for pin in self.pins.values_mut() {
            for cell in pin.labels.values_mut() {
                if let Some(new) = new(&cell.text) {
                    cell.text = new.into();
                }
            }
            pin.labels.retain(|_, cell| !label::is_unused(&cell.text));
        }
    }

    /// Whether a pin with segments has an unused cell, which shows how the table writes those.
    pub(crate) fn has_gaps(&self) -> bool {
        self.pins.values().any(|pin| (1..self.commons.len()).contains(&pin.labels.len()))
    }

    /// On static glass `BP` is the common. Elsewhere it may be an icon.
    pub(super) fn judge_backplanes(&mut self) {
        for pin in self.pins.values_mut().filter(|_| self.commons.len() == 1) {
            if pin.labels.values().all(|cell| label::plain(&cell.text) == "BP") {
                pin.common = pin.common.take().or(pin.labels.pop_first().map(|(_, cell)| cell));
            }
        }
    }

    /// One or two lone dashes may be minus signs. More are the table's way to say "nothing".
    pub(super) fn judge_dashes(&mut self) {
        let is_dash = |cell: &Cell| cell.text == "-";
        self.skips_dashes = self.labels().filter(|cell| is_dash(cell)).count() > 2;
        for pin in self.pins.values_mut().filter(|pin| self.skips_dashes || pin.common.is_some()) {
            pin.labels.retain(|_, cell| !is_dash(cell));
        }
    }
}

/// One way to read the text as a table. It goes on past a mistake, so that the right reading of a
/// faulty table still wins over a wrong one.
#[derive(Debug, Default)]
pub(super) struct Attempt {
    pub(super) table: Table,
    /// The first mistake.
    pub(super) fault: Option<Diagnostic>,
    /// The text that is no part of the table, in its order.
    pub(super) outside: Vec<Cell>,
    /// Where the table starts in the text.
    pub(super) start: Span,
    /// Whether its headings name the commons, and the pins.
    pub(super) has_commons: bool,
    pub(super) has_pins: bool,
    /// Whether the text marks where each cell ends, and all rows have as many.
    pub(super) is_delimited: bool,
    /// If spaces separate the cells: the rows that fit no columns, and the columns.
    pub(super) misplaced_rows: usize,
    pub(super) loose_columns: usize,
}

impl Attempt {
    pub(super) fn check(&mut self, result: Result<(), Diagnostic>) {
        self.fault = self.fault.take().or(result.err());
    }

    /// How many different strokes it has.
    pub(super) fn strokes(&self) -> usize {
        let texts = self.table.labels().map(|cell| &cell.text);
        BTreeSet::from_iter(texts.filter(|text| label::may_be_a_stroke(text))).len()
    }
}
