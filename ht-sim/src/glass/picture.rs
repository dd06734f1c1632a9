//! The glass on an embedded-graphics target.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::View;
use super::geometry::{self, Shape, Sketch};

/// A [`View`] as an embedded-graphics [`Drawable`], with the shapes of [`View::schematic_svg`].
///
/// It is drawn at the origin; [`translated`](DrawTargetExt::translated) puts it elsewhere.
/// Characters of a label that SVG would leave to a font are empty boxes here.
///
/// ```
/// use embedded_graphics::{mock_display::MockDisplay, pixelcolor::Rgb888, prelude::*};
/// use ht_sim::Glass;
///
/// # std::env::set_current_dir("..")?;
/// let view = Glass::open("layouts/adafruit-7seg.toml")?.view_bits([(1, 4), (2, 4)]);
/// let picture = view.picture(Rgb888::RED).with_unlit(Rgb888::new(40, 0, 0)).with_scale(0.2);
///
/// let mut display = MockDisplay::new();
/// # display.set_allow_overdraw(true);
/// picture.draw(&mut display)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[must_use = "a picture does nothing until it is drawn"]
pub struct Picture<C> {
    sketch: Sketch,
    lit: C,
    unlit: Option<C>,
    background: Option<C>,
    scale: f32,
}

impl View {
    /// The view for a pixel target, with its lit segments in `lit` and all else transparent.
    pub fn picture<C: PixelColor>(&self, lit: C) -> Picture<C> {
        Picture { sketch: Sketch::of(self), lit, unlit: None, background: None, scale: 1.0 }
    }
}

impl<C: PixelColor> Picture<C> {
    /// Draws the unlit segments too, and the names of the bars.
    pub fn with_unlit(self, color: C) -> Self {
        Self { unlit: Some(color), ..self }
    }

    /// Fills the glass behind the segments.
    pub fn with_background(self, color: C) -> Self {
        Self { background: Some(color), ..self }
    }

    /// Sets the scale. At 1, the default, a seven-segment digit is 90 pixels tall.
    ///
    /// # Panics
    ///
    /// If `scale` is not positive and finite.
    #[track_caller]
    pub fn with_scale(self, scale: f32) -> Self {
        assert!(scale > 0.0 && scale.is_finite(), "a scale is positive and finite, not {scale}");
        Self { scale, ..self }
    }

    /// The pixels within `clip` whose centres the shape covers.
    fn pixels(&self, shape: &Shape, clip: Rectangle) -> impl Iterator<Item = Point> {
        let scale = self.scale;
        let (near, far) = shape.bounds();
        let limit = clip.top_left + clip.size;
        let corner = |(x, y): geometry::Point, outward: f32| {
            let corner = Point::new((x * scale + outward) as i32, (y * scale + outward) as i32);
            corner.component_max(clip.top_left).component_min(limit)
        };
        let area = Rectangle::with_corners(corner(near, -1.0), corner(far, 1.0));
        area.intersection(&clip).points().filter(move |pixel| {
            let centre = ((pixel.x as f32 + 0.5) / scale, (pixel.y as f32 + 0.5) / scale);
            covers(shape, centre, 1.0 / scale)
        })
    }
}

impl<C> OriginDimensions for Picture<C> {
    fn size(&self) -> Size {
        // Coordinates are `i32`, and `Rectangle` adds sizes to them.
        let pixels = |length: f32| ((length * self.scale).ceil() as u32).min(1 << 30);
        Size::new(pixels(self.sketch.width), pixels(self.sketch.height))
    }
}

impl<C: PixelColor> Drawable for Picture<C> {
    type Color = C;
    type Output = ();

    fn draw<D: DrawTarget<Color = C>>(&self, target: &mut D) -> Result<(), D::Error> {
        let clip = self.bounding_box().intersection(&target.bounding_box());
        if let Some(background) = self.background {
            target.fill_solid(&clip, background)?;
        }
        // At a small scale neighbours can meet in a pixel, which then belongs to the lit one.
        for (lit, color) in [(false, self.unlit), (true, Some(self.lit))] {
            let Some(color) = color else { continue };
            let segments = self.sketch.segments.iter().filter(|segment| segment.light.on == lit);
            let shapes = segments.flat_map(|segment| &segment.shapes);
            let pixels = shapes.flat_map(|shape| self.pixels(shape, clip));
            target.draw_iter(pixels.map(|point| Pixel(point, color)))?;
        }
        Ok(())
    }
}

/// No line is thinner than `pixel`, or it would break up.
fn covers(shape: &Shape, (x, y): geometry::Point, pixel: f32) -> bool {
    match shape {
        Shape::Polygon(points) => {
            let edges = points.iter().zip(points.iter().cycle().skip(1));
            let mut sides = edges.map(|(a, b)| (b.0 - a.0) * (y - a.1) - (b.1 - a.1) * (x - a.0));
            sides.clone().all(|side| side >= 0.0) || sides.all(|side| side <= 0.0)
        }
        Shape::Line { points, width } => points.windows(2).any(|ends| {
            let (dx, dy) = (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1);
            let (x, y) = (x - ends[0].0, y - ends[0].1);
            let along = ((x * dx + y * dy) / (dx * dx + dy * dy).max(f32::EPSILON)).clamp(0.0, 1.0);
            (x - along * dx).hypot(y - along * dy) <= width.max(pixel) / 2.0
        }),
        Shape::Text { corners: [(left, top), (right, bottom)], .. } => {
            let depth = (x - left).min(right - x).min(y - top).min(bottom - y);
            (0.0..pixel.max(1.0)).contains(&depth)
        }
    }
}
