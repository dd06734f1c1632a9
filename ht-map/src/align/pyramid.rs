//! Aligns the glass by itself.

use super::refine::{Freedom, LEAST_MATCH, Template, detail};
use super::search;
use crate::geometry::{Transform, distance};
use crate::plane::Plane;

/// About the size of the glass at the coarsest scale, in pixels.
const COARSEST_SIZE: f32 = 100.0;
/// The match that the longest move needs, as a multiple of [`LEAST_MATCH`].
const FAR_MATCH: f32 = 2.5;

/// The anchor's glass, at several scales from the coarsest to the full one.
pub(super) struct Pyramid {
    /// Each with the side of the squares that it has a pixel for.
    templates: Vec<(usize, Template)>,
    reach: f32,
}

impl Pyramid {
    /// It is about `size` pixels in size, lies where `weights` say, and may have moved by `reach`.
    pub(super) fn new(anchor: &Plane, weights: &Plane, size: f32, reach: f32) -> Self {
        let levels = (size / COARSEST_SIZE).log2().round().max(0.0) as u32;
        let template = |side: usize| {
            Template::new(&detail(anchor, side), &weights.shrink(side).map(|it| it * it))
        };
        let sides = (0..=levels).rev().map(|level| 1 << level);
        Self { templates: sides.map(|side| (side, template(side))).collect(), reach }
    }

    /// From the anchor's pixels to those of `layer`, which is nearly aligned.
    pub(super) fn find_in(&self, layer: &Plane) -> Transform {
        let mut found = Transform::IDENTITY;
        for (level, (side, template)) in self.templates.iter().enumerate() {
            let (detail, to_level) = (detail(layer, *side), Transform::resize(1.0 / *side as f32));
            let mut starts = vec![to_level * found * to_level.inverse()];
            if level == 0 {
                let reach = (self.reach / *side as f32).ceil() as usize;
                let peaks = search::shifts(&template.weighted, &detail, (reach, reach));
                starts.extend(peaks.into_iter().take(3).map(|(_, shift)| Transform::shift(shift)));
            }
            let freedom = if level == 0 { Freedom::Affine } else { Freedom::Perspective };
            let (score, better) = template.best(&detail, starts, freedom);
            // Only a good match may move the glass far from where its surroundings put it.
            let centre = detail.rect().centre();
            let moved = distance(better.apply(centre), centre) * *side as f32;
            if score < LEAST_MATCH * (1.0 + moved / self.reach).min(FAR_MATCH) {
                break;
            }
            found = to_level.inverse() * better * to_level;
        }
        found
    }
}
