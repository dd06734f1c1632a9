//! A warning for all that was left out or guessed.

use std::collections::BTreeSet;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::{counted, listed, quoted};

use super::piece::Piece;
use super::recognition::{LocatedField, Recognition};
use super::rows::SAME_SIZE;
use super::unread::Unread;
use crate::decode::Shape;
use crate::geometry::Rect;

/// Pieces share a warning if they are within so many times their length.
const TOGETHER: f32 = 1.5;

pub(super) fn of(glass: &Recognition, shapes: &[Shape]) -> Vec<Diagnostic> {
    let all = Rect::around(glass.pieces.iter().flat_map(|piece| piece.bounds.corners()));
    let percent = |offset: f32, length: f32| (100.0 * offset / length.max(1.0)).clamp(0.0, 100.0);
    let warning = |title: &str, rect: Rect| {
        let (x, y) = rect.centre();
        let (x, y) = (percent(x - all.left, all.width()), percent(y - all.top, all.height()));
        Diagnostic::warning(format!("{title} {x:.0}% across and {y:.0}% down"))
    };

    let advice = |pieces: &[usize]| {
        let suspects =
            pieces.iter().filter_map(|&index| shapes.get(index)).flat_map(|it| &it.suspects);
        let photos = listed(BTreeSet::from_iter(suspects), "or");
        let photos = if photos.is_empty() { "the photographs" } else { &photos };
        format!(
            "look for glare, a shadow or fading there in {photos}, and take the one that has it again"
        )
    };

    let mut warnings = Vec::new();
    let (unread, lost): (Vec<usize>, Vec<usize>) =
        glass.strays.iter().partition(|&&index| index < shapes.len());
    for (rect, _) in together(&lost, &glass.pieces) {
        let warning =
            warning("the first photograph lights something that is not in the layout:", rect);
        warnings.push(
            warning.note("if that is a digit, the field beside it is too short").help(advice(&[])),
        );
    }
    for (rect, pieces) in together(&unread, &glass.pieces) {
        let title = match pieces.len() {
            1 => "a segment cannot be read, and is left out:",
            _ => "segments cannot be read, and are left out:",
        };
        warnings.push(warning(title, rect).help(advice(&pieces)));
    }
    for (row, Unread { digit, stroke, pieces, bits }) in
        glass.rows.iter().flat_map(|row| row.unread.iter().map(move |it| (row, it)))
    {
        let warning = warning(
            &format!("a digit lacks its {}, which cannot be read:", quoted(stroke)),
            row.rects[*digit],
        );
        let comment = (!bits.is_empty())
            .then_some("or try the bits that the comment on the digit's line has");
        warnings.push(warning.help(advice(pieces)).helps(comment));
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

/// Sorts some pieces into sets that lie together, each with its bounds.
fn together(indices: &[usize], pieces: &[Piece]) -> Vec<(Rect, Vec<usize>)> {
    let mut sets = Vec::<(Rect, Vec<usize>)>::new();
    for &index in indices {
        let (mut bounds, mut own) = (pieces[index].bounds, vec![index]);
        let reach = TOGETHER * bounds.width().max(bounds.height());
        let area = bounds.grown(reach, reach);
        for (other, more) in sets.extract_if(.., |(other, _)| other.meets(area)) {
            bounds = Rect::around(bounds.corners().into_iter().chain(other.corners()));
            own.extend(more);
        }
        sets.push((bounds, own));
    }
    sets
}

/// Each with the digit that it is about.
fn guesses(LocatedField { field, rects, unread }: &LocatedField) -> Vec<(String, Rect)> {
    let mut guesses = Vec::new();
    for (index, (digit, &rect)) in field.digits.iter().zip(rects).enumerate() {
        let is_absent =
            |name: &&str| unread.iter().all(|it| (it.digit, it.stroke) != (index, name));
        let missing = listed(digit.missing().into_iter().filter(is_absent).map(quoted), "or");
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
