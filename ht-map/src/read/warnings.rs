//! A warning for all that was left out or guessed.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, listed, quoted};

use super::recognition::{LocatedField, Recognition};
use super::rows::SAME_SIZE;
use crate::decode::Shape;
use crate::geometry::Rect;

pub(super) fn of(glass: &Recognition, shapes: &[Shape]) -> Vec<Diagnostic> {
    let all = Rect::around(glass.pieces.iter().flat_map(|piece| piece.bounds.corners()));
    let percent = |offset: f32, length: f32| (100.0 * offset / length.max(1.0)).clamp(0.0, 100.0);
    let warning = |title: &str, rect: Rect| {
        let (x, y) = rect.centre();
        let (x, y) = (percent(x - all.left, all.width()), percent(y - all.top, all.height()));
        Diagnostic::warning(format!("{title} {x:.0}% across and {y:.0}% down"))
    };

    let mut warnings = Vec::new();
    for (shape, piece) in shapes.iter().zip(&glass.pieces).filter(|(it, _)| it.bit.is_none()) {
        let photos = listed(&shape.suspects, "or");
        let photos = if photos.is_empty() { "the photographs" } else { &photos };
        let help = format!(
            "look for a reflection or a shadow there in {photos}, and take the one that has it again"
        );
        let warning = warning("a segment cannot be read, and is left out:", piece.bounds);
        warnings.push(warning.help(help));
    }
    for &rect in &glass.unsure {
        let warning = warning("what may be a digit is left as icons:", rect);
        warnings.push(warning.note("not all of its strokes could be read, or told apart"));
    }
    warnings.extend(glass.rows.iter().flat_map(guesses).map(|(title, rect)| warning(&title, rect)));
    if glass.rows.is_empty() {
        let icons = counted(glass.icons.len(), "icon");
        let title = format!("no digit was found, so the layout has only {icons}");
        warnings.push(Diagnostic::warning(title));
    }
    warnings
}

/// Each with the digit that it is about.
fn guesses(LocatedField { field, rects }: &LocatedField) -> Vec<(String, Rect)> {
    let mut guesses = Vec::new();
    for (digit, &rect) in field.digits.iter().zip(rects) {
        let missing = listed(digit.missing().iter().map(quoted), "or");
        if digit.strokes.len() == 2 {
            guesses.push(("an upright line is taken for a half digit:".into(), rect));
        } else if !missing.is_empty() {
            guesses.push((format!("a digit is taken to have no {missing}:"), rect));
        }
    }
    if field.minus.is_some() {
        guesses.push(("a level line is taken for the minus of the digit".into(), rects[0]));
    }
    for pair in
        rects.windows(2).filter(|pair| pair[1].height() < SAME_SIZE.start * pair[0].height())
    {
        guesses.push(("a smaller digit is taken to go on from the one before it:".into(), pair[1]));
    }
    guesses
}
