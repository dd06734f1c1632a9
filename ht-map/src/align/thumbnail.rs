//! A small copy of a whole photograph.

use crate::geometry::Transform;
use crate::photo::Pixels;
use crate::plane::Plane;

/// About how many pixels it has, so that photographs of any resolution compare.
const PIXELS: f32 = 110_000.0;
/// The weights of red, green and blue in its grey.
const GREY: [f32; 3] = [0.3, 0.5, 0.2];
/// The blur that keeps fine patterns from aliasing, in pixels.
const ANTIALIAS: f32 = 0.5;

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
        let mix = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], GREY];
        let (planes, from_photo) = pixels.planes(whole, ratio as usize, mix);
        let frame =
            Plane::blank((whole.width() / ratio) as usize, (whole.height() / ratio) as usize);
        let to_photo = Transform::resize(ratio);
        let [red, green, blue, grey] =
            planes.map(|plane| plane.blur(ANTIALIAS).stretch(&frame, from_photo * to_photo));
        Self { colours: [red, green, blue], grey, to_photo }
    }
}
