//! Finds the photographs that are much less sharp than the rest.

use rayon::prelude::*;

use super::light::Evened;
use crate::geometry::{TINY, median};
use crate::plane::{Plane, dot};

/// The blur that takes the noise from an edge, in pixels.
const NOISE_BLUR: f32 = 0.7;
/// An edge's width, as a share of a stroke's.
const EDGE: f32 = 0.4;
/// The least and the greatest width of an edge, in pixels.
const EDGE_PIXELS: (f32, f32) = (1.4, 8.0);

/// For each photograph, how much it has of the edges that it should have, where 1 is usual.
pub(super) fn of(evened: &Evened, glass: &Plane, stroke: f32) -> Vec<f32> {
    let strong = glass.with(evened.splits.iter().map(|&split| f32::from(evened.is_segment(split))));
    let weights = strong.zip(glass, |strong, glass| strong * glass);
    let band = (NOISE_BLUR, (EDGE * stroke).clamp(EDGE_PIXELS.0, EDGE_PIXELS.1));
    let edges = |plane: &Plane| plane.band(band).zip(&weights, |edge, weight| edge * weight);
    let measure = |(photo, layer): (usize, &Plane)| {
        let (own, expected) = (edges(layer), edges(&evened.expected(photo)));
        dot(&own.values, &expected.values) / dot(&expected.values, &expected.values).max(TINY)
    };
    let shares: Vec<f32> = evened.layers.par_iter().enumerate().map(measure).collect();
    let usual = median(shares.iter().copied());
    shares.into_iter().map(|share| share / usual).collect()
}
