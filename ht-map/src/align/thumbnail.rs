//! A small copy of a whole photograph.

use crate::geometry::Transform;
use crate::photo::Pixels;
use crate::plane::Plane;

/// About how many pixels it has, so that photographs of any resolution compare.
const PIXELS: f32 = 110_000.0;

#[derive(Debug)]
pub(super) struct Thumbnail {
    /// Red, green and blue.
    pub colours: [Plane; 3],
    pub grey: Plane,
    pub to_photo: Transform,
}

impl Thumbnail {
    pub(super) fn of(pixels: &Pixels) -> Self {
        let whole = pixels.rect();
        let ratio = (whole.width() * whole.height() / PIXELS).sqrt();
        let mix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.3, 0.5, 0.2]];
        let (planes, from_photo) = pixels.planes(whole, ratio as usize, mix);
        let frame = Plane::from_fn(
            (whole.width() / ratio) as usize,
            (whole.height() / ratio) as usize,
            |_, _| 0.0,
        );
        let to_photo = Transform::resize(ratio);
        let [red, green, blue, grey] =
            planes.map(|plane| plane.blur(0.5).warp(&frame, from_photo * to_photo));
        Self { colours: [red, green, blue], grey, to_photo }
    }
}
