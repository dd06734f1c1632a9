//! Finds points, colons and minus signs among the pieces that are no strokes.
//!
//! Lengths are in the [units](Grid::unit) of the digit that a mark stands beside.

use std::collections::BTreeSet;
use std::ops::Range;

use ht_layout::model::Bit;

use super::digits::{Candidate, Verdict};
use super::piece::Piece;
use super::skeleton::Grid;
use crate::geometry::Rect;

/// Where a point is, as shares of the digit's height from its top.
const POINT: Range<f32> = 0.87..1.2;
/// The same for a colon's upper and lower dot.
const COLON: [Range<f32>; 2] = [0.1..0.46, 0.54..POINT.start];
/// How far a dot is to the right of the last digit. Between digits, it may reach to the next.
const DOT_DISTANCE: Range<f32> = 0.02..0.65;
/// A dot is smaller than this.
const DOT_SIZE: f32 = 0.6;
/// A dot is less than so many times as wide as high, and as high as wide.
const DOT_ASPECT: (f32, f32) = (2.0, 2.4);
/// A dot has more [cover](Piece::cover) than this, unlike the outline of a small icon.
const DOT_COVER: f32 = 0.6;
/// A dot has little else of its own bit within this distance.
const DOT_CLEARANCE: f32 = 0.3;

/// How far the centre of a minus is to the left of its digit.
const MINUS_DISTANCE: Range<f32> = 0.15..1.8;
/// How far that centre may be above or below the digit's middle.
const MINUS_OFFSET: f32 = 0.2;
/// The length of a minus.
const MINUS_LENGTH: Range<f32> = 0.3..1.3;
/// A minus is thinner than this.
const MINUS_THICKNESS: f32 = 0.35;
/// A minus spreads so many times as far across as down.
const MINUS_ASPECT: f32 = 1.6;
/// A piece whose centre is within these distances of a minus's, across and down, goes with it.
const MINUS_CLEARANCE: (f32, f32) = (0.2, 0.5);

/// The pieces that have a bit and belong to no digit.
#[derive(Debug)]
pub(super) struct Marks<'a>(Vec<(&'a Piece, Bit)>);

impl<'a> Marks<'a> {
    pub(super) fn among(pieces: &'a [Piece], digits: &[Candidate]) -> Self {
        let taken = BTreeSet::from_iter(digits.iter().flat_map(|it| &it.fit.pieces));
        let free = pieces.iter().enumerate().filter(|(index, _)| !taken.contains(index));
        Self(free.filter_map(|(_, piece)| Some((piece, piece.bit?))).collect())
    }

    pub(super) fn point_after(&self, digit: Grid, next: Option<Grid>) -> Option<Bit> {
        self.dot(digit, next, POINT)
    }

    /// Its lower dot may be the point.
    pub(super) fn colon_after(&self, digit: Grid, next: Option<Grid>) -> Option<Vec<Bit>> {
        let [upper, lower] = COLON.map(|heights| self.dot(digit, next, heights));
        let (upper, lower) = (upper?, lower.or_else(|| self.point_after(digit, next))?);
        // Two dots after the last digit are as likely to be icons.
        next.map(|_| if upper == lower { vec![upper] } else { vec![upper, lower] })
    }

    /// A level stroke at half height, left of a row's first digit or of its right side if it is half.
    /// With it come the pieces that are just above and below it.
    pub(super) fn sign_before(&self, digit: &Candidate) -> Option<(Bit, Vec<Bit>)> {
        let (digit, is_half) = (digit.fit.grid, digit.verdict == Verdict::Half);
        let Rect { left, right, .. } = digit.rect();
        let (edge, unit) = (if is_half { right } else { left }, digit.unit());
        let area = Rect {
            left: edge - MINUS_DISTANCE.end * unit,
            right: edge - MINUS_DISTANCE.start * unit,
            top: digit.rows[1] - MINUS_OFFSET * unit,
            bottom: digit.rows[1] + MINUS_OFFSET * unit,
        };
        let is_minus = |piece: &Piece| {
            piece.spread.0 > MINUS_ASPECT * piece.spread.1
                && piece.bounds.height() < MINUS_THICKNESS * unit
                && MINUS_LENGTH.contains(&(piece.bounds.width() / unit))
        };
        let &(minus, bit) =
            self.0.iter().find(|(it, _)| area.contains(it.centre) && is_minus(it))?;
        let beside = Rect { top: digit.rows[0], bottom: digit.rows[2], ..area };
        let is_near = |(piece, _): &&(&Piece, Bit)| {
            !std::ptr::eq(*piece, minus)
                && beside.contains(piece.centre)
                && (piece.centre.0 - minus.centre.0).abs() < MINUS_CLEARANCE.0 * unit
                && (piece.centre.1 - minus.centre.1).abs() < MINUS_CLEARANCE.1 * unit
        };
        Some((bit, self.0.iter().filter(is_near).map(|&(_, bit)| bit).collect()))
    }

    /// The nearest dot to the right of a digit, at these shares of the digit's height from its top.
    fn dot(&self, digit: Grid, next: Option<Grid>, heights: Range<f32>) -> Option<Bit> {
        let (rect, unit) = (digit.rect(), digit.unit());
        let area = Rect {
            left: rect.right + DOT_DISTANCE.start * unit,
            right: next.map_or(rect.right + DOT_DISTANCE.end * unit, |next| next.columns[0]),
            top: rect.top + heights.start * rect.height(),
            bottom: rect.top + heights.end * rect.height(),
        };
        let is_dot = |piece: &Piece| {
            let (across, down) = piece.spread;
            across < DOT_ASPECT.0 * down
                && down < DOT_ASPECT.1 * across
                && piece.cover > DOT_COVER
                && piece.bounds.width().max(piece.bounds.height()) < DOT_SIZE * unit
        };
        let dots =
            self.0.iter().filter(|(it, _)| area.contains(digit.upright(it.centre)) && is_dot(it));
        // A bit with much more beside this one is an icon, of which this is only a speck.
        let is_alone = |&&(dot, bit): &&(&Piece, Bit)| {
            let near = dot.bounds.grown(DOT_CLEARANCE * unit, DOT_CLEARANCE * unit);
            let beside =
                self.0.iter().filter(|&&(other, own)| own == bit && other.bounds.meets(near));
            beside.map(|(other, _)| other.points.len()).sum::<usize>() <= 3 * dot.points.len()
        };
        dots.filter(is_alone).min_by(|a, b| a.0.centre.0.total_cmp(&b.0.centre.0)).map(|it| it.1)
    }
}
