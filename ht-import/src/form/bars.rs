//! Cells separated by bars: Markdown, and boxes drawn in ASCII or Unicode.

use ht_diagnostics::Diagnostic;

use super::sheet::{Cell, Line, Sheet};
use super::token::is_bar;
use crate::{heading, label};

pub(super) fn read(text: &str) -> Result<Sheet, Diagnostic> {
    let lines = Vec::from_iter(Line::all(text).filter(|line| !line.is_rule()));
    let has_bars = |line: &Line<'_>| line.text.contains(is_bar);
    let (mut sheet, mut last_length) = (Sheet::default(), None);
    for run in lines.chunk_by(|above, below| has_bars(above) && has_bars(below)) {
        let rows = Vec::from_iter(run.iter().map(cells));
        let mut texts = rows.iter().flatten().flatten().map(|cell| cell.text.as_str());
        // A page may have other tables, and a table may go on after a blank line.
        let goes_on = last_length == Some(rows[0].len())
            && rows[0].iter().flatten().any(|cell| heading::is_pin(&cell.text));
        let is_wiring = |text| heading::common(text).is_some() || label::may_be_a_stroke(text);
        if !has_bars(&run[0]) || !(goes_on || texts.any(is_wiring)) {
            sheet.prose.extend(run.iter().filter_map(Line::prose));
            continue;
        }
        for (line, row) in run.iter().zip(rows) {
            last_length = Some(row.len());
            sheet.row_lengths.insert(line.row, row.len());
            row.into_iter().try_for_each(|cell| sheet.add(cell))?;
        }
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
    for escaped in ["\\|", "\\_", "\\*", "\\-"] {
        text = text.replace(escaped, &escaped[1..]);
    }
    (!text.trim().is_empty()).then(|| Cell { text: text.trim().into(), ..cell })
}
