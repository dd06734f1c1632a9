//! Finding the table in a text. Each form is tried, and the best attempt is taken.

mod account;
mod body;
mod commons;
mod excerpt;
mod grid;
mod model;
mod numbers;
mod outside;
mod reader;
mod seeds;
mod side;

use std::cmp::Reverse;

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
        let mut attempts = Vec::new();
        for sheet in form::sheets(&excerpt.text, &form::without_comment_marks(&excerpt.text)) {
            match sheet.and_then(|sheet| reader::read(&sheet)) {
                Ok(attempt) => attempts.extend(attempt),
                Err(error) => unreadable = unreadable.or(Some(error)),
            }
        }
        // With tabs of the wrong width, rows slip apart and so take more columns.
        let rank =
            |it: &Attempt| (Reverse(merit(it)), it.guesses, it.misplaced_rows, it.loose_columns);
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
    attempt.table.judge_fillers();
    attempt.table.judge_backplanes();
    outside::keep(attempt, text, may_go_on).map(Some)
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
        .note("that is a block of labels such as `1A` and `2F`, with a row for each common and a column for each pin, or the other way round")
        .note("cells are separated by commas, semicolons, tabs, bars or spaces")
}
