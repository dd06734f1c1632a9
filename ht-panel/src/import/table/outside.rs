//! The text around a table, which is kept as comments unless it looks like a lost part of it.

use std::collections::HashSet;

use ht_layout::diagnostics::Diagnostic;
use ht_layout::diagnostics::wording::quoted;

use super::model::{Reading, Table};
use crate::import::form::Cell;
use crate::import::label;

pub(super) fn account(reading: Reading) -> Result<Table, Diagnostic> {
    let Reading { mut table, mut outside, first_row, .. } = reading;
    let known = HashSet::<String>::from_iter(table.labels().map(|cell| label::plain(&cell.text)));
    outside.retain(|cell| !label::is_blank(&cell.text));
    let mut first_below = None;
    for row in outside.chunk_by(|left, right| left.row == right.row) {
        refuse_lost_strokes(row, &known)?;
        let text = Vec::from_iter(row.iter().map(|cell| cell.text.as_str())).join(", ");
        // Neither a spreadsheet's hint nor a Markdown fence is the maker's text.
        if text.starts_with("sep=") || text.starts_with("```") {
            continue;
        }
        if row[0].row < first_row {
            table.titles.push(text.trim_start_matches(['#', ' ']).to_owned());
        } else {
            first_below.get_or_insert(row[0].span);
            table.notes.push(text);
        }
    }
    let remark = Diagnostic::remark("text outside the table becomes comments");
    table.messages.extend(first_below.map(|span| remark.at(span, "")));
    Ok(table)
}

/// One such label may be a revision or a current. Two that the table lacks are a row of it.
fn refuse_lost_strokes(row: &[Cell], known: &HashSet<String>) -> Result<(), Diagnostic> {
    let words = |cell: &'_ Cell| {
        let words = cell.text.split(|c: char| c.is_whitespace() || "|,;/".contains(c));
        Vec::from_iter(words.filter(|word| !word.is_empty()).map(label::plain))
    };
    let all = Vec::from_iter(
        row.iter().flat_map(|cell| words(cell).into_iter().map(move |it| (cell, it))),
    );
    let is_lost =
        |word: &String| word.len() <= 3 && label::may_be_a_stroke(word) && !known.contains(word);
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
