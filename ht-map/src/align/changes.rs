//! Finds the glass in aligned thumbnails: it is where they differ in a way that no shift explains.

use std::array;

use rayon::prelude::*;

use super::thumbnail::Thumbnail;
use crate::geometry::{Point, Rect, TINY, Transform, quantile};
use crate::plane::{Plane, dot};

/// The side of the tiles that are compared, in pixels.
const TILE: usize = 8;
/// The blur that spreads a tile's value to its neighbours, in tiles.
const TILE_BLUR: f32 = 0.7;
/// How far a tile may have moved, in pixels.
const REACH: usize = 9;
/// The detail that is compared lies between these two blurs, in pixels.
const DETAIL: (f32, f32) = (0.9, 4.0);
/// So near an edge, in pixels, the blurs have drawn on what is not there.
const EDGE: f32 = 7.0;
/// The least and the greatest gain that makes up for a thumbnail's exposure.
const GAIN: (f32, f32) = (0.8, 1.25);
/// What is left of a still thing after the best whole shift, as a share of its own energy.
const LEFTOVER: f32 = 0.2;
/// A tile's change is this quantile of its changes in all the photographs. A segment differs from
/// the anchor in half of them, and a reflection in few.
const CHANGE_QUANTILE: f32 = 0.65;
/// If no tile changes by more than this squared difference, the photographs are the same.
const LEAST_CHANGE: f32 = 0.1;
/// A tile belongs to the glass if it has this share of the greatest change.
const LEAST_SHARE: f32 = 0.06;
/// A tile borders on the strongest changes if their blurred mask is above this there.
const BORDER: f32 = 0.1;
/// A part far from the main one needs this share of its mass. Less is glitter, or a cable that moved.
const FAR_MASS: f32 = 0.15;
/// The usual change of the main part is this quantile of its tiles.
const USUAL_QUANTILE: f32 = 0.6;
/// The nearness of a tile with the usual change, before it is capped at 1.
const USUAL_NEARNESS: f32 = 1.5;
/// The margin and the blur around a known segment, in pixels.
const HALO: f32 = 2.0;
/// The size of the known segments' bounds, as a multiple of the margin that is kept around them.
const SIZE_PER_MARGIN: f32 = 5.0;
/// Where the search for the main colour starts. Any colour with some of each channel would do.
const FIRST_COLOUR: [f32; 3] = [0.5, 0.8, 0.3];
/// The grey that is added to the main colour, for icons of other colours.
const GREY: f32 = 0.2;

#[derive(Debug)]
pub(super) struct Changes {
    /// Around all that changes, in the anchor's pixels.
    pub bounds: Rect,
    /// 1 where much changes, and 0 where nothing does.
    pub nearness: Plane,
    /// The weights of red, green and blue that show the change best.
    pub mix: [f32; 3],
}

impl Changes {
    /// The strongest changes, and then the strongest of the rest, in case the first are glitter or
    /// a lamp. `views` lead from the anchor's pixels to each thumbnail's. Nothing if nothing changes.
    pub(super) fn of(all: &[Thumbnail], views: &[Transform], anchor: usize) -> [Option<Self>; 2] {
        let frame = &all[anchor].grey;
        let detail = |(thumbnail, view): (&Thumbnail, &Transform)| {
            thumbnail.colours.each_ref().map(|it| it.warp(frame, *view).band(DETAIL))
        };
        let details: Vec<[Plane; 3]> = all.par_iter().zip(views).map(detail).collect();
        let others = (0..all.len()).into_par_iter().filter(|&index| index != anchor);
        let inside = |plane: &Plane| plane.rect().grown(-EDGE, -EDGE);
        let compare = |index: usize| {
            let (ours, theirs) = (inside(frame), inside(&all[index].grey));
            let is_seen =
                |pixel| ours.contains(pixel) && theirs.contains(views[index].apply(pixel));
            unexplained(&details[anchor], &details[index], is_seen)
        };
        let changes: Vec<Plane> = others.map(compare).collect();

        let of_tile = |tile| quantile(changes.iter().map(|it| it.values[tile]), CHANGE_QUANTILE);
        let change = changes[0].with((0..changes[0].values.len()).map(of_tile));
        let least = LEAST_SHARE * greatest(&change);
        let taken = change.map(|change| f32::from(change > least)).blur(TILE_BLUR);
        let rest = change.zip(&taken, |change, taken| if taken > BORDER { 0.0 } else { change });
        [change, rest].map(|change| Self::strongest(&change, &details))
    }

    /// `change` has a value for each tile.
    fn strongest(change: &Plane, details: &[[Plane; 3]]) -> Option<Self> {
        let (frame, values) = (&details[0][0], &change.values);
        let most = Some(greatest(change)).filter(|&most| most > LEAST_CHANGE)?;
        let parts = change.components(|tile| (values[tile] > LEAST_SHARE * most).then_some(()));
        let mass = |tiles: &[usize]| tiles.iter().map(|&tile| values[tile].sqrt()).sum::<f32>();
        let main = parts.iter().max_by(|a, b| mass(a).total_cmp(&mass(b)))?;
        let to_pixels = Transform::resize(TILE as f32);
        let around = |tiles: &[usize]| {
            Rect::around(tiles.iter().map(|&tile| to_pixels.apply(change.point(tile))))
                .grown(TILE as f32 / 2.0, TILE as f32 / 2.0)
        };
        let reach = around(main).size() / 2.0;
        let belongs = |part: &&Vec<usize>| {
            mass(part) > FAR_MASS * mass(main)
                || around(part).meets(around(main).grown(reach, reach))
        };
        let glass = Vec::from_iter(parts.iter().filter(belongs).flatten().copied());

        let usual = quantile(main.iter().map(|&tile| values[tile]), USUAL_QUANTILE);
        let mut nearness = change.map(|_| 0.0);
        for &tile in &glass {
            nearness.values[tile] = (USUAL_NEARNESS * values[tile] / usual).min(1.0);
        }
        let nearness = nearness.stretch(frame, to_pixels.inverse());
        let bounds = around(&glass).within(frame.rect());
        Some(Self { bounds, mix: mix(details, &nearness), nearness })
    }

    /// The same, once some segments are known. `segments` are in the anchor's pixels.
    pub(super) fn narrowed(&self, segments: &[Rect]) -> Self {
        let is_near = |pixel: Point| segments.iter().any(|it| it.grown(HALO, HALO).contains(pixel));
        let pixels = (0..self.nearness.values.len()).map(|index| self.nearness.point(index));
        let near = self.nearness.with(pixels.map(|pixel| f32::from(is_near(pixel))));
        let known = Rect::around(segments.iter().flat_map(|segment| segment.corners()));
        // What changes beside them may be segments that the first look has missed.
        let margin = known.size() / SIZE_PER_MARGIN;
        let whole = Rect::around(self.bounds.corners().into_iter().chain(known.corners()));
        let nearness = near.blur(HALO).map(|near| (2.0 * near).min(1.0));
        Self { bounds: known.grown(margin, margin).within(whole), nearness, mix: self.mix }
    }
}

fn greatest(plane: &Plane) -> f32 {
    plane.values.iter().copied().fold(0.0, f32::max)
}

/// For the tiles around each tile, the squared difference that is left after their best shift.
fn unexplained(anchor: &[Plane; 3], other: &[Plane; 3], is_seen: impl Fn(Point) -> bool) -> Plane {
    let energy =
        |planes: &[Plane]| planes.iter().map(|it| dot(&it.values, &it.values)).sum::<f32>();
    let gain = (energy(anchor).max(TINY) / energy(other).max(TINY)).sqrt().clamp(GAIN.0, GAIN.1);
    let (width, height) = (anchor[0].width, anchor[0].height);
    let padded = Plane::blank(width + 2 * REACH, height + 2 * REACH);
    let unpad = Transform::shift((-(REACH as f32), -(REACH as f32)));
    let is_seen = |x, y| f32::from(is_seen(unpad.apply((x as f32, y as f32))));
    let seen = Plane::from_fn(padded.width, padded.height, is_seen);
    let other = other.each_ref().map(|plane| plane.stretch(&padded, unpad).map(|it| gain * it));
    let tiles = |add_row: &dyn Fn(usize, &mut [f32])| {
        let mut tiles = Plane::blank(width / TILE, height / TILE);
        for (row, sums) in tiles.values.chunks_mut(tiles.width).enumerate() {
            let mut line = vec![0.0; width.max(TILE)];
            (row * TILE..((row + 1) * TILE).min(height)).for_each(|y| add_row(y, &mut line));
            for (sum, run) in sums.iter_mut().zip(line.as_chunks::<TILE>().0) {
                *sum = run.iter().sum::<f32>() / (TILE * TILE) as f32;
            }
        }
        tiles.blur(TILE_BLUR)
    };
    let own = tiles(&|y, line| {
        let values = anchor.iter().map(|plane| plane.row(y));
        values.for_each(|row| line.iter_mut().zip(row).for_each(|(sum, it)| *sum += it * it));
    });
    let shifts = (0..=2 * REACH).flat_map(|dy| (0..=2 * REACH).map(move |dx| (dx, dy)));
    let least = shifts.fold(own.map(|_| f32::MAX), |least, (dx, dy)| {
        let difference = tiles(&|y, line| {
            let ours = anchor.each_ref().map(|plane| plane.row(y));
            let theirs = other.each_ref().map(|plane| &plane.row(y + dy)[dx..]);
            add_squared_differences(line, ours, theirs, &seen.row(y + dy)[dx..]);
        });
        least.zip(&difference, f32::min)
    });
    least.zip(&own, |least, own| (least - LEFTOVER * own).max(0.0) * (least / (own + 1.0)).min(1.0))
}

/// One pass over all three colours, since it runs for every shift of every row.
fn add_squared_differences(sums: &mut [f32], a: [&[f32]; 3], b: [&[f32]; 3], weights: &[f32]) {
    let [red, green, blue] = [0, 1, 2].map(|it| a[it].iter().zip(b[it]).map(|(a, b)| a - b));
    for ((sum, weight), ((r, g), b)) in sums.iter_mut().zip(weights).zip(red.zip(green).zip(blue)) {
        *sum = *sum + weight * r * r + weight * g * g + weight * b * b;
    }
}

/// The colour in which the glass varies most, by power iteration, with some [`GREY`].
fn mix(details: &[[Plane; 3]], nearness: &Plane) -> [f32; 3] {
    let mut covariance = [[0.0; 3]; 3];
    for pair in details.windows(2) {
        let changes: [Plane; 3] = array::from_fn(|it| {
            pair[0][it].zip(&pair[1][it], |a, b| a - b).zip(nearness, |change, near| change * near)
        });
        covariance = array::from_fn(|a| {
            array::from_fn(|b| covariance[a][b] + dot(&changes[a].values, &changes[b].values))
        });
    }
    let unit = |colour: [f32; 3]| colour.map(|it| it / dot(&colour, &colour).sqrt().max(TINY));
    let main = (0..30).fold(FIRST_COLOUR, |it, _| unit(covariance.map(|row| dot(&row, &it))));
    let sign = main.iter().sum::<f32>().signum();
    unit(main.map(|weight| sign * weight + GREY))
}
