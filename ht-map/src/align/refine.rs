//! Improves a transform that is within a pixel or two, by Gauss-Newton steps on the difference.

use std::array;

use crate::geometry::{Point, Rect, TINY, Transform, mean, median};
use crate::plane::Plane;

/// A match that is poorer than this is chance, as on a blank glass with no frame in view.
pub(super) const LEAST_MATCH: f32 = 0.15;

/// Only so many pixels are compared: those on the strongest edges.
const MOST_SAMPLES: usize = 30_000;
const MOST_STEPS: usize = 20;
/// A step that moves the picture less than this, in pixels, is the last.
const SETTLED: f32 = 0.02;
/// Steps that stretch the picture by this share have lost their way, as on a blank glass.
const ASTRAY: f32 = 0.08;
/// The gain between two pictures assumes at least this correlation, which keeps it bounded.
const LEAST_CORRELATION: f32 = 0.1;
/// The damping of a step: a share of the curvature of a plain shift, and a least amount. It holds
/// back what the picture says nothing about, such as the tilt of a glass that is one thin row.
const DAMPING: (f32, f32) = (1e-4, 1e-9);
/// The detail that is compared lies between these two blurs, in pixels.
const DETAIL: (f32, f32) = (0.9, 3.0);
/// The blur over which detail is brought to one strength, in pixels.
const EVEN_OVER: f32 = 5.0;
/// The energy below which detail is raised no further: a share of the mean, and a least amount.
const NOISE_FLOOR: (f32, f32) = (0.3, 0.05);

/// How many of a transform's eight numbers may change.
#[derive(Clone, Copy, Debug)]
pub(super) enum Freedom {
    Affine = 6,
    Perspective = 8,
}

/// What pictures are compared by: their fine detail, with faint parts raised so that no bright
/// thing outweighs the rest. It has a pixel for each square of `side`.
pub(super) fn detail(picture: &Plane, side: usize) -> Plane {
    let detail = picture.shrink(side).band(DETAIL);
    let energy = detail.map(|value| value * value);
    let floor = NOISE_FLOOR.0 * energy.mean() + NOISE_FLOOR.1;
    detail.zip(&energy.blur(EVEN_OVER), |value, energy| value / (energy + floor).sqrt())
}

/// A picture's [`detail`], ready to be looked for in others.
#[derive(Debug)]
pub(super) struct Template {
    /// The plane times its weights.
    pub weighted: Plane,
    samples: Vec<Sample>,
    /// The matrix of the normal equations, which is the same at every step.
    curvature: [[f32; 8]; 8],
    /// From pixels to coordinates in which the samples lie within 1 of the origin.
    to_unit: Transform,
    radius: f32,
}

#[derive(Debug)]
struct Sample {
    place: Point,
    value: f32,
    weight: f32,
    /// How the value changes with each number of a transform.
    slopes: [f32; 8],
}

impl Template {
    pub(super) fn new(plane: &Plane, weights: &Plane) -> Self {
        let slope = |index: usize| {
            let (x, y) = plane.point(index);
            let across = |dx: f32, dy: f32| {
                (plane.sample((x + dx, y + dy)) - plane.sample((x - dx, y - dy))) / 2.0
            };
            (across(1.0, 0.0), across(0.0, 1.0))
        };
        let worth = plane.with((0..plane.values.len()).map(|index| {
            let (dx, dy) = slope(index);
            weights.values[index] * (dx.hypot(dy) + plane.values[index].abs() / 2.0)
        }));
        // The better half of the pixels, thinned evenly, so that weak edges have their say too.
        let least = median(worth.values.iter().copied().filter(|&worth| worth > 0.0));
        let better = (0..worth.values.len()).filter(|&index| worth.values[index] > least);
        let chosen = Vec::from_iter(better.clone().step_by(better.count() / MOST_SAMPLES + 1));

        let places = Vec::from_iter(chosen.iter().map(|&index| plane.point(index)));
        let (centre, bounds) = (mean(&places), Rect::around(places.iter().copied()));
        let radius = (bounds.width().max(bounds.height()) / 2.0).max(1.0);
        let to_unit = Transform::turn(0.0, 1.0 / radius) * Transform::shift((-centre.0, -centre.1));
        let samples = chosen.into_iter().zip(places).map(|(index, place)| {
            let ((x, y), (dx, dy)) = (to_unit.apply(place), slope(index));
            let outward = dx * x + dy * y;
            let slopes = [dx * x, dx * y, dx, dy * x, dy * y, dy, -outward * x, -outward * y]
                .map(|it| it * radius);
            Sample { place, value: plane.values[index], weight: weights.values[index], slopes }
        });
        let (samples, mut curvature) = (Vec::from_iter(samples), [[0.0; 8]; 8]);
        for Sample { weight, slopes, .. } in &samples {
            for (row, slope) in curvature.iter_mut().zip(slopes) {
                *row = array::from_fn(|column| row[column] + weight * slope * slopes[column]);
            }
        }
        let weighted = plane.zip(weights, |value, weight| value * weight);
        Self { weighted, samples, curvature, to_unit, radius }
    }

    /// The best that any of the starts leads to, with a score of up to 1. Each transform leads from
    /// the template's pixels to those of `plane`.
    pub(super) fn best(
        &self,
        plane: &Plane,
        starts: Vec<Transform>,
        freedom: Freedom,
    ) -> (f32, Transform) {
        let ends = starts.into_iter().map(|start| self.refine(plane, start, freedom));
        let none = (f32::MIN, Transform::IDENTITY);
        ends.fold(none, |best, end| if end.0 > best.0 { end } else { best })
    }

    fn refine(&self, plane: &Plane, start: Transform, freedom: Freedom) -> (f32, Transform) {
        let (mut transform, mut best) = (start, (0.0, start));
        for _ in 0..MOST_STEPS {
            let (score, pull) = self.compare(plane, transform);
            if score > best.0 {
                best = (score, transform);
            }
            let changes @ [a, b, c, d, e, f, g, h] = solve(self.curvature, pull, freedom as usize);
            let step = Transform([[1.0 + a, b, c], [d, 1.0 + e, f], [g, h, 1.0]]);
            transform = transform * self.to_unit.inverse() * step.inverse() * self.to_unit;
            let [[wider, sheared, _], [tilted, taller, _], _] = (start.inverse() * transform).0;
            let is_astray =
                [wider - 1.0, sheared, tilted, taller - 1.0].iter().any(|it| it.abs() > ASTRAY);
            if is_astray || changes.iter().all(|change| change.abs() * self.radius < SETTLED) {
                break;
            }
        }
        best
    }

    /// The correlation, and how the difference pulls at each number of the transform.
    fn compare(&self, plane: &Plane, transform: Transform) -> (f32, [f32; 8]) {
        let (mut own, mut other, mut both) = (0.0, 0.0, 0.0);
        let (mut own_pull, mut other_pull) = ([0.0; 8], [0.0; 8]);
        for &Sample { place, value, weight, slopes } in &self.samples {
            own += weight * value * value;
            let there = transform.apply(place);
            if plane.rect().contains(there) {
                let seen = plane.sample(there);
                (other, both) = (other + weight * seen * seen, both + weight * seen * value);
                own_pull = array::from_fn(|it| own_pull[it] + weight * value * slopes[it]);
                other_pull = array::from_fn(|it| other_pull[it] + weight * seen * slopes[it]);
            }
        }
        // What the two have in common is given the same strength in both.
        let most = (own * other).sqrt();
        let gain = own / both.max(LEAST_CORRELATION * most).max(TINY);
        (both / most.max(TINY), array::from_fn(|it| gain * other_pull[it] - own_pull[it]))
    }
}

/// Solves the first `count` equations by Gauss-Jordan elimination. The damped matrix is positive
/// definite, so it needs no pivoting. That leaves too little here to be worth a library such as
/// nalgebra, which everyone who installs the program would have to compile.
fn solve(mut matrix: [[f32; 8]; 8], mut right: [f32; 8], count: usize) -> [f32; 8] {
    let damping = DAMPING.0 * (matrix[2][2] + matrix[5][5]) + DAMPING.1;
    (0..count).for_each(|it| matrix[it][it] += damping);
    for pivot in 0..count {
        for row in (0..count).filter(|&row| row != pivot) {
            let factor = matrix[row][pivot] / matrix[pivot][pivot];
            matrix[row] = array::from_fn(|it| matrix[row][it] - factor * matrix[pivot][it]);
            right[row] -= factor * right[pivot];
        }
    }
    array::from_fn(|it| if it < count { right[it] / matrix[it][it] } else { 0.0 })
}
