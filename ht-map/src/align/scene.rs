//! Finds one thumbnail's scene in another, wherever the hand has moved the camera.

use std::f32::consts::FRAC_PI_2;

use super::refine::{Freedom, LEAST_MATCH, Template, detail};
use super::search;
use super::thumbnail::Thumbnail;
use crate::geometry::{Transform, quantile};
use crate::plane::Plane;

/// The sides of the squares that each scale has a pixel for.
const SIDES: [usize; 3] = [4, 2, 1];

/// How far the camera may turn in radians, move in or out, and move sideways as a share of the picture.
const TURN: f32 = 0.2;
const ZOOM: f32 = 0.18;
const SHIFT: f32 = 0.22;

/// A row of digits also fits one digit further on, so several rough fits are refined.
const CANDIDATES: usize = 10;

/// Below this, the photograph is also tried upside down. A phone that points straight down guesses
/// which way is up.
const GOOD_MATCH: f32 = 0.45;
/// Above this, the search goes no further.
const SURE_MATCH: f32 = 0.6;

/// The photograph that the others are laid over: the first, unless that has little detail.
pub(super) fn anchor(thumbnails: &[Thumbnail]) -> usize {
    let details =
        Vec::from_iter(thumbnails.iter().map(|it| it.grey.band(0.7, 2.0).map(f32::abs).mean()));
    let usual = quantile(details.iter().copied(), 0.5);
    let most = (0..details.len()).max_by(|&a, &b| details[a].total_cmp(&details[b]));
    most.filter(|_| details[0] < 0.75 * usual).unwrap_or(0)
}

#[derive(Debug)]
pub(super) struct Scene {
    templates: [Template; 3],
}

impl Scene {
    pub(super) fn new(anchor: &Thumbnail) -> Self {
        Self {
            templates: features(&anchor.grey)
                .map(|plane| Template::new(&plane, &plane.map(|_| 1.0))),
        }
    }

    /// From the anchor's pixels to those of `thumbnail`.
    pub(super) fn find_in(&self, thumbnail: &Thumbnail) -> Transform {
        let (planes, own) = (features(&thumbnail.grey), &self.templates[2].weighted);
        let is_sideways =
            (own.width > own.height) != (thumbnail.grey.width > thumbnail.grey.height);
        // Most hands move much less than they may, and half the range takes a quarter of the time.
        let (score, near) = self.find_turned(&planes, 0.0, 0.5);
        if score > SURE_MATCH && !is_sideways {
            return near;
        }
        let (score, upright) = self.find_turned(&planes, 0.0, 1.0);
        // Turning has to be clearly better, since digits look much the same upside down.
        let mut best = (if is_sideways { 0.0 } else { 1.3 * score }, upright);
        if score < GOOD_MATCH || is_sideways {
            let quarters: &[f32] = if is_sideways { &[1.0, 3.0] } else { &[2.0] };
            for turned in
                quarters.iter().map(|quarters| self.find_turned(&planes, quarters * FRAC_PI_2, 1.0))
            {
                if turned.0 > best.0.max(2.0 * LEAST_MATCH) {
                    best = turned;
                }
            }
        }
        if best.0.max(score) > LEAST_MATCH { best.1 } else { Transform::IDENTITY }
    }

    /// Near `angle`, and within this share of [`TURN`] and [`ZOOM`].
    fn find_turned(&self, planes: &[Plane; 3], angle: f32, range: f32) -> (f32, Transform) {
        let finer = |transform| Transform::resize(2.0) * transform * Transform::resize(0.5);
        let refined = |start| self.templates[0].best(&planes[0], vec![start], Freedom::Affine).1;
        let starts = self
            .rough_fits(&planes[0], angle, range)
            .into_iter()
            .map(|start| finer(refined(start)));
        let (_, best) = self.templates[1].best(&planes[1], starts.collect(), Freedom::Affine);
        self.templates[2].best(&planes[2], vec![finer(best)], Freedom::Affine)
    }

    /// The best of every turn, zoom and shift, at the coarsest scale.
    fn rough_fits(&self, plane: &Plane, angle: f32, range: f32) -> Vec<Transform> {
        let own = &self.templates[0].weighted;
        let (centre, other_centre) = (own.rect().centre(), plane.rect().centre());
        // One step moves the corners by about three pixels.
        let step = (3.2 / centre.0.hypot(centre.1)).clamp(0.03, 0.1);
        let steps = |most: f32| {
            (-(most / step).round() as i32..=(most / step).round() as i32)
                .map(move |it| it as f32 * step)
        };
        let longer = own.width.max(own.height);
        let reach =
            [own.width, own.height].map(|side| (SHIFT * side.max(longer * 3 / 5) as f32) as usize);

        let mut fits = Vec::new();
        for (turn, zoom) in
            steps(range * TURN).flat_map(|turn| steps(range * ZOOM).map(move |zoom| (turn, zoom)))
        {
            let pose = Transform::shift(other_centre)
                * Transform::turn(angle + turn, zoom.exp())
                * Transform::shift((-centre.0, -centre.1));
            let posed = Plane::from_fn(own.width, own.height, |x, y| {
                let there = pose.apply((x as f32, y as f32));
                if plane.rect().contains(there) { plane.sample(there) } else { 0.0 }
            });
            let peaks = search::shifts(own, &posed, reach.into()).into_iter().take(3);
            fits.extend(peaks.map(|(score, shift)| (score, pose * Transform::shift(shift))));
        }
        fits.sort_by(|a, b| b.0.total_cmp(&a.0));

        let mut kept: Vec<Transform> = Vec::new();
        for (_, fit) in fits {
            let differs = |other: &Transform| {
                let apart = |corner| (fit.apply(corner), other.apply(corner));
                own.rect()
                    .corners()
                    .map(apart)
                    .iter()
                    .any(|(a, b)| (a.0 - b.0).hypot(a.1 - b.1) > 5.0)
            };
            if kept.len() < CANDIDATES && kept.iter().all(differs) {
                kept.push(fit);
            }
        }
        kept
    }
}

fn features(grey: &Plane) -> [Plane; 3] {
    SIDES.map(|side| detail(&grey.shrink(side)))
}
