//! Groups pixels that light in the same photographs.

use std::collections::HashMap;

use super::light::Evened;
use super::split::Split;
use crate::geometry::{Point, Rect, quantile, weighted_median};
use crate::plane::Plane;

/// Less than so many pixels is noise at any scale.
const FEWEST_PIXELS: usize = 8;
/// A patch's peak contrast is this quantile of its pixels. Those with less than half of it are glow.
const PEAK_QUANTILE: f32 = 0.95;
/// A patch is on the glass if its pixels' mean nearness to a change is above this.
const ON_GLASS: f32 = 0.3;
/// A shadow has less than this share of its segment's contrast.
const SHADOW_CONTRAST: f32 = 0.4;
/// A smudge has more than this share of the contrast of a segment that shows well.
const SMUDGE_CONTRAST: f32 = 0.4;
/// A patch's neighbours lie within so many times its size.
pub(super) const NEAR: f32 = 2.0;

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
        let peak = quantile(pixels.iter().map(contrast), PEAK_QUANTILE);
        pixels.retain(|pixel| contrast(pixel) >= 0.5 * peak);
        let mean = |plane: &Plane| {
            pixels.iter().map(|&pixel| plane.values[pixel]).sum::<f32>() / pixels.len() as f32
        };
        let values = Vec::from_iter(evened.layers.iter().map(mean));
        let points = Vec::from_iter(pixels.iter().map(|&pixel| glass.point(pixel)));
        let bounds = Rect::around(points.iter().copied());
        let is_on_glass = mean(glass) > ON_GLASS;
        Self { split: Split::of(&values), is_on_glass, pixels: points, bounds, values }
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

    /// Whether `other`, which has the same word, is its shadow or reflection. Glitter may have a
    /// segment's word by chance, but it is too small to cast one, or lies beside the glass.
    fn casts(&self, other: &Self) -> bool {
        other.split.contrast() < SHADOW_CONTRAST * self.split.contrast()
            && other.mass() < 2.0 * self.mass()
            && (self.is_on_glass || !other.is_on_glass)
    }
}

/// What differs much between the first photograph and the last, but has no two levels in the rest.
/// The blurred rim of a segment is too thin to count.
pub(super) fn smudges(evened: &Evened, glass: &Plane) -> Vec<Patch> {
    let (first, last) = (&evened.layers[0].values, &evened.layers[evened.layers.len() - 1].values);
    let is_smudged = |pixel: usize| {
        !evened.splits[pixel].is_clear()
            && (first[pixel] - last[pixel]).abs() > SMUDGE_CONTRAST * evened.contrast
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
    without_shadows(patches)
}

fn without_shadows(patches: Vec<Patch>) -> Vec<Patch> {
    let mut by_word: HashMap<u32, Vec<&Patch>> = HashMap::new();
    for patch in &patches {
        by_word.entry(patch.split.word).or_default().push(patch);
    }
    let is_shadow = |patch: &Patch| by_word[&patch.split.word].iter().any(|it| it.casts(patch));
    let shadows = Vec::from_iter(patches.iter().map(is_shadow));
    patches.into_iter().zip(shadows).filter(|(_, is_shadow)| !is_shadow).map(|it| it.0).collect()
}

/// The mass of an ordinary segment.
pub(super) fn usual_mass<'a>(patches: impl Iterator<Item = &'a Patch>) -> f32 {
    // Each counts by its root, so that neither a large icon nor many specks decide.
    weighted_median(patches.map(Patch::mass), f32::sqrt)
}

#[cfg(test)]
impl Patch {
    /// A square whose top left corner is at `x`, and which is bright in the photographs of `word`.
    pub(super) fn square(word: u32, x: u16, side: u16, contrast: f32, is_on_glass: bool) -> Self {
        let row = |y: u16| (x..x + side).map(move |x| (f32::from(x), f32::from(y)));
        let pixels = Vec::from_iter((0..side).flat_map(row));
        let values = Vec::from_iter((0..14).map(|photo| contrast * (word >> photo & 1) as f32));
        let (bounds, split) = (Rect::around(pixels.iter().copied()), Split::of(&values));
        Self { pixels, bounds, values, split, is_on_glass }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sizes_left(patches: [(u16, f32, bool); 2]) -> Vec<usize> {
        let patches = patches.map(|(side, contrast, is_on_glass)| {
            Patch::square(0x7f, 0, side, contrast, is_on_glass)
        });
        without_shadows(patches.into()).iter().map(|patch| patch.pixels.len()).collect()
    }

    #[test]
    fn a_segments_shadow_is_dropped() {
        assert_eq!(sizes_left([(30, 100.0, true), (40, 20.0, true)]), [900]);
        assert_eq!(sizes_left([(30, 100.0, true), (40, 20.0, false)]), [900]);
    }

    #[test]
    fn a_dim_segment_is_not_the_shadow_of_a_speck_or_of_an_edge_beside_the_glass() {
        assert_eq!(sizes_left([(30, 30.0, true), (4, 200.0, true)]), [900, 16]);
        assert_eq!(sizes_left([(30, 30.0, true), (20, 200.0, false)]), [900, 400]);
    }
}
