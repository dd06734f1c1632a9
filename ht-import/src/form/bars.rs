//! Cells separated by bars: Markdown, and boxes drawn in ASCII or Unicode.

use ht_diagnostics::Diagnostic;

use super::sheet::{Cell, Line, Sheet};
use super::token::is_bar;

pub(super) fn read(text: &str) -> Result<Sheet, Diagnostic> {
    let mut sheet = Sheet::default();
    for line in Line::all(text).filter(|line| !line.is_rule()) {
        if !line.text.contains(is_bar) {
            sheet.add(line.prose())?;
            continue;
        }
        let row = cells(&line);
        sheet.row_lengths.insert(line.row, row.len());
        row.into_iter().try_for_each(|cell| sheet.add(cell))?;
    }
    Ok(sheet)
}

/// The blank before a first bar counts as a cell, since a table without outer bars may start so.
fn cells(line: &Line<'_>) -> Vec<Option<Cell>> {
    let bars = line.text.match_indices(is_bar).filter(|&(at, _)| !line.text[..at].ends_with('\\'));
    let (mut cells, mut start) = (Vec::new(), 0);
    for (end, bar) in bars.chain([(line.text.len(), "")]) {
        let cell = line.cell(start..end, cells.len());
        if cell.is_some() || !bar.is_empty() {
            cells.push(cell.and_then(without_markdown));
        }
        start = end + bar.len();
    }
    cells
}

fn without_markdown(cell: Cell) -> Option<Cell> {
    let mut text = cell.text;
    for gap in ["<br>", "<br/>", "<br />", "<BR>", "<BR/>", "<BR />", "&nbsp;", "&NBSP;"] {
        text = text.replace(gap, " ");
    }
    for mark in ('!'..='~').filter(|mark| mark.is_ascii_punctuation() && *mark != '\\') {
        text = text.replace(&format!("\\{mark}"), &mark.to_string());
    }
    (!text.trim().is_empty()).then(|| Cell { text: text.trim().into(), ..cell })
}
