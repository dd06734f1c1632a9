//! The lines that a digit's strokes lie along.

use std::ops::Range;

use super::piece::Column;
use crate::geometry::{Point, Rect, TINY};

/// Neighbouring digits are level if their ends differ by less than this share of their height.
pub(super) const LEVEL: f32 = 0.2;
/// The same for the two sides of one digit.
const SIDES_LEVEL: f32 = 0.16;
/// A digit's width, as a share of its height.
const WIDTH: Range<f32> = 0.25..1.1;
/// A diagonal stroke has more than this share of the slant of its run.
const LEAST_LEAN: f32 = 0.3;

/// A column and a row of a digit's three by three.
pub(super) type Node = (usize, usize);

/// A stroke's name, and its ends.
pub(super) type Run = (&'static str, Node, Node);

const SIDES: [Run; 4] =
    [("b", (2, 0), (2, 1)), ("c", (2, 1), (2, 2)), ("e", (0, 1), (0, 2)), ("f", (0, 0), (0, 1))];

#[rustfmt::skip]
pub(super) const SEVEN: [Run; 7] = [
    SIDES[0], SIDES[1], SIDES[2], SIDES[3],
    ("a", (0, 0), (2, 0)), ("d", (0, 2), (2, 2)), ("g", (0, 1), (2, 1)),
];

/// A digit of 14 segments is one of these with its top and its bottom halves joined.
#[rustfmt::skip]
pub(super) const STARBURST: [Run; 16] = [
    SIDES[0], SIDES[1], SIDES[2], SIDES[3],
    ("a1", (0, 0), (1, 0)), ("a2", (1, 0), (2, 0)), ("g1", (0, 1), (1, 1)), ("g2", (1, 1), (2, 1)),
    ("d1", (0, 2), (1, 2)), ("d2", (1, 2), (2, 2)),
    ("h", (0, 0), (1, 1)), ("j", (1, 0), (1, 1)), ("k", (2, 0), (1, 1)),
    ("l", (0, 2), (1, 1)), ("m", (1, 1), (1, 2)), ("n", (2, 2), (1, 1)),
];

/// Where a digit's nodes are. `columns` are measured at the middle row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    pub columns: [f32; 3],
    pub rows: [f32; 3],
    /// What is left of the slant once the whole glass is upright.
    pub slant: f32,
}

impl Grid {
    /// Nothing unless they could be the sides of one digit.
    pub(super) fn between(left: Column, right: Column) -> Option<Self> {
        let height = left.height().midpoint(right.height());
        let are_level = (left.top - right.top).abs() < SIDES_LEVEL * height
            && (left.bottom - right.bottom).abs() < SIDES_LEVEL * height;
        let slants = Vec::from_iter(left.slant.into_iter().chain(right.slant));
        (are_level && WIDTH.contains(&((right.x - left.x) / height))).then(|| Self {
            columns: [left.x, left.x.midpoint(right.x), right.x],
            rows: [
                left.top.midpoint(right.top),
                left.middle.midpoint(right.middle),
                left.bottom.midpoint(right.bottom),
            ],
            slant: slants.iter().sum::<f32>() / slants.len().max(1) as f32,
        })
    }

    pub(super) fn moved(self, by: f32) -> Self {
        Self { columns: self.columns.map(|x| x + by), ..self }
    }

    /// A point of the glass, in the coordinates of `columns` and `rows`.
    pub(super) fn upright(self, (x, y): Point) -> Point {
        (x + self.slant * (y - self.rows[1]), y)
    }

    pub(super) fn rect(self) -> Rect {
        let ([left, _, right], [top, _, bottom]) = (self.columns, self.rows);
        Rect { left, top, right, bottom }
    }

    /// About the length of a stroke.
    pub(super) fn unit(self) -> f32 {
        self.rect().width().midpoint(self.rect().height() / 2.0)
    }

    /// Whether a piece with this slant leans enough for a run, if that is a diagonal. Two digits of
    /// seven strokes side by side would otherwise pass for one starburst.
    pub(super) fn leans_like(self, (_, from, to): Run, slant: f32) -> bool {
        let wanted =
            (self.columns[to.0] - self.columns[from.0]) / (self.rows[from.1] - self.rows[to.1]);
        from.0 == to.0 || from.1 == to.1 || (slant - self.slant) / wanted > LEAST_LEAN
    }

    /// How far along a run an upright point is, from 0 to 1, and how far from it in units.
    pub(super) fn place(self, (_, from, to): Run, (x, y): Point) -> (f32, f32) {
        let [from, to] = [from, to].map(|(column, row)| (self.columns[column], self.rows[row]));
        let (dx, dy, x, y) = (to.0 - from.0, to.1 - from.1, x - from.0, y - from.1);
        let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(TINY)).clamp(0.0, 1.0);
        let (x, y) = (x - along * dx, y - along * dy);
        (along, (x * x + y * y).sqrt() / self.unit())
    }
}
