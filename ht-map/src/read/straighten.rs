//! Undoes the camera's turn and tilt, by making the strokes line up.

use super::piece::pieces;
use crate::decode::Shape;
use crate::geometry::{Transform, mean};

/// So many points are enough to judge by.
const MOST_POINTS: usize = 6000;
/// The width of the lines that points are counted in, where the glass reaches about 1 from its centre.
const LINE: f32 = 0.008;

/// How a glass lies in a picture.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pose {
    /// From the picture to the glass as seen from in front.
    pub level: Transform,
    /// The same, with the slant of its digits taken out too.
    pub upright: Transform,
}

/// `turn` is the angle that the glass is taken to be near, within an eighth of a turn.
pub(super) fn pose(shapes: &[Shape], turn: f32) -> Pose {
    let pixels = Vec::from_iter(shapes.iter().flat_map(|shape| &shape.pixels).copied());
    let centre = mean(&pixels);
    let spread =
        pixels.iter().map(|(x, y)| (x - centre.0).powi(2) + (y - centre.1).powi(2)).sum::<f32>()
            / pixels.len() as f32;
    let radius = (1.7 * spread.sqrt()).max(1.0);
    let to_unit = Transform::turn(turn, 1.0 / radius) * Transform::shift((-centre.0, -centre.1));
    let points = Vec::from_iter(
        pixels.iter().step_by(pixels.len() / MOST_POINTS + 1).map(|&it| to_unit.apply(it)),
    );

    let level = |angle: f32, across: f32, down: f32| {
        Transform([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [across, down, 1.0]])
            * Transform::turn(angle, 1.0)
    };
    let rows =
        |transform: Transform| sharpness(points.iter().map(|&point| transform.apply(point).1));
    let columns =
        |transform: Transform| sharpness(points.iter().map(|&point| transform.apply(point).0));
    let angle = best(0.0, 0.78, |angle| rows(level(angle, 0.0, 0.0)));
    let (angle, across) =
        best_pair((angle, 0.06), 0.3, |angle, across| rows(level(angle, across, 0.0)));
    // The diagonals of starbursts line up too, but fewer strokes have their slant.
    let pieces = pieces(shapes, Transform::turn(0.0, radius) * level(angle, across, 0.0) * to_unit);
    let tall = Vec::from_iter(pieces.iter().filter(|piece| piece.spread.1 > 1.2 * piece.spread.0));
    let slant = best(0.0, 0.45, |slant| {
        tall.iter().map(|it| it.spread.1 / (1.0 + ((it.slant - slant) / 0.08).powi(2))).sum::<f32>()
            + 1e-3
    });
    let (slant, down) = best_pair((slant, 0.04), 0.3, |slant, down| {
        columns(Transform::lean(-slant) * level(angle, across, down))
    });

    let level = Transform::turn(0.0, radius) * level(angle, across, down) * to_unit;
    Pose { level, upright: Transform::lean(-slant) * level }
}

/// How much the values crowd onto a few lines, whatever their scale.
fn sharpness(values: impl Iterator<Item = f32>) -> f32 {
    let values = Vec::from_iter(values);
    let count = values.len() as f32;
    let middle = values.iter().sum::<f32>() / count;
    let spread = (values.iter().map(|value| (value - middle).powi(2)).sum::<f32>() / count).sqrt();
    let mut lines = vec![0.0_f32; (8.0 / LINE) as usize];
    for value in values {
        let place = ((value - middle) / LINE + lines.len() as f32 / 2.0)
            .clamp(0.0, lines.len() as f32 - 2.0);
        lines[place as usize] += 1.0 - place.fract();
        lines[place as usize + 1] += place.fract();
    }
    // The steps between lines, so that a merely narrow glass gains nothing.
    lines.windows(3).map(|lines| (lines[2] - lines[0]).powi(2)).sum::<f32>() * spread.sqrt()
}

/// The number within `reach` of `start` that scores best. Going further has to pay a little.
fn best(start: f32, reach: f32, score: impl Fn(f32) -> f32) -> f32 {
    let steps = (reach / 0.008).ceil() as i32;
    let offsets = (-steps..=steps).map(|step| reach * step as f32 / steps as f32);
    let scored =
        offsets.map(|offset| (score(start + offset) * (1.0 - 0.3 * offset.abs()), start + offset));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(start, |(_, best)| best)
}

/// A number near its start, and a tilt within `reach` of none, that score best together.
fn best_pair(
    (mut number, near): (f32, f32),
    reach: f32,
    score: impl Fn(f32, f32) -> f32,
) -> (f32, f32) {
    let mut tilt = 0.0;
    for _ in 0..3 {
        tilt = best(0.0, reach, |tilt| score(number, tilt));
        number = best(number, near, |number| score(number, tilt));
    }
    (number, tilt)
}
