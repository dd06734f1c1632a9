//! Finds one thumbnail's scene in another, wherever the hand has moved the camera.

use std::f32::consts::FRAC_PI_2;

use super::refine::{Freedom, LEAST_MATCH, Template, detail};
use super::search;
use super::thumbnail::Thumbnail;
use crate::geometry::{Transform, distance, median};
use crate::plane::Plane;

/// The sides of the squares that each scale has a pixel for.
const SIDES: [usize; 3] = [4, 2, 1];

/// How far the camera may turn in radians, move in or out, and move sideways as a share of the picture.
const TURN: f32 = 0.2;
const ZOOM: f32 = 0.18;
const SHIFT: f32 = 0.22;

/// A row of digits also fits one digit further on, so several rough fits are refined.
const CANDIDATES: usize = 10;
/// Two rough fits differ if they put a corner further apart than this, in pixels.
const DISTINCT: f32 = 5.0;
/// How far one step of turn or zoom moves the corners, in pixels.
const CORNER_STEP: f32 = 3.2;
/// The least and the greatest such step, in radians or as a share of the size.
const STEP: (f32, f32) = (0.03, 0.1);

/// Below this, the photograph is also tried upside down. A phone that points straight down guesses
/// which way is up.
const GOOD_MATCH: f32 = 0.45;
/// Above this, the search goes no further.
const SURE_MATCH: f32 = 0.6;
/// A turned photograph has to match so many times better, since digits look much the same upside down.
const CLEARLY_BETTER: f32 = 1.3;

/// The detail by which the anchor is chosen lies between these two blurs, in pixels.
const ANCHOR_DETAIL: (f32, f32) = (0.7, 2.0);
/// With less than this share of the usual detail, the first photograph is not the anchor.
const LEAST_DETAIL: f32 = 0.75;

/// The photograph that the others are laid over: the first, unless that has little detail.
pub(super) fn anchor(thumbnails: &[Thumbnail]) -> usize {
    let detail = |thumbnail: &Thumbnail| thumbnail.grey.band(ANCHOR_DETAIL).map(f32::abs).mean();
    let details = Vec::from_iter(thumbnails.iter().map(detail));
    let most = (0..details.len()).max_by(|&a, &b| details[a].total_cmp(&details[b]));
    most.filter(|_| details[0] < LEAST_DETAIL * median(details.clone())).unwrap_or(0)
}

#[derive(Debug)]
pub(super) struct Scene {
    templates: [Template; 3],
}

impl Scene {
    pub(super) fn new(anchor: &Thumbnail) -> Self {
        let template = |plane: Plane| Template::new(&plane, &plane.map(|_| 1.0));
        Self { templates: features(&anchor.grey).map(template) }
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
        let mut best = (if is_sideways { 0.0 } else { CLEARLY_BETTER * score }, upright);
        if score < GOOD_MATCH || is_sideways {
            for &quarters in if is_sideways { &[1_u8, 3][..] } else { &[2] } {
                let turned = self.find_turned(&planes, f32::from(quarters) * FRAC_PI_2, 1.0);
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
        let starts = self.rough_fits(&planes[0], angle, range).into_iter().map(refined).map(finer);
        let (_, best) = self.templates[1].best(&planes[1], starts.collect(), Freedom::Affine);
        self.templates[2].best(&planes[2], vec![finer(best)], Freedom::Affine)
    }

    /// The best of every turn, zoom and shift, at the coarsest scale.
    fn rough_fits(&self, plane: &Plane, angle: f32, range: f32) -> Vec<Transform> {
        let own = &self.templates[0].weighted;
        let (centre, other_centre) = (own.rect().centre(), plane.rect().centre());
        let step = (CORNER_STEP / centre.0.hypot(centre.1)).clamp(STEP.0, STEP.1);
        let steps = |most: f32| {
            let count = (range * most / step).round() as i32;
            (-count..=count).map(move |it| it as f32 * step)
        };
        let longer = own.width.max(own.height);
        let reach =
            [own.width, own.height].map(|side| (SHIFT * side.max(longer * 3 / 5) as f32) as usize);

        let mut fits = Vec::new();
        for (turn, zoom) in steps(TURN).flat_map(|turn| steps(ZOOM).map(move |zoom| (turn, zoom))) {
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
                let is_apart = |corner| distance(fit.apply(corner), other.apply(corner)) > DISTINCT;
                own.rect().corners().into_iter().any(is_apart)
            };
            if kept.len() < CANDIDATES && kept.iter().all(differs) {
                kept.push(fit);
            }
        }
        kept
    }
}

fn features(grey: &Plane) -> [Plane; 3] {
    SIDES.map(|side| detail(grey, side))
}
