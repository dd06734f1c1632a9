//! The text around a table, which is kept as comments unless it looks like a lost part of it.

use std::collections::HashSet;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::model::{Attempt, Table};
use crate::form::Cell;
use crate::label;

/// `may_go_on` tells that more labels were found there, but not in a sound table.
pub(super) fn keep(attempt: Attempt, source: &str, may_go_on: bool) -> Result<Table, Diagnostic> {
    let Attempt { mut table, mut outside, start, .. } = attempt;
    let known = HashSet::<String>::from_iter(table.labels().map(|cell| label::plain(&cell.text)));
    // Beside strokes such as `1A`, those such as `D1` are ports and bits.
    let is_plain = known.iter().any(|text| label::is_plainly_a_stroke(text));
    let is_stroke = if is_plain { label::is_plainly_a_stroke } else { label::may_be_a_stroke };
    outside
        .retain(|cell| cell.text.contains(char::is_alphanumeric) && !label::is_blank(&cell.text));
    outside.sort_by_key(|cell| cell.span);
    let mut first_below = None;
    for row in outside.chunk_by(|left, right| left.row == right.row) {
        refuse_lost_strokes(row, &known, is_stroke)?;
        let text = match row {
            [first, .., last] => source.get(first.span.start..last.span.end).unwrap_or_default(),
            _ => &row[0].text,
        };
        // Neither a spreadsheet's hint nor a Markdown fence is the maker's text.
        if text.starts_with("sep=") || text.starts_with("```") {
            continue;
        }
        if row[0].span < start {
            table.titles.push(text.trim_matches(['#', '*', ' ']).to_owned());
        } else {
            first_below.get_or_insert(row[0].span);
            table.notes.push(text.to_owned());
        }
    }
    let title = "text outside the table becomes comments";
    let message = match may_go_on {
        true => Diagnostic::warning(title).help("some of it looks like a table too: if it is a part of this one, give it the same headings"),
        false => Diagnostic::info(title),
    };
    match first_below {
        Some(span) => table.messages.push(message.at(span, "")),
        None if may_go_on => table.messages.push(message.at(start, "the table starts here")),
        None => {}
    }
    Ok(table)
}

/// One such label may be a revision or a current. Two that the table lacks are a row of it.
fn refuse_lost_strokes(
    row: &[Cell],
    known: &HashSet<String>,
    is_stroke: fn(&str) -> bool,
) -> Result<(), Diagnostic> {
    let words = |cell: &'_ Cell| {
        let words = cell.text.split(|c: char| c.is_whitespace() || "|,;/".contains(c));
        Vec::from_iter(words.filter(|word| !word.is_empty()).map(label::plain))
    };
    let all = Vec::from_iter(
        row.iter().flat_map(|cell| words(cell).into_iter().map(move |it| (cell, it))),
    );
    let is_lost = |word: &String| word.len() <= 4 && is_stroke(word) && !known.contains(word);
    match Vec::from_iter(all.iter().filter(|(_, word)| is_lost(word))).as_slice() {
        lost @ [(cell, word), _, ..] if 3 * lost.len() >= all.len() => {
            let error = Diagnostic::error(format!("{} has no place in the table", quoted(word)));
            Err(error.at(cell.span, "").help(
                "each label needs one pin number and one common, such as `COM1`: correct those, or remove this",
            ))
        }
        _ => Ok(()),
    }
}
