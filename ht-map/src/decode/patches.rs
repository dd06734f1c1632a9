//! Groups pixels that light in the same photographs.

use std::collections::HashMap;

use super::light::Evened;
use super::split::Split;
use crate::geometry::{Point, Rect, quantile, weighted_median};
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
    fn new(mut pixels: Vec<usize>, evened: &Evened, glass: &Plane) -> Self {
        let contrast = |pixel: &usize| evened.splits[*pixel].contrast();
        let peak = quantile(pixels.iter().map(contrast), 0.95);
        pixels.retain(|pixel| contrast(pixel) >= 0.5 * peak);
        let mean = |plane: &Plane| {
            pixels.iter().map(|&pixel| plane.values[pixel]).sum::<f32>() / pixels.len() as f32
        };
        let values = Vec::from_iter(evened.layers.iter().map(mean));
        let points = Vec::from_iter(pixels.iter().map(|&pixel| glass.point(pixel)));
        let bounds = Rect::around(points.iter().copied());
        Self {
            split: Split::of(&values),
            is_on_glass: mean(glass) > 0.3,
            pixels: points,
            bounds,
            values,
        }
    }

    /// Its bounds, grown by so many times its own size.
    pub(super) fn surroundings(&self, sizes: f32) -> Rect {
        let reach = sizes * (self.pixels.len() as f32).sqrt();
        self.bounds.grown(reach, reach)
    }

    /// How much it counts.
    pub(super) fn mass(&self) -> f32 {
        self.pixels.len() as f32 * self.split.contrast()
    }
}

/// What differs much between the first photograph and the last, but has no two levels in the rest.
/// The blurred rim of a segment is too thin to count.
pub(super) fn smudges(evened: &Evened, glass: &Plane) -> Vec<Patch> {
    let (first, last) = (&evened.layers[0].values, &evened.layers[evened.layers.len() - 1].values);
    let is_smudged = |pixel: usize| {
        !evened.splits[pixel].is_clear()
            && (first[pixel] - last[pixel]).abs() > 0.4 * evened.contrast
    };
    let is_deep = |pixel: usize| {
        is_smudged(pixel)
            && glass.neighbours(pixel).flat_map(|it| glass.neighbours(it)).all(is_smudged)
    };
    let components = glass.components(|pixel| is_deep(pixel).then_some(()));
    components.into_iter().map(|pixels| Patch::new(pixels, evened, glass)).collect()
}

pub(super) fn find(evened: &Evened, glass: &Plane) -> Vec<Patch> {
    let word = |pixel: usize| {
        Some(evened.splits[pixel]).filter(|&split| evened.is_segment(split)).map(|split| split.word)
    };
    let components =
        glass.components(word).into_iter().filter(|pixels| pixels.len() >= FEWEST_PIXELS);
    let mut patches = Vec::from_iter(components.map(|pixels| Patch::new(pixels, evened, glass)));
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
    // Each counts by its root, so that neither a large icon nor many specks decide.
    weighted_median(patches.map(Patch::mass), f32::sqrt)
}
