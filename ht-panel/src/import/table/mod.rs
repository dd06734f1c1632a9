//! Finding the table in a text. Each form is tried both ways round, and the best reading is taken.

mod block;
mod excerpt;
mod grid;
mod list;
mod matrix;
mod model;
mod numbering;
mod outside;
mod slips;

use std::cmp::Reverse;

use block::Naming;
use grid::Grid;
use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::grouped;
use model::Reading;
pub(crate) use model::{Pin, Table};

use super::form;

/// Each is looked at once for every form.
const MOST_WORDS: usize = 65_536;

/// Nothing if the text has no table, and an error if it has one with a mistake.
pub(crate) fn find(text: &str) -> Result<Option<Table>, Diagnostic> {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    if words.take(MOST_WORDS + 1).count() > MOST_WORDS {
        let title = format!("too many words in the file: the limit is {}", grouped(MOST_WORDS));
        return Err(Diagnostic::error(title).help("give only the table"));
    }
    let (mut best, mut unreadable): (Option<Reading>, _) = (None, None);
    let mut most_labels = 0;
    for excerpt in excerpt::all(text) {
        let (readings, error) = readings(&excerpt.text);
        unreadable = unreadable.or(error);
        // With tabs of the wrong width, rows slip apart and so take more columns. And if both
        // headings are plain numbers, the commons are the fewer.
        let rank = |reading: &Reading| {
            (
                Reverse(merit(reading)),
                reading.misplaced_rows,
                reading.loose_columns,
                reading.table.commons.len(),
            )
        };
        let Some(mut reading) = readings.into_iter().min_by_key(rank) else {
            continue;
        };
        most_labels = most_labels.max(reading.table.labels().count());
        if best.as_ref().is_none_or(|best| merit(&reading) > merit(best)) {
            reading.outside.extend(excerpt.rest);
            best = Some(reading);
        }
    }
    let Some(mut reading) = best else { return unreadable.map_or(Ok(None), Err) };
    if let Some(fault) = reading.fault.take() {
        return Err(fault);
    }
    let may_go_on = most_labels > reading.table.labels().count();
    reading.table.judge_dashes();
    reading.table.judge_backplanes();
    outside::account(reading, may_go_on).map(Some)
}

/// All the ways to read a text, and why the first form that failed did so.
fn readings(text: &str) -> (Vec<Reading>, Option<Diagnostic>) {
    let (mut readings, mut unreadable) = (Vec::<Reading>::new(), None);
    let bare = form::without_comment_marks(text);
    for sheet in form::sheets(text, &bare) {
        let read = sheet.and_then(|sheet| {
            let grids = [Grid::new(&sheet, false)?, Grid::new(&sheet, true)?];
            for naming in [Naming::Commons, Naming::Bits, Naming::Static] {
                let before = readings.len();
                readings.extend(grids.iter().filter_map(|grid| matrix::read(&sheet, grid, naming)));
                if readings[before..]
                    .iter()
                    .any(|it| it.has_pins && it.table.commons.len() > 1 && it.strokes() > 0)
                {
                    break;
                }
            }
            Ok(())
        });
        unreadable = unreadable.or(read.err());
    }
    readings.extend(list::read(&bare));
    (readings, unreadable)
}

/// The reading that places the most strokes is right. Among equals it is the one that guesses least.
fn merit(reading: &Reading) -> impl Ord + use<> {
    let labels = reading.table.labels().count();
    let Reading { has_commons, has_pins, is_delimited, .. } = *reading;
    let is_sound = reading.fault.is_none();
    (reading.strokes(), has_commons, has_pins, labels > 0, is_delimited, is_sound, labels)
}

pub(crate) fn none_found() -> Diagnostic {
    Diagnostic::error("the file holds no pin table")
        .note("that is a row such as `PIN 1 2 3` above rows that start `COM1`, `COM2` and so on, or the same in columns")
        .note("cells are parted by commas, semicolons, tabs, bars or spaces")
}
