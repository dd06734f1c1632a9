//! The part of the scene that has the glass.

use super::changes::Changes;
use crate::geometry::{Rect, Transform};
use crate::photo::Pixels;
use crate::plane::Plane;

/// The glass is scaled to about so many pixels, but to no more than [`MOST_ENLARGED`] times its own size.
const GLASS_PIXELS: f32 = 360_000.0;
const MOST_ENLARGED: f32 = 1.5;
/// The margin around the glass as a share of its size. A faint icon may lie beyond what was seen to change.
const MARGIN: f32 = 0.25;
/// Added to a ratio of sizes before it is rounded down to the side of the squares that are averaged.
const ROUND_UP: f32 = 0.3;

/// How far the glass may move against its surroundings, as a share of the photograph's longer side.
const PARALLAX: f32 = 0.035;

/// The part of the anchor that the stack shows.
pub(super) struct Window {
    pub to_thumbnail: Transform,
    pub glass: Plane,
    pub size: f32,
    /// [`PARALLAX`] in its pixels.
    pub reach: f32,
}

/// That part of one photograph, with some to spare.
pub(super) struct Cut {
    plane: Plane,
    pub from_window: Transform,
    pub to_photo: Transform,
    pub photo: Rect,
}

impl Window {
    /// The anchor is `photo_scale` times as large as its thumbnail.
    pub(super) fn new(changes: &Changes, photo_scale: f32) -> Self {
        let (glass, scene) = (changes.bounds, changes.nearness.rect());
        let side = glass.size();
        let area = glass.grown(MARGIN * side, MARGIN * side).within(scene);
        let scale = (GLASS_PIXELS.sqrt() / side).min(MOST_ENLARGED * photo_scale);
        let to_thumbnail =
            Transform::shift((area.left, area.top)) * Transform::turn(0.0, 1.0 / scale);
        let frame = Plane::blank((area.width() * scale) as usize, (area.height() * scale) as usize);
        let reach = PARALLAX * scene.width().max(scene.height()) * scale;
        let glass = changes.nearness.stretch(&frame, to_thumbnail);
        Self { glass, to_thumbnail, size: side * scale, reach }
    }

    /// `source` leads from the window's pixels to the photograph's.
    pub(super) fn cut(&self, pixels: &Pixels, source: Transform, mix: [f32; 3]) -> Cut {
        let spare = self.glass.rect().grown(2.0 * self.reach, 2.0 * self.reach);
        let area = Rect::around(spare.corners().map(|corner| source.apply(corner)));
        let side = (source.0[0][0].hypot(source.0[1][0]) + ROUND_UP) as usize;
        let ([plane], from_photo) = pixels.planes(area, side, [mix]);
        let (from_window, to_photo) = (from_photo * source, from_photo.inverse());
        Cut { plane, from_window, to_photo, photo: pixels.rect() }
    }
}

impl Cut {
    pub(super) fn layer(&self, like: &Plane) -> Plane {
        self.plane.warp(like, self.from_window)
    }
}
