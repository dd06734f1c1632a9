//! Finds the photographs in which glare or the angle of view has washed out a part of the glass.

use rayon::prelude::*;

use crate::align::Stack;
use crate::geometry::{TINY, median, quantile};
use crate::plane::Plane;

/// The photographs are compared in tiles, of which a square as large as the glass has so many across.
const TILES: f32 = 3.0;
/// A tile counts if it has this share of the changing pixels of the fullest.
const FULL: f32 = 0.3;
/// The detail of the segments lies between this blur, in pixels, and this share of the glass's size.
const DETAIL: (f32, f32) = (1.5, 0.03);
/// The contrast of the lit segments in a tile is this quantile of its pixels' detail.
const LIT_QUANTILE: f32 = 0.95;
/// Below this share of its usual contrast, a tile is washed out.
const WASHED_OUT: f32 = 0.55;
/// A photograph is spoilt if this share of its tiles is.
const SPOILT: f32 = 0.08;
/// From this share on, it is too broad for a reflection that does not brighten the glass.
const BROAD: f32 = 0.4;
/// Glare makes a tile so many times as bright as the rest of its photograph would have it.
const GLARE: f32 = 1.12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Washout {
    /// A reflection lies over the segments.
    Glare,
    /// The segments are pale, on a ground that is as usual.
    Fading,
    /// Some are pale. Glare on a backlight at full brightness looks the same.
    Either,
}

/// For each photograph but the last, which has no segments to judge by.
pub(super) fn of(stack: &Stack) -> Vec<Option<Washout>> {
    let tiles = tiles(stack);
    let measure = |layer: &Plane| {
        let detail = layer.band((DETAIL.0, (DETAIL.1 * stack.size).max(2.0 * DETAIL.0)));
        let of_tile = |pixels: &Vec<usize>| {
            let contrast = quantile(pixels.iter().map(|&it| detail.values[it].abs()), LIT_QUANTILE);
            [contrast, median(pixels.iter().map(|&it| layer.values[it]))]
        };
        Vec::from_iter(tiles.iter().map(of_tile))
    };
    let all: Vec<_> = stack.layers[..stack.layers.len() - 1].par_iter().map(measure).collect();
    let usual =
        |tile: usize| [0, 1].map(|which| median(all.iter().map(|it| it[tile][which])).max(TINY));
    let usual = Vec::from_iter((0..tiles.len()).map(usual));
    let judge = |own: &Vec<[f32; 2]>| {
        let shares = Vec::from_iter(
            own.iter().zip(&usual).map(|(own, usual)| [0, 1].map(|it| own[it] / usual[it])),
        );
        let exposure = quantile(shares.iter().map(|&[_, level]| level), 0.25).min(1.0);
        let washed = shares.iter().filter(|&&[contrast, _]| contrast < WASHED_OUT * exposure);
        let washed = Vec::from_iter(washed.map(|&[_, level]| level / exposure));
        match washed.len() as f32 / tiles.len().max(1) as f32 {
            ..SPOILT => None,
            _ if median(washed) > GLARE => Some(Washout::Glare),
            ..BROAD => Some(Washout::Either),
            _ => Some(Washout::Fading),
        }
    };
    all.iter().map(judge).collect()
}

/// The pixels of the glass in each tile that has enough of them.
fn tiles(stack: &Stack) -> Vec<Vec<usize>> {
    let (glass, side) = (&stack.glass, (stack.size / TILES).ceil().max(1.0) as usize);
    let across = glass.width.div_ceil(side);
    let mut tiles = vec![Vec::new(); across * glass.height.div_ceil(side)];
    for pixel in (0..glass.values.len()).filter(|&pixel| glass.values[pixel] > 0.5) {
        tiles[pixel / glass.width / side * across + pixel % glass.width / side].push(pixel);
    }
    let fullest = tiles.iter().map(Vec::len).max().unwrap_or(0);
    tiles.retain(|pixels| pixels.len() as f32 > FULL * fullest as f32);
    tiles
}
