//! Finding the table in a text. Each form is tried both ways round, and the best reading is taken.

mod block;
mod grid;
mod list;
mod matrix;
mod model;
mod numbering;
mod outside;

use std::cmp::Reverse;

use block::Naming;
use grid::Grid;
use ht_layout::diagnostics::Diagnostic;
use model::Reading;
pub(crate) use model::{Pin, Table};

use super::form;

/// Nothing if the text has no table, and an error if it has one with a mistake.
pub(crate) fn find(text: &str) -> Result<Option<Table>, Diagnostic> {
    let (mut readings, mut unreadable) = (Vec::new(), None);
    for sheet in form::sheets(text) {
        let read = sheet.and_then(|sheet| {
            for is_turned in [false, true] {
                let grid = Grid::new(&sheet, is_turned)?;
                for naming in [Naming::Commons, Naming::Bits, Naming::Static] {
                    readings.extend(matrix::read(&sheet, &grid, naming).map(|it| (naming, it)));
                }
            }
            Ok(())
        });
        unreadable = unreadable.or(read.err());
    }
    let list = list::read(&form::without_comment_marks(text));
    readings.extend(list.map(|reading| (Naming::Static, reading)));

    let best =
        readings.into_iter().min_by_key(|(naming, reading)| Reverse(merit(*naming, reading)));
    let Some((_, mut reading)) = best else { return unreadable.map_or(Ok(None), Err) };
    if let Some(fault) = reading.fault.take() {
        return Err(fault);
    }
    reading.table.judge_dashes();
    outside::account(reading).map(Some)
}

/// The reading that places the most strokes is right. Among equals, it is the one that guesses least.
fn merit(naming: Naming, reading: &Reading) -> impl Ord + use<> {
    let labels = reading.table.labels().count();
    let is_named = naming == Naming::Commons;
    (reading.strokes(), is_named, labels > 0, reading.is_delimited, reading.fault.is_none(), labels)
}

pub(crate) fn none_found() -> Diagnostic {
    Diagnostic::error("the file holds no pin table")
        .note("that is a row such as `PIN 1 2 3` above rows that start `COM1`, `COM2` and so on, or the same in columns")
        .note("cells are parted by commas, semicolons, tabs, bars or spaces")
}
