//! Aligns the glass by itself.

use super::refine::{self, Freedom, LEAST_MATCH, Template};
use super::search;
use crate::geometry::Transform;
use crate::plane::Plane;

/// The anchor's glass, at several scales from the coarsest to the full one.
pub(super) struct Glass {
    /// Each with the side of the squares that it has a pixel for.
    templates: Vec<(usize, Template)>,
    reach: f32,
}

impl Glass {
    /// It is about `size` pixels in size, lies where `weights` say, and may have moved by `reach`.
    pub(super) fn new(anchor: &Plane, weights: &Plane, size: f32, reach: f32) -> Self {
        // At the coarsest, the glass is about 100 pixels in size.
        let levels = (size / 100.0).log2().round().max(0.0) as u32;
        let template = |side: usize| {
            Template::new(&Self::detail(anchor, side), &weights.shrink(side).map(|it| it * it))
        };
        let sides = (0..=levels).rev().map(|level| 1 << level);
        Self { templates: sides.map(|side| (side, template(side))).collect(), reach }
    }

    fn detail(layer: &Plane, side: usize) -> Plane {
        refine::detail(&layer.shrink(side))
    }

    /// From the anchor's pixels to those of `layer`, which is nearly aligned.
    pub(super) fn find_in(&self, layer: &Plane) -> Transform {
        let mut found = Transform::IDENTITY;
        for (level, (side, template)) in self.templates.iter().enumerate() {
            let (detail, to_level) =
                (Self::detail(layer, *side), Transform::resize(1.0 / *side as f32));
            let mut starts = vec![to_level * found * to_level.inverse()];
            if level == 0 {
                let reach = (self.reach / *side as f32).ceil() as usize;
                let peaks = search::shifts(&template.weighted, &detail, (reach, reach));
                starts.extend(peaks.into_iter().take(3).map(|(_, shift)| Transform::shift(shift)));
            }
            let freedom = if level == 0 { Freedom::Affine } else { Freedom::Perspective };
            let (score, better) = template.best(&detail, starts, freedom);
            // Only a good match may move the glass far from where its surroundings put it.
            let (x, y) = better.apply(detail.rect().centre());
            let moved =
                (x - detail.rect().centre().0).hypot(y - detail.rect().centre().1) * *side as f32;
            if score < LEAST_MATCH * (1.0 + moved / self.reach).min(2.5) {
                break;
            }
            found = to_level.inverse() * better * to_level;
        }
        found
    }
}
