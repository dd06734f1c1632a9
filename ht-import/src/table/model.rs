//! A pin table, however it was laid out.

use std::collections::{BTreeMap, BTreeSet};

use ht_diagnostics::{Diagnostic, Span};

use crate::form::Cell;
use crate::heading::{self, Style};
use crate::label::{self, Claim};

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
    /// Where eight lines are taken for the commons with no heading that says so, the bit of a byte
    /// that each would be, by its number as a common.
    pub(crate) bits: BTreeMap<u16, u16>,
    /// Whether its only numbers for the pins are addresses.
    pub(crate) has_only_addresses: bool,
    /// Whether it shows which common each of the commons' pins is.
    pub(crate) knows_which_common: bool,
    /// The texts that might have been labels, and were taken to mean no segment.
    pub(crate) fillers: Vec<&'static str>,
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

    /// `is_own_pin` is whether the cell repeats its common's heading, and has its pin to itself.
    pub(super) fn add(
        &mut self,
        pin: u16,
        common: u16,
        cell: &Cell,
        is_own_pin: bool,
    ) -> Result<(), Diagnostic> {
        if cell.text.chars().count() > LONGEST_LABEL {
            let title = format!("too many characters in a label: the limit is {LONGEST_LABEL}");
            return Err(Diagnostic::error(title).at(cell.span, ""));
        }
        let entry = self.pins.entry(pin).or_default();
        if is_own_pin
            || heading::marks_a_common(&cell.text)
            || heading::common(&cell.text) == Some(common)
        {
            entry.common.get_or_insert_with(|| cell.clone());
        } else if !label::is_unused(label::without_remark(&cell.text).0) {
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

    /// Finds the table's own ways to say "nothing". One or two dashes may be minus signs, and a
    /// dot may be a point, but no pin has two of them, and a common's pin has none.
    pub(super) fn judge_fillers(&mut self) {
        for filler in ["-", ".", "0", "00", "x", "X", "*", "?"] {
            let count = |pin: &Pin| pin.labels.values().filter(|cell| cell.text == filler).count();
            let is_filler =
                self.pins.values().any(|pin| count(pin) > usize::from(pin.common.is_none()))
                    || filler == "-" && self.pins.values().map(count).sum::<usize>() > 2;
            if is_filler {
                self.fillers.push(filler);
                self.pins
                    .values_mut()
                    .for_each(|it| it.labels.retain(|_, cell| cell.text != filler));
            }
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
    /// How many headings had to be guessed.
    pub(super) guesses: usize,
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

    pub(super) fn guess(&mut self, message: Diagnostic) {
        if self.table.messages.iter().all(|other| other.title() != message.title()) {
            self.guesses += 1;
            self.table.messages.push(message);
        }
    }

    /// How many different strokes it has. If most cells have several, they are lists that were not
    /// split, and each counts as one.
    pub(super) fn strokes(&self) -> usize {
        let strokes = |cell: &Cell| {
            let claims = label::parts(label::without_remark(&cell.text).0)
                .into_iter()
                .filter_map(|it| it.claim);
            Vec::from_iter(claims.filter(Claim::is_outer).map(|it| (it.row, it.number, it.letters)))
        };
        let mut cells =
            Vec::from_iter(self.table.labels().map(strokes).filter(|it| !it.is_empty()));
        if 2 * cells.iter().filter(|strokes| strokes.len() > 1).count() > cells.len() {
            cells.iter_mut().for_each(|strokes| strokes.truncate(1));
        }
        let letters = self.table.labels().filter(|it| Style::of(&it.text) == Some(Style::Letter));
        match BTreeSet::from_iter(cells.concat()).len() {
            0 => letters.count(),
            count => count,
        }
    }
}
