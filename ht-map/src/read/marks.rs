//! Finds points, colons and minus signs among the pieces that are no strokes.

use ht_layout::model::Bit;

use super::piece::Piece;
use super::skeleton::Grid;
use crate::geometry::Rect;

/// The pieces that have a bit and belong to no digit.
#[derive(Debug)]
pub(super) struct Marks<'a>(pub Vec<(&'a Piece, Bit)>);

impl Marks<'_> {
    pub(super) fn point_after(&self, digit: Grid, next: Option<Grid>) -> Option<Bit> {
        self.dot(digit, next, 0.87..1.2)
    }

    /// Its lower dot may be the point.
    pub(super) fn colon_after(&self, digit: Grid, next: Option<Grid>) -> Option<Vec<Bit>> {
        let upper = self.dot(digit, next, 0.1..0.46)?;
        let lower = self.dot(digit, next, 0.54..0.87).or_else(|| self.point_after(digit, next))?;
        // Two dots after the last digit are as likely to be icons.
        next.map(|_| if upper == lower { vec![upper] } else { vec![upper, lower] })
    }

    /// A level stroke at half height, left of a row's first digit or of its right side if it is half.
    pub(super) fn minus_before(&self, digit: Grid, is_half: bool) -> Option<Bit> {
        let Rect { left, right, .. } = digit.rect();
        let (edge, unit) = (if is_half { right } else { left }, digit.unit());
        let area = Rect {
            left: edge - 1.8 * unit,
            right: edge - 0.15 * unit,
            top: digit.rows[1] - 0.2 * unit,
            bottom: digit.rows[1] + 0.2 * unit,
        };
        let is_minus = |piece: &Piece| {
            piece.spread.0 > 1.6 * piece.spread.1
                && piece.bounds.height() < 0.35 * unit
                && (0.3..1.3).contains(&(piece.bounds.width() / unit))
        };
        let mut found =
            self.0.iter().filter(|(piece, _)| area.contains(piece.centre) && is_minus(piece));
        // One of several such lines is a step of a bar, or part of a plus.
        let beside = Rect { top: digit.rows[0], bottom: digit.rows[2], ..area };
        let &(minus, bit) = found.next()?;
        let is_rival = |(piece, _): &&(&Piece, Bit)| {
            beside.contains(piece.centre)
                && (piece.centre.0 - minus.centre.0).abs() < 0.2 * unit
                && (piece.centre.1 - minus.centre.1).abs() < 0.5 * unit
        };
        (self.0.iter().filter(is_rival).count() == 1).then_some(bit)
    }

    /// The nearest dot to the right of a digit, at these shares of the digit's height from its top.
    fn dot(&self, digit: Grid, next: Option<Grid>, heights: std::ops::Range<f32>) -> Option<Bit> {
        let (rect, unit) = (digit.rect(), digit.unit());
        let area = Rect {
            left: rect.right + 0.02 * unit,
            right: next.map_or(rect.right + 0.65 * unit, |next| next.columns[0]),
            top: rect.top + heights.start * rect.height(),
            bottom: rect.top + heights.end * rect.height(),
        };
        let is_dot = |piece: &Piece| {
            let (across, down) = piece.spread;
            across < 2.0 * down
                && down < 2.4 * across
                && piece.bounds.width().max(piece.bounds.height()) < 0.6 * unit
        };
        let dots = self
            .0
            .iter()
            .filter(|(piece, _)| area.contains(digit.upright(piece.centre)) && is_dot(piece));
        // A bit with larger shapes beside this one is an icon, of which this is only a speck.
        let is_alone = |&&(dot, bit): &&(&Piece, Bit)| {
            let near = dot.bounds.grown(0.3 * unit, 0.3 * unit);
            !self.0.iter().any(|&(other, own)| {
                own == bit && other.bounds.meets(near) && other.points.len() > 2 * dot.points.len()
            })
        };
        dots.filter(is_alone)
            .min_by(|a, b| a.0.centre.0.total_cmp(&b.0.centre.0))
            .map(|&(_, bit)| bit)
    }
}
