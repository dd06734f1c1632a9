//! Shapes on the upright glass, and the columns that some of them make.

use std::f32::consts::PI;
use std::ops::Range;

use ht_layout::model::Bit;

use crate::decode::Shape;
use crate::geometry::{Point, Rect, Transform, mean};

/// All the pieces together keep about so many of their pixels.
const MOST_POINTS: usize = 20_000;
/// About the variance of a single pixel, so that no piece has a spread of 0.
const PIXEL_VARIANCE: f32 = 0.1;
/// An upright stroke spreads so many times as far down as across.
const UPRIGHT: f32 = 1.4;
/// The same for a piece that may be a digit's whole side.
const WHOLE_SIDE: f32 = 3.2;
/// An upright stroke has less slant than this.
const STROKE_SLANT: f32 = 0.3;
/// The line through the two strokes of a side has less slant than this.
const SIDE_SLANT: f32 = 0.25;
/// The gap between those strokes, as a share of their length. They may overlap a little.
const SIDE_GAP: Range<f32> = -0.25..0.7;
/// The lower one's length, as a share of the upper one's.
const SIDE_RATIO: Range<f32> = 0.55..1.8;

#[derive(Debug)]
pub(super) struct Piece {
    /// Nothing if it cannot be read.
    pub bit: Option<Bit>,
    pub points: Vec<Point>,
    pub bounds: Rect,
    pub centre: Point,
    /// The standard deviations across and down.
    pub spread: (f32, f32),
    /// How far it goes to the right for each step up.
    pub slant: f32,
    /// How much it fills of an ellipse that spreads as far. It is about 1 for a dot, and less for a frame.
    pub cover: f32,
}

/// One for each shape, in their order.
pub(super) fn pieces(shapes: &[Shape], upright: Transform) -> Vec<Piece> {
    let step = shapes.iter().map(|shape| shape.pixels.len()).sum::<usize>() / MOST_POINTS + 1;
    shapes.iter().map(|shape| Piece::new(shape.bit, &shape.pixels, upright, step)).collect()
}

impl Piece {
    /// It keeps one of its pixels in each `step`.
    pub(super) fn new(bit: Option<Bit>, pixels: &[Point], upright: Transform, step: usize) -> Self {
        let all = Vec::from_iter(pixels.iter().map(|&pixel| upright.apply(pixel)));
        let centre = mean(&all);
        let moment = |of: fn(f32, f32) -> f32| {
            all.iter().map(|(x, y)| of(x - centre.0, y - centre.1)).sum::<f32>() / all.len() as f32
        };
        let [across, down] =
            [moment(|x, _| x * x), moment(|_, y| y * y)].map(|it| it + PIXEL_VARIANCE);
        Self {
            bit,
            bounds: Rect::around(all.iter().copied()),
            centre,
            spread: (across.sqrt(), down.sqrt()),
            cover: all.len() as f32 / (4.0 * PI * (across * down).sqrt()),
            slant: -moment(|x, y| x * y) / down,
            points: all.iter().copied().step_by(step).collect(),
        }
    }
}

/// What may be one side of a digit: two upright strokes, one above the other, or both as one piece.
#[derive(Clone, Copy, Debug)]
pub(super) struct Column {
    /// Where it crosses `middle`.
    pub x: f32,
    pub top: f32,
    pub middle: f32,
    pub bottom: f32,
    /// Nothing for a single piece, whose pointed ends would mislead.
    pub slant: Option<f32>,
}

impl Column {
    pub(super) fn height(self) -> f32 {
        self.bottom - self.top
    }
}

pub(super) fn columns(pieces: &[Piece]) -> Vec<Column> {
    let is_upright = |piece: &&Piece| {
        piece.spread.1 > UPRIGHT * piece.spread.0 && piece.slant.abs() < STROKE_SLANT
    };
    let upright = Vec::from_iter(pieces.iter().filter(is_upright));
    let mut columns = Vec::new();
    for upper in &upright {
        let Rect { top, bottom, .. } = upper.bounds;
        if upper.spread.1 > WHOLE_SIDE * upper.spread.0 {
            let (x, middle) = (upper.centre.0, top.midpoint(bottom));
            columns.push(Column { x, top, middle, bottom, slant: None });
        }
        for &&Piece { bounds: lower, centre, .. } in &upright {
            let gap = (lower.top - bottom) / upper.bounds.height().midpoint(lower.height());
            let ratio = lower.height() / upper.bounds.height();
            let slant = (upper.centre.0 - centre.0) / (centre.1 - upper.centre.1);
            if SIDE_GAP.contains(&gap) && SIDE_RATIO.contains(&ratio) && slant.abs() < SIDE_SLANT {
                let (x, middle) = (upper.centre.0.midpoint(centre.0), bottom.midpoint(lower.top));
                columns.push(Column { x, top, middle, bottom: lower.bottom, slant: Some(slant) });
            }
        }
    }
    columns
}
