//! Undoes the camera's turn and tilt, by making the strokes line up.

use super::piece::{Piece, pieces};
use crate::decode::Shape;
use crate::geometry::{Transform, mean};

/// So many points are enough to judge by.
const MOST_POINTS: usize = 6000;
/// The width of the lines that points are counted in, where the glass reaches about 1 from its centre.
const LINE: f32 = 0.008;
/// The width of all those lines together, which leaves room for any tilt.
const ALL_LINES: f32 = 8.0;
/// How far the glass reaches from its centre, in standard deviations of its pixels.
const RADIUS: f32 = 1.7;
/// How far the turn is searched, in radians: at first, and then together with the tilt.
const TURN: (f32, f32) = (0.78, 0.06);
/// The same for the digits' slant.
const SLANT: (f32, f32) = (0.45, 0.04);
/// How far the tilt is searched, as the change of scale from the glass's centre to its edge.
const TILT: f32 = 0.3;
/// The step of each search.
const STEP: f32 = 0.008;
/// The share of its score that an offset of 1 costs, so that going further has to pay.
const OFFSET_COST: f32 = 0.3;
/// A piece votes on the slant if it spreads so many times as far down as across.
const TALL: f32 = 1.2;
/// Its vote counts half for a slant that differs from its own by this much.
const SLANT_TOLERANCE: f32 = 0.08;
/// A vote for every slant, so that with no tall pieces the smallest wins.
const BASE_VOTE: f32 = 1e-3;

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
    let radius = (RADIUS * spread.sqrt()).max(1.0);
    let to_unit = Transform::turn(turn, 1.0 / radius) * Transform::shift((-centre.0, -centre.1));
    let few = pixels.iter().step_by(pixels.len() / MOST_POINTS + 1);
    let points = Vec::from_iter(few.map(|&pixel| to_unit.apply(pixel)));

    let level = |angle: f32, across: f32, down: f32| {
        Transform([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [across, down, 1.0]])
            * Transform::turn(angle, 1.0)
    };
    let rows = |view: Transform| sharpness(points.iter().map(|&point| view.apply(point).1));
    let columns = |view: Transform| sharpness(points.iter().map(|&point| view.apply(point).0));
    let angle = best(0.0, TURN.0, |angle| rows(level(angle, 0.0, 0.0)));
    let (angle, across) =
        best_with_tilt(angle, TURN.1, |angle, tilt| rows(level(angle, tilt, 0.0)));
    // The diagonals of starbursts line up too, but fewer strokes have their slant.
    let pieces = pieces(shapes, Transform::turn(0.0, radius) * level(angle, across, 0.0) * to_unit);
    let tall = Vec::from_iter(pieces.iter().filter(|piece| piece.spread.1 > TALL * piece.spread.0));
    let slant = best(0.0, SLANT.0, |slant| {
        let vote =
            |it: &&Piece| it.spread.1 / (1.0 + ((it.slant - slant) / SLANT_TOLERANCE).powi(2));
        tall.iter().map(vote).sum::<f32>() + BASE_VOTE
    });
    let (slant, down) = best_with_tilt(slant, SLANT.1, |slant, down| {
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
    let mut lines = vec![0.0_f32; (ALL_LINES / LINE) as usize];
    for value in values {
        let place = ((value - middle) / LINE + lines.len() as f32 / 2.0)
            .clamp(0.0, lines.len() as f32 - 2.0);
        lines[place as usize] += 1.0 - place.fract();
        lines[place as usize + 1] += place.fract();
    }
    // The steps between lines, so that a merely narrow glass gains nothing.
    lines.windows(3).map(|lines| (lines[2] - lines[0]).powi(2)).sum::<f32>() * spread.sqrt()
}

/// The number within `reach` of `start` that scores best.
fn best(start: f32, reach: f32, score: impl Fn(f32) -> f32) -> f32 {
    let steps = (reach / STEP).ceil() as i32;
    let offsets = (-steps..=steps).map(|step| reach * step as f32 / steps as f32);
    let scored = offsets.map(|it| (score(start + it) * (1.0 - OFFSET_COST * it.abs()), start + it));
    scored.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(start, |(_, best)| best)
}

/// A number within `reach` of its start, and a tilt, that score best together.
fn best_with_tilt(mut number: f32, reach: f32, score: impl Fn(f32, f32) -> f32) -> (f32, f32) {
    let mut tilt = 0.0;
    for _ in 0..3 {
        tilt = best(0.0, TILT, |tilt| score(number, tilt));
        number = best(number, reach, |number| score(number, tilt));
    }
    (number, tilt)
}
