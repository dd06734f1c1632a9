//! Finding the table in a text. Each form is tried both ways round, and the best attempt is taken.

mod block;
mod excerpt;
mod grid;
mod list;
mod matrix;
mod model;
mod numbering;
mod outside;
mod typos;

use std::cmp::Reverse;

use block::Naming;
use grid::Grid;
use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::grouped;
use model::Attempt;
pub(crate) use model::{Pin, Table};

use crate::form;

/// Each is looked at once for every form.
const MOST_WORDS: usize = 65_536;

/// Nothing if the text has no table, and an error if it has one with a mistake.
pub(crate) fn find(text: &str) -> Result<Option<Table>, Diagnostic> {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    if words.take(MOST_WORDS + 1).count() > MOST_WORDS {
        let title = format!("too many words in the file: the limit is {}", grouped(MOST_WORDS));
        return Err(Diagnostic::error(title).help("give only the table"));
    }
    let (mut best, mut unreadable): (Option<Attempt>, _) = (None, None);
    let mut most_labels = 0;
    for excerpt in excerpt::all(text) {
        let (attempts, error) = attempts(&excerpt.text);
        unreadable = unreadable.or(error);
        // With tabs of the wrong width, rows slip apart and so take more columns. And if both
        // headings are plain numbers, the commons are the fewer.
        let rank = |attempt: &Attempt| {
            (
                Reverse(merit(attempt)),
                attempt.misplaced_rows,
                attempt.loose_columns,
                attempt.table.commons.len(),
            )
        };
        let Some(mut attempt) = attempts.into_iter().min_by_key(rank) else {
            continue;
        };
        most_labels = most_labels.max(attempt.table.labels().count());
        if best.as_ref().is_none_or(|best| merit(&attempt) > merit(best)) {
            attempt.outside.extend(excerpt.rest);
            best = Some(attempt);
        }
    }
    let Some(mut attempt) = best else { return unreadable.map_or(Ok(None), Err) };
    if let Some(fault) = attempt.fault.take() {
        return Err(fault);
    }
    let may_go_on = most_labels > attempt.table.labels().count();
    attempt.table.judge_dashes();
    attempt.table.judge_backplanes();
    outside::account(attempt, may_go_on).map(Some)
}

/// All the ways to read a text, and why the first form that failed did so.
fn attempts(text: &str) -> (Vec<Attempt>, Option<Diagnostic>) {
    let (mut attempts, mut unreadable) = (Vec::<Attempt>::new(), None);
    let bare = form::without_comment_marks(text);
    for sheet in form::sheets(text, &bare) {
        let read = sheet.and_then(|sheet| {
            let grids = [Grid::new(&sheet, false)?, Grid::new(&sheet, true)?];
            for naming in [Naming::Commons, Naming::Bits, Naming::Static] {
                let before = attempts.len();
                attempts.extend(grids.iter().filter_map(|grid| matrix::read(&sheet, grid, naming)));
                if attempts[before..]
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
    attempts.extend(list::read(&bare));
    (attempts, unreadable)
}

/// The attempt that places the most strokes is right. Among equals it is the one that guesses least.
fn merit(attempt: &Attempt) -> impl Ord + use<> {
    let labels = attempt.table.labels().count();
    let Attempt { has_commons, has_pins, is_delimited, .. } = *attempt;
    let is_sound = attempt.fault.is_none();
    (attempt.strokes(), has_commons, has_pins, labels > 0, is_delimited, is_sound, labels)
}

pub(crate) fn none_found() -> Diagnostic {
    Diagnostic::error("the file holds no pin table")
        .note("that is a row such as `PIN 1 2 3` above rows that start `COM1`, `COM2` and so on, or the same in columns")
        .note("cells are separated by commas, semicolons, tabs, bars or spaces")
}
