//! Reading a grid as pins by commons, and accounting for every other cell.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Span};

use super::block::{self, Block, Naming};
use super::grid::Grid;
use super::model::Attempt;
use super::numbering::{NumberRow, Numbering};
use super::typos;
use crate::error::twice;
use crate::form::{Cell, Sheet};
use crate::{heading, label};

/// Where its headings are in doubt, a table needs the strokes of one digit to count as one.
const FEWEST_STROKES: usize = 5;

struct Reader<'a> {
    grid: &'a Grid<'a>,
    naming: Naming,
    attempt: Attempt,
    /// The cells that are accounted for.
    taken: HashSet<Span>,
    /// The first cell of each row or column that the layout does not need.
    extras: Vec<&'a Cell>,
    /// The heading of the pin that each pin and common was first met at.
    met: HashMap<(u16, u16), &'a Cell>,
    /// The pins that were numbered by their place, for want of a heading.
    counted: u16,
}

pub(super) fn read(sheet: &Sheet, grid: &Grid<'_>, naming: Naming) -> Option<Attempt> {
    let blocks = block::find(grid, naming);
    let mut numberings = Vec::from_iter(blocks.iter().map(|block| Numbering::new(grid, block)));
    if numberings.iter().all(|numbering| numbering.key().is_none()) {
        numberings.iter_mut().for_each(Numbering::take_any);
    }
    let has_pins = numberings.iter().any(|numbering| numbering.key().is_some());
    let mut reader = Reader {
        grid,
        naming,
        attempt: Attempt { has_commons: naming == Naming::Commons, has_pins, ..Attempt::default() },
        taken: HashSet::new(),
        extras: Vec::new(),
        met: HashMap::new(),
        counted: 0,
    };
    for (index, (block, own)) in blocks.iter().zip(&numberings).enumerate() {
        // Two groups of commons may share one heading of pins.
        let is_new = |other: &Block| other.commons.iter().all(|it| !block.commons.contains(it));
        let neighbours = [index.wrapping_sub(1), index + 1].into_iter();
        let shared =
            neighbours.filter(|&at| blocks.get(at).is_some_and(is_new)).map(|at| &numberings[at]);
        match [own].into_iter().chain(shared).find(|numbering| numbering.key().is_some()) {
            Some(numbering) => reader.block(block, numbering),
            None if !has_pins && naming != Naming::Static => reader.block(block, own),
            None => {}
        }
    }
    let is_headed = |block: &Block| {
        block.rows.len() > 1 || block.headings.keys().next() < block.labelled.last()
    };
    let is_sure = has_pins && naming == Naming::Commons && blocks.iter().any(is_headed);
    let is_static = has_pins
        && naming == Naming::Static
        && reader.attempt.table.pins.values().any(|pin| pin.common.is_some());
    (is_sure || is_static || reader.attempt.strokes() >= FEWEST_STROKES)
        .then(|| reader.finish(sheet))
}

impl<'a> Reader<'a> {
    fn block(&mut self, block: &Block, numbering: &Numbering<'a>) {
        let rows = &self.grid.rows[block.rows.clone()];
        let key = numbering.key();
        let pins = key.map_or_else(|| self.count_pins(block), |key| key.numbers.clone());
        let key_row = key.map(|key| &self.grid.rows[key.row]);
        let columns = rows.iter().flat_map(BTreeMap::keys).chain(pins.keys()).copied();
        let mut commons = &block.commons;
        for column in BTreeSet::from_iter(columns) {
            let cells = Vec::from_iter(rows.iter().map(|row| row.get(&column).copied()));
            let head = key_row.and_then(|row| row.get(&column).copied());
            let named = block.headings.get(&column).filter(|_| !pins.contains_key(&column));
            if let Some(named) = named.filter(|_| self.naming != Naming::Static) {
                commons = named;
                self.commons(named, &cells);
            } else if let Some(&pin) = pins.get(&column) {
                self.pin(pin, head, commons, &cells);
                self.describe(pin, column, block, numbering);
            } else {
                let is_outer =
                    pins.range(..column).next().is_none() || pins.range(column..).next().is_none();
                if !self.no_pin(column, head, &cells, block, is_outer) {
                    continue;
                }
            }
            let sides = block.sides.iter().filter_map(|&row| self.grid.rows[row].get(&column));
            self.taken.extend(sides.chain(cells.iter().flatten()).map(|cell| cell.span));
        }
        self.sides(block, numbering, &pins);
    }

    /// Numbers the columns with labels from 1, for a table that has no row of pins.
    fn count_pins(&mut self, block: &Block) -> BTreeMap<usize, u16> {
        let rows = &self.grid.rows[block.rows.clone()];
        let is_pin = |column: &&usize| {
            !rows
                .iter()
                .filter_map(|row| row.get(column))
                .all(|cell| heading::is_port_or_bit(&cell.text))
        };
        let after_heading =
            block.labelled.range(block.headings.keys().next().copied().unwrap_or(0)..);
        let pins = BTreeMap::from_iter(
            after_heading.filter(is_pin).copied().zip(self.counted + 1..=u16::MAX),
        );
        self.counted = pins.values().copied().max().unwrap_or(self.counted);
        pins
    }

    fn commons(&mut self, numbers: &[u16], cells: &[Option<&Cell>]) {
        let mut seen = HashMap::new();
        for (&number, &cell) in numbers.iter().zip(cells.iter().flatten()) {
            if let Some(first) = seen.insert(number, cell) {
                self.attempt.check(Err(twice(&format!("COM{number}"), cell.span, first.span)));
            }
            if self.naming == Naming::Bits && self.attempt.table.guessed_commons.is_none() {
                let title =
                    format!("headings such as {} are taken for the commons", quoted(&cell.text));
                self.attempt.table.guessed_commons =
                    Some(Diagnostic::warning(title).at(cell.span, ""));
            }
        }
    }

    fn pin(
        &mut self,
        pin: u16,
        head: Option<&'a Cell>,
        commons: &[u16],
        cells: &[Option<&'a Cell>],
    ) {
        self.attempt.table.pins.entry(pin).or_default();
        for (&common, &cell) in commons.iter().zip(cells) {
            self.attempt.table.add_common(common);
            let Some(place) = head.or(cell) else { continue };
            if let Some(first) = self.met.insert((pin, common), place) {
                let what = if first.span == place.span || head.is_none() {
                    format!("COM{common}")
                } else {
                    format!("pin {pin}")
                };
                self.attempt.check(Err(twice(&what, place.span, first.span)));
            }
            let added = cell.map_or(Ok(()), |cell| self.attempt.table.add(pin, common, cell));
            self.attempt.check(added);
        }
    }

    /// Adds what the other headings say of a pin.
    fn describe(&mut self, pin: u16, column: usize, block: &Block, numbering: &Numbering<'_>) {
        let number =
            |series: &Option<NumberRow<'_>>| series.as_ref()?.numbers.get(&column).copied();
        let mut sides = block.sides.iter().filter_map(|&row| self.grid.rows[row].get(&column));
        let common = sides.find(|cell| heading::marks_a_common(&cell.text));
        let pin = self.attempt.table.pins.entry(pin).or_default();
        pin.common = pin.common.take().or(common.copied().cloned());
        pin.seg = pin.seg.or(number(&numbering.segs));
        pin.address = pin.address.or(number(&numbering.addresses));
    }

    /// Judges a column that has no pin's number. Returns whether it is a part of the table.
    fn no_pin(
        &mut self,
        column: usize,
        head: Option<&'a Cell>,
        cells: &[Option<&'a Cell>],
        block: &Block,
        is_outer: bool,
    ) -> bool {
        let is_label =
            |cell: &&Cell| !label::is_blank(&cell.text) && !heading::marks_a_common(&cell.text);
        let labels = Vec::from_iter(cells.iter().flatten().copied().filter(is_label));
        let Some(&first) = labels.first() else { return true };
        let has_strokes = labels.iter().any(|cell| label::is_plainly_a_stroke(&cell.text));
        let is_before_commons = block.headings.keys().next().is_some_and(|&it| column < it);
        // With a number in it, the heading is more likely a mistyped pin.
        let has_caption = head.is_some_and(|head| {
            !label::is_blank(&head.text) && !head.text.contains(|c: char| c.is_ascii_digit())
        });
        let is_enough = labels.len() > 1 || cells.len() == 1 && heading::bit(&first.text).is_some();
        if is_outer && is_enough && labels.iter().all(|it| heading::is_port_or_bit(&it.text)) {
            self.extras.push(first);
            return true;
        }
        if !has_strokes && has_caption && self.naming == Naming::Static {
            return true;
        }
        if is_outer && !has_strokes && (is_before_commons || has_caption) {
            return false;
        }
        self.attempt.check(Err(typos::no_pin(head, first)));
        true
    }

    /// Accounts for the captions, and for the rows beside a block that gave no numbers.
    fn sides(&mut self, block: &Block, numbering: &Numbering<'a>, pins: &BTreeMap<usize, u16>) {
        let used = || numbering.pins.iter().chain(&numbering.segs);
        self.taken.extend(used().flat_map(|series| &series.caption).map(|cell| cell.span));
        let first_pin = pins.keys().next().copied().unwrap_or(0);
        let corner = block.headings.keys().next().copied().unwrap_or(first_pin.saturating_sub(1));
        for &index in block.sides.iter().filter(|&&row| used().all(|series| series.row != row)) {
            let row = &self.grid.rows[index];
            let cells =
                || row.range(if self.grid.is_turned { corner } else { 0 }..).map(|it| *it.1);
            self.taken.extend(cells().map(|cell| cell.span));
            self.extras.extend(cells().next());
        }
        let beside = [block.rows.start.wrapping_sub(1), block.rows.end];
        let unused =
            block.sides.iter().chain(&beside).filter(|&&row| used().all(|it| it.row != row));
        for row in unused.filter_map(|&index| self.grid.rows.get(index)) {
            self.attempt.check(typos::refuse_strokes_without_a_common(row, corner, pins));
        }
    }

    fn finish(mut self, sheet: &Sheet) -> Attempt {
        let (inside, outside): (Vec<&Cell>, Vec<&Cell>) =
            sheet.cells.iter().partition(|cell| self.taken.contains(&cell.span));
        let mut last_cells = BTreeMap::from_iter(inside.iter().map(|&cell| (cell.row, cell)));
        let misplaced = sheet.faults.iter().find(|(row, _)| last_cells.contains_key(row));
        let attempt = &mut self.attempt;
        attempt.fault = misplaced.map(|(_, fault)| fault.clone()).or(attempt.fault.take());
        attempt.start = inside.first().map(|cell| cell.span).unwrap_or_default();
        attempt.outside = outside.into_iter().chain(&sheet.prose).cloned().collect();

        // The row of a common's pin means the same at any length.
        let commons = attempt.table.pins.values().filter_map(|pin| pin.common.as_ref());
        for cell in commons.filter(|_| self.grid.is_turned) {
            last_cells.remove(&cell.row);
        }
        let odd_row = typos::odd_row(sheet, &last_cells);
        attempt.is_delimited = sheet.is_delimited() && odd_row.is_none();
        let loose = inside.iter().filter(|_| !attempt.is_delimited).map(|cell| cell.column);
        attempt.loose_columns = BTreeSet::from_iter(loose).len();
        attempt.misplaced_rows = sheet.faults.len();
        let messages = &mut attempt.table.messages;
        messages.extend(odd_row);
        if self.counted > 0 {
            let title =
                "the table has no pin numbers, so its pins are counted from 1, in its order";
            messages.push(Diagnostic::warning(title).help("`--segs` takes those numbers"));
        }
        if let Some(first) = self.extras.first() {
            let mut seen = HashSet::new();
            let names = self
                .extras
                .iter()
                .map(|cell| quoted(&cell.text))
                .filter(|it| seen.insert(it.clone()));
            let title =
                format!("the layout does not use the row or column of {}", listed(names, "or"));
            messages.push(Diagnostic::info(title).at(first.span, ""));
        }
        self.attempt
    }
}
