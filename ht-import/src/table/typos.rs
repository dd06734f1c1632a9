//! The signs that a heading is mistyped, or a cell left out.

use std::collections::BTreeMap;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, quoted};

use super::grid::GridRow;
use crate::form::{Cell, Sheet};
use crate::{heading, label};

/// The error for a label whose column has some other `head` than a pin, or none.
pub(super) fn no_pin(head: Option<&Cell>, label: &Cell) -> Diagnostic {
    match head {
        Some(head) => Diagnostic::error(format!("{} is not a pin's number", quoted(&head.text)))
            .at(head.span, "")
            .at(label.span, "this is on that pin")
            .help("write the number, or remove the labels"),
        None => Diagnostic::error(format!("{} has no pin number", quoted(&label.text)))
            .at(label.span, "")
            .help("add the number, or look for a cell too many before this one"),
    }
}

/// Checks a row beside a block, whose commons are named in the column `corner`.
pub(super) fn refuse_strokes_without_a_common(
    row: &GridRow<'_>,
    corner: usize,
    pins: &BTreeMap<usize, u16>,
) -> Result<(), Diagnostic> {
    let mut on_pins = row.iter().filter(|(column, _)| pins.contains_key(column)).map(|it| it.1);
    let stroke = on_pins.find(|it| label::is_plainly_a_stroke(&it.text) && !it.text.contains(' '));
    let Some(stroke) = stroke else { return Ok(()) };
    let error = match row.get(&corner).filter(|_| !pins.contains_key(&corner)) {
        Some(head) if heading::common(&head.text).is_some() => return Ok(()),
        Some(head) => {
            Diagnostic::error(format!("{} is not a common", quoted(&head.text))).at(head.span, "")
        }
        None => Diagnostic::error(format!("{} has no common", quoted(&stroke.text))),
    };
    let error = error.at(stroke.span, "this label needs one");
    Err(error.help("head its row or column `COM1`, `COM2` and so on"))
}

/// A warning if a row or two are not as long as most, as when a cell was left out and the rest moved.
pub(super) fn odd_row(sheet: &Sheet, last_cells: &BTreeMap<usize, &Cell>) -> Option<Diagnostic> {
    let mut by_length: BTreeMap<usize, Vec<&Cell>> = BTreeMap::new();
    for (row, cell) in last_cells {
        by_length.entry(*sheet.row_lengths.get(row)?).or_default().push(cell);
    }
    let (usual, rows) = by_length.iter().max_by_key(|(_, rows)| rows.len())?;
    let (length, odd) = by_length
        .iter()
        .filter(|(length, rows)| *length != usual && rows.len() <= 2)
        .min_by_key(|(_, rows)| rows.len())?;
    let title =
        format!("this row has {}, where {} have {usual}", counted(*length, "cell"), rows.len());
    let warning = Diagnostic::warning(title).at(odd[0].span, "");
    Some(warning.help("check that its labels have not moved by a cell"))
}
