//! Points, rectangles and perspective transforms.

use std::array;
use std::ops::Mul;

/// To the right, and down. The centre of a picture's first pixel is (0, 0).
pub(crate) type Point = (f32, f32);

/// The least divisor, where a blank picture would give 0.
pub(crate) const TINY: f32 = 1e-6;

/// An upright rectangle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rect {
    pub left: f32,
    pub top: f32,
    pub right: f32,
    pub bottom: f32,
}

impl Rect {
    /// Through the centres of a picture's outermost pixels.
    pub(crate) fn of_picture(width: usize, height: usize) -> Self {
        Self { left: 0.0, top: 0.0, right: (width - 1) as f32, bottom: (height - 1) as f32 }
    }

    /// With no points it is inside out, and so contains nothing.
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let none = Self { left: f32::MAX, top: f32::MAX, right: f32::MIN, bottom: f32::MIN };
        points.into_iter().fold(none, |rect, (x, y)| Self {
            left: rect.left.min(x),
            top: rect.top.min(y),
            right: rect.right.max(x),
            bottom: rect.bottom.max(y),
        })
    }

    pub(crate) fn width(self) -> f32 {
        self.right - self.left
    }

    pub(crate) fn height(self) -> f32 {
        self.bottom - self.top
    }

    /// The side of a square of the same area.
    pub(crate) fn size(self) -> f32 {
        (self.width() * self.height()).sqrt()
    }

    pub(crate) fn centre(self) -> Point {
        (self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    /// Clockwise from the top left.
    pub(crate) fn corners(self) -> [Point; 4] {
        let Self { left, top, right, bottom } = self;
        [(left, top), (right, top), (right, bottom), (left, bottom)]
    }

    pub(crate) fn grown(self, x: f32, y: f32) -> Self {
        let Self { left, top, right, bottom } = self;
        Self { left: left - x, top: top - y, right: right + x, bottom: bottom + y }
    }

    pub(crate) fn within(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    pub(crate) fn contains(self, (x, y): Point) -> bool {
        (self.left..=self.right).contains(&x) && (self.top..=self.bottom).contains(&y)
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        let both = self.within(other);
        both.width() >= 0.0 && both.height() >= 0.0
    }
}

/// How a plane looks from another place. `a * b` applies `b` first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Transform(pub [[f32; 3]; 3]);

impl Transform {
    pub(crate) const IDENTITY: Self = Self::shift((0.0, 0.0));

    pub(crate) const fn shift((x, y): Point) -> Self {
        Self([[1.0, 0.0, x], [0.0, 1.0, y], [0.0, 0.0, 1.0]])
    }

    /// About the origin, clockwise, in radians.
    pub(crate) fn turn(angle: f32, scale: f32) -> Self {
        let (sin, cos) = (angle.sin() * scale, angle.cos() * scale);
        Self([[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]])
    }

    /// From a picture's pixels to those of a copy that is `scale` times as large.
    pub(crate) fn resize(scale: f32) -> Self {
        Self::shift((-0.5, -0.5)) * Self::turn(0.0, scale) * Self::shift((0.5, 0.5))
    }

    /// Moves each point to the right by `slant` times its height above the origin.
    pub(crate) fn lean(slant: f32) -> Self {
        Self([[1.0, -slant, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]])
    }

    pub(crate) fn apply(self, (x, y): Point) -> Point {
        let [x, y, depth] = self.0.map(|[a, b, c]| a * x + b * y + c);
        (x / depth, y / depth)
    }

    pub(crate) fn inverse(self) -> Self {
        let at = |row: usize, column: usize| f64::from(self.0[row % 3][column % 3]);
        let cofactor = |r: usize, c: usize| {
            at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1)
        };
        let determinant: f64 = (0..3).map(|column| at(0, column) * cofactor(0, column)).sum();
        Self(array::from_fn(|r| array::from_fn(|c| (cofactor(c, r) / determinant) as f32)))
    }
}

impl Mul for Transform {
    type Output = Self;

    fn mul(self, first: Self) -> Self {
        Self(self.0.map(|row| array::from_fn(|c| (0..3).map(|k| row[k] * first.0[k][c]).sum())))
    }
}

pub(crate) fn distance(a: Point, b: Point) -> f32 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

pub(crate) fn mean(points: &[Point]) -> Point {
    let count = points.len().max(1) as f32;
    points.iter().fold((0.0, 0.0), |sum, (x, y)| (sum.0 + x / count, sum.1 + y / count))
}

/// The value that this share of all are below, or 0 if there are none.
pub(crate) fn quantile(values: impl IntoIterator<Item = f32>, share: f32) -> f32 {
    let mut values = Vec::from_iter(values);
    let Some(last) = values.len().checked_sub(1) else { return 0.0 };
    *values.select_nth_unstable_by((last as f32 * share).round() as usize, f32::total_cmp).1
}

pub(crate) fn median(values: impl IntoIterator<Item = f32>) -> f32 {
    quantile(values, 0.5)
}

/// The value that has half of the weight above it, or 0 if there are none.
pub(crate) fn weighted_median(values: impl Iterator<Item = f32>, weight: fn(f32) -> f32) -> f32 {
    let mut values = Vec::from_iter(values);
    values.sort_unstable_by(|a, b| b.total_cmp(a));
    let mut rest = values.iter().copied().map(weight).sum::<f32>() / 2.0;
    let median = values.into_iter().find(|&value| {
        rest -= weight(value);
        rest <= 0.0
    });
    median.unwrap_or(0.0)
}
