//! A warning for all that a reading has left out or guessed.

use ht_diagnostics::wording::{counted, listed};
use ht_diagnostics::{Diagnostic, Report};

use super::model::{Digit, Row};
use super::reading::Reading;
use crate::decode::Shape;
use crate::geometry::Rect;

pub(super) fn tell(reading: &Reading, shapes: &[Shape], report: &mut Report) {
    let glass = Rect::around(reading.pieces.iter().flat_map(|piece| piece.bounds.corners()));
    let place = |rect: Rect| {
        let percent = |place: f32, start: f32, length: f32| {
            (100.0 * (place - start) / length.max(1.0)).clamp(0.0, 100.0)
        };
        let (x, y) = rect.centre();
        format!(
            "{:.0}% across and {:.0}% down",
            percent(x, glass.left, glass.width()),
            percent(y, glass.top, glass.height())
        )
    };

    for (shape, piece) in
        shapes.iter().zip(&reading.pieces).filter(|(shape, _)| shape.bit.is_none())
    {
        let warning = Diagnostic::warning(format!(
            "a segment cannot be read, and is left out: {}",
            place(piece.bounds)
        ));
        let photos = if shape.suspects.is_empty() {
            "the photographs".to_owned()
        } else {
            listed(&shape.suspects, "or")
        };
        report.add(warning.help(format!(
            "look for a reflection or a shadow there in {photos}, and take the one that has it again"
        )));
    }
    for &rect in &reading.unsure {
        let warning =
            Diagnostic::warning(format!("what may be a digit is left as icons: {}", place(rect)));
        report.add(warning.note("not all of its strokes could be read, or told apart"));
    }
    for row in &reading.glass.rows {
        guesses(row, &place).into_iter().for_each(|guess| report.add(Diagnostic::warning(guess)));
    }
    if reading.glass.rows.is_empty() {
        let icons = counted(reading.glass.icons.len(), "icon");
        report.add(Diagnostic::warning(format!(
            "no digit was found, so the layout has only {icons}"
        )));
    }
}

fn guesses(row: &Row, place: &impl Fn(Rect) -> String) -> Vec<String> {
    let mut guesses = Vec::new();
    for Digit { kind, strokes, rect } in &row.digits {
        let lacked =
            Vec::from_iter(kind.stroke_names().iter().filter(|name| !strokes.contains_key(*name)));
        match (strokes.len(), lacked.len()) {
            (_, 0) => {}
            (2, _) => {
                guesses.push(format!("an upright line is taken for a half digit: {}", place(*rect)))
            }
            _ => guesses.push(format!(
                "a digit is taken to have no {}: {}",
                listed(lacked.iter().map(|it| format!("`{it}`")), "or"),
                place(*rect)
            )),
        }
    }
    let first = row.digits[0].rect;
    guesses.extend(
        row.minus
            .map(|_| format!("a level line is taken for the minus of the digit {}", place(first))),
    );
    for pair in
        row.digits.windows(2).filter(|pair| pair[1].rect.height() < 0.85 * pair[0].rect.height())
    {
        guesses.push(format!(
            "a smaller digit is taken to go on from the one before it: {}",
            place(pair[1].rect)
        ));
    }
    guesses
}
