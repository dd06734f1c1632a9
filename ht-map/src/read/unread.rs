//! What the segments that could not be read mean for the digits around them.

use std::collections::BTreeSet;

use ht_draft::Digit;
use ht_layout::model::Bit;

use super::fit::Fit;
use super::piece::Piece;
use super::skeleton::Grid;
use crate::decode::Shape;
use crate::geometry::Rect;

/// A piece is beside a stroke, and not on it, from this distance on, in the digit's units.
const BESIDE: f32 = 0.3;
/// How far before a half digit or a minus the rest of a whole digit may lie, in digits' widths.
const BEFORE: f32 = 2.5;

/// A stroke that the glass has, but whose bit is not known.
#[derive(Debug)]
pub(crate) struct Unread {
    /// The index of its digit.
    pub digit: usize,
    pub stroke: &'static str,
    /// The indices of its pieces that have no bit.
    pub pieces: Vec<usize>,
    /// The likeliest first.
    pub bits: Vec<Bit>,
}

/// Whether something that was not read lies just before `x`. What seems to be a half
/// digit or a minus there is then only what is left of a whole digit.
pub(super) fn has_more_before(x: f32, digit: Grid, pieces: &[Piece]) -> bool {
    let (rect, margin) = (digit.rect(), BESIDE * digit.unit());
    let area =
        Rect { left: x - BEFORE * rect.width(), right: x - margin, ..rect.grown(0.0, margin) };
    let is_there = |piece: &Piece| piece.points.iter().any(|&it| area.contains(digit.upright(it)));
    pieces.iter().any(|piece| piece.bit.is_none() && is_there(piece))
}

/// Those of its missing strokes where something lies.
pub(super) fn strokes(
    index: usize,
    digit: &Digit,
    fit: &Fit,
    pieces: &[Piece],
    shapes: &[Shape],
) -> Vec<Unread> {
    let missing = digit.missing();
    if missing.is_empty() || digit.is_half() {
        return Vec::new();
    }
    let own = digit.bits();
    let is_free = |&piece: &usize| pieces[piece].bit.is_none_or(|bit| !own.contains(&bit));
    let on_strokes = (0..pieces.len())
        .filter(is_free)
        .filter_map(|it| Some((it, fit.stroke_under(&pieces[it])?)));
    let on_strokes = Vec::from_iter(on_strokes);
    let each = missing.into_iter().map(|stroke| {
        // A digit of 14 segments has `a` where the fit has `a1` and `a2`.
        let there = Vec::from_iter(
            on_strokes.iter().filter(|(_, name)| name.starts_with(stroke)).map(|it| it.0),
        );
        let likely = there.iter().filter_map(|&it| shapes.get(it)).flat_map(|it| &it.likely);
        let mut bits =
            Vec::from_iter(there.iter().filter_map(|&it| pieces[it].bit).chain(likely.copied()));
        let mut seen = BTreeSet::new();
        bits.retain(|&bit| seen.insert(bit));
        let pieces = there.into_iter().filter(|&it| pieces[it].bit.is_none()).collect();
        Unread { digit: index, stroke, pieces, bits }
    });
    each.filter(|it| !it.pieces.is_empty() || !it.bits.is_empty()).collect()
}
