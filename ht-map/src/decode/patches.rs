//! Groups pixels that light in the same photographs.

use std::collections::HashMap;

use super::light::Evened;
use super::split::Split;
use crate::geometry::{Point, Rect, quantile};
use crate::plane::Plane;

/// Less than so many pixels is noise at any scale.
const FEWEST_PIXELS: usize = 8;

/// Connected pixels with one word: a segment, a part of one, or something that only looks like one.
#[derive(Debug)]
pub(super) struct Patch {
    /// Without the glow or the shadow around them.
    pub pixels: Vec<Point>,
    pub bounds: Rect,
    /// Their mean in each photograph.
    pub values: Vec<f32>,
    pub split: Split,
    /// Whether it lies where the thumbnails were seen to change.
    pub is_on_glass: bool,
}

impl Patch {
    /// How much it counts.
    pub(super) fn mass(&self) -> f32 {
        self.pixels.len() as f32 * self.split.contrast()
    }
}

pub(super) fn find(evened: &Evened, glass: &Plane) -> Vec<Patch> {
    let splits = &evened.splits;
    let word = |pixel: usize| evened.is_segment(splits[pixel]).then_some(splits[pixel].word);
    let components =
        glass.components(word).into_iter().filter(|pixels| pixels.len() >= FEWEST_PIXELS);
    let mut patches = Vec::from_iter(components.map(|mut pixels| {
        let peak = quantile(pixels.iter().map(|&pixel| splits[pixel].contrast()), 0.95);
        pixels.retain(|&pixel| splits[pixel].contrast() >= 0.5 * peak);
        let mean = |plane: &Plane| {
            pixels.iter().map(|&pixel| plane.values[pixel]).sum::<f32>() / pixels.len() as f32
        };
        let values = Vec::from_iter(evened.layers.iter().map(mean));
        let points = Vec::from_iter(pixels.iter().map(|&pixel| glass.point(pixel)));
        let bounds = Rect::around(points.iter().copied());
        Patch {
            split: Split::of(&values),
            is_on_glass: mean(glass) > 0.3,
            pixels: points,
            bounds,
            values,
        }
    }));
    patches.retain(|patch| patch.pixels.len() >= FEWEST_PIXELS);

    // A much fainter patch with a segment's word is that segment's shadow or reflection.
    let mut strongest: HashMap<u32, f32> = HashMap::new();
    for Patch { split, .. } in &patches {
        let contrast = strongest.entry(split.word).or_default();
        *contrast = contrast.max(split.contrast());
    }
    patches.retain(|patch| patch.split.contrast() >= 0.4 * strongest[&patch.split.word]);
    patches
}

/// The mass of an ordinary segment.
pub(super) fn usual_mass<'a>(patches: impl Iterator<Item = &'a Patch>) -> f32 {
    let mut masses = Vec::from_iter(patches.map(Patch::mass));
    masses.sort_by(|a, b| b.total_cmp(a));
    // Each counts by its root, so that neither a large icon nor many specks decide.
    let mut rest = masses.iter().map(|mass| mass.sqrt()).sum::<f32>() / 2.0;
    let middle = masses.into_iter().find(|mass| {
        rest -= mass.sqrt();
        rest <= 0.0
    });
    middle.unwrap_or(0.0)
}
