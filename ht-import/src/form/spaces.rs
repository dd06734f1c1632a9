//! Cells separated by spaces, as in a source comment or in text copied from a PDF.
//!
//! A blank cell leaves no trace there. So the rows are put in columns both by the positions of
//! their words and by their count, and a row that fits neither way is a fault.

use ht_diagnostics::Diagnostic;

use super::sheet::{CELLS, Line, Sheet};
use super::token::{Columns, TokenKind, TokenRow};
use super::{by_count, by_position};
use crate::label;

/// A longer line is not worth splitting.
const LONGEST_LINE: usize = 16_384;

pub(super) fn read(text: &str) -> Vec<Result<Sheet, Diagnostic>> {
    let lines = Line::all(text).filter(|line| !line.is_rule());
    let (mut lines, long): (Vec<_>, Vec<_>) =
        lines.partition(|line| line.text.len() <= LONGEST_LINE);
    lines.dedup_by(|below, above| above.text.trim().is_empty() && below.text.trim().is_empty());
    let rows = Vec::from_iter(lines.into_iter().map(TokenRow::new));
    let (blocks, mut prose) = blocks(&rows);
    prose.extend(long);

    let mut count = 0;
    for row in blocks.iter().flatten() {
        count += row.tokens.len();
        if let Err(error) = CELLS.check(count, (row.line.start..row.line.start).into()) {
            return vec![Err(error)];
        }
    }
    let tabs: &[usize] = if text.contains('\t') { &[8, 4, 2] } else { &[8] };
    let aligned =
        tabs.iter().map(|&tab| sheet(&blocks, &prose, |it| (by_position::columns(it, tab), false)));
    aligned.chain([sheet(&blocks, &prose, by_count::columns)]).collect()
}

/// The runs of rows that share their columns, and the lines that are no rows.
fn blocks<'a>(rows: &'a [TokenRow<'a>]) -> (Vec<Vec<&'a TokenRow<'a>>>, Vec<Line<'a>>) {
    let is_sure = |row: &TokenRow<'_>| {
        let is_blank =
            row.tokens.iter().all(|it| it.kind == TokenKind::Word || label::is_blank(row.text(it)));
        let codes = 2 * row.codes() + usize::from(row.count(TokenKind::Stroke) > 1);
        row.tokens.len() > 1 && (codes > row.tokens.len() && !is_blank || row.commons() > 1)
    };
    // A row of icons has little but its heading to tell it from a sentence.
    let is_headed = |row: &TokenRow<'_>| {
        let mut ends = row.tokens.iter().take(2).chain(row.tokens.last());
        ends.any(|token| matches!(token.kind, TokenKind::Common(_) | TokenKind::Number))
    };
    // With no heading, it has only its length.
    let is_row = |row: &TokenRow<'_>, beside: &TokenRow<'_>| {
        let is_unheaded =
            !is_headed(beside) && (is_sure(beside) || beside.count(TokenKind::Stroke) > 0);
        let is_under_heading = beside.is_heading && beside.line.row < row.line.row;
        let is_as_long =
            row.tokens.len() == beside.tokens.len() && (is_unheaded || is_under_heading);
        is_sure(row) || is_headed(row) || is_as_long
    };
    let is_wiring = |row: &TokenRow<'_>| row.commons() > 0 || row.count(TokenKind::Stroke) > 0;

    let (mut blocks, mut prose) = (Vec::<Vec<&TokenRow<'_>>>::new(), Vec::new());
    let mut has_labels = true;
    for run in rows.chunk_by(|above, below| is_row(above, below) && is_row(below, above)) {
        let last = blocks.last().and_then(|block| block.last());
        let goes_on = last.is_some_and(|last| last.tokens.len() == run[0].tokens.len());
        let is_table = run.iter().any(|row| is_sure(row) && (is_wiring(row) || row.is_heading))
            || run.iter().filter(|row| row.commons() == 1).count() > 1;
        if !(is_table || goes_on && is_headed(&run[0])) {
            prose.extend(run.iter().map(|row| row.line));
            continue;
        }
        for (index, row) in run.iter().enumerate() {
            // Ports may stand above the heading.
            let starts_a_block =
                row.is_heading || index == 0 && run.get(1).is_some_and(|next| next.is_heading);
            match blocks.last_mut() {
                Some(block) if !(has_labels && starts_a_block && index + 1 < run.len()) => {
                    block.push(row)
                }
                _ => {
                    blocks.push(vec![row]);
                    has_labels = false;
                }
            }
            has_labels |= is_wiring(row) && !row.is_heading;
        }
    }
    (blocks, prose)
}

fn sheet(
    blocks: &[Vec<&TokenRow<'_>>],
    prose: &[Line<'_>],
    place: impl Fn(&[&TokenRow<'_>]) -> (Vec<Columns>, bool),
) -> Result<Sheet, Diagnostic> {
    let mut sheet = Sheet::default();
    prose.iter().try_for_each(|line| sheet.add(line.prose()))?;
    for block in blocks {
        let (columns, is_guess) = place(block);
        sheet.guesses_commons_pins |= is_guess;
        for (row, columns) in block.iter().zip(columns) {
            let columns = columns.unwrap_or_else(|| {
                sheet.faults.extend(fault(row).map(|fault| (row.line.row, fault)));
                (0..row.tokens.len()).collect()
            });
            let placed = Vec::from_iter(row.tokens.iter().zip(columns));
            for cell in placed.chunk_by(|left, right| left.1 == right.1) {
                let bytes = cell[0].0.bytes.start..cell[cell.len() - 1].0.end;
                sheet.add(row.line.cell(bytes, cell[0].1))?;
            }
            sheet.add(row.remark.clone())?;
        }
    }
    Ok(sheet)
}

fn fault(row: &TokenRow<'_>) -> Option<Diagnostic> {
    let error = Diagnostic::error("the cells of this row cannot be matched with the columns")
        .at(row.line.prose()?.span, "")
        .note("they are neither as many as those of the other rows, nor lined up with them")
        .help("write `--` in each blank cell, and put quotes around a label that has a space");
    Some(error)
}
