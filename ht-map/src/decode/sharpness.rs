//! Finds the photographs that are much less sharp than the rest.

use rayon::prelude::*;

use super::light::Evened;
use crate::geometry::quantile;
use crate::plane::{Plane, dot};

/// For each photograph, how much it has of the edges that it should have, where 1 is usual.
pub(super) fn of(evened: &Evened, glass: &Plane, stroke: f32) -> Vec<f32> {
    let strong = glass.with(evened.splits.iter().map(|&split| f32::from(evened.is_segment(split))));
    let weights = strong.zip(glass, |strong, glass| strong * glass);
    let edges = |plane: &Plane| {
        plane.band(0.7, (0.4 * stroke).clamp(1.4, 8.0)).zip(&weights, |edge, weight| edge * weight)
    };
    let measure = |(photo, layer): (usize, &Plane)| {
        let (own, expected) = (edges(layer), edges(&evened.expected(photo)));
        dot(&own.values, &expected.values) / dot(&expected.values, &expected.values).max(1e-6)
    };
    let shares: Vec<f32> = evened.layers.par_iter().enumerate().map(measure).collect();
    let usual = quantile(shares.iter().copied(), 0.5);
    shares.into_iter().map(|share| share / usual).collect()
}
