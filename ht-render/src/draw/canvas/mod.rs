//! The glass as an embedded-graphics target.

mod pixels;
mod style;

use core::convert::Infallible;
use core::ops::Range;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use pixels::PixelMap;
pub use pixels::{Glass, Raw};
pub use style::SegmentStyle;

use crate::draw::wiring::{Grid, Mask, Pixels, switch};

/// A frame to draw on, from its `canvas()` or `raw_canvas()`. It has no buffer of its own.
///
/// A pixel that belongs to no segment ignores what is drawn on it and reads as off. Where pixels
/// share a bit, the last one drawn wins. `clear` also reaches the segments that have no pixel.
///
/// ```
/// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
/// use embedded_graphics::primitives::{PrimitiveStyle, Rectangle};
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
///
/// // The strokes of a digit lie on 3 pixels by 5.
/// let mut frame = backpack::Frame::new();
/// Rectangle::new(Point::zero(), Size::new(3, 5))
///     .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
///     .draw(&mut frame.canvas())?;
/// assert_eq!(ht_sim::View::of(&frame).text("main"), "0   ");
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Debug)]
pub struct Canvas<'a, V = Glass> {
    ram: &'a mut [u8],
    map: V,
    always_on: &'static [Mask],
    /// The segments that no pixel owns.
    unseen: &'static [Mask],
}

impl<'a> Canvas<'a> {
    #[doc(hidden)]
    #[inline]
    pub fn new(
        ram: &'a mut [u8],
        pixels: &'static Pixels<'static>,
        always_on: &'static [Mask],
        unseen: &'static [Mask],
    ) -> Self {
        Self { ram, map: Glass(pixels), always_on, unseen }
    }
}

impl<'a> Canvas<'a, Raw> {
    #[doc(hidden)]
    #[inline]
    pub fn raw(ram: &'a mut [u8], grid: &'static Grid<'static>) -> Self {
        Self { ram, map: Raw(grid), always_on: grid.always_on, unseen: &[] }
    }
}

/// The part of a span that lies in `0..limit`, worked out so that no coordinate can overflow.
fn clip(start: i32, length: u32, limit: u32) -> Range<i32> {
    let end = i64::from(start) + i64::from(length);
    start.max(0)..end.min(limit.into()) as i32
}

impl<V: PixelMap> OriginDimensions for Canvas<'_, V> {
    fn size(&self) -> Size {
        self.map.extent()
    }
}

impl<V: PixelMap> DrawTarget for Canvas<'_, V> {
    type Color = BinaryColor;
    type Error = Infallible;

    #[inline(always)]
    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            self.map.set(self.ram, point, color.is_on());
        }
        switch(self.ram, self.always_on, true);
        Ok(())
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        switch(self.ram, self.unseen, color.is_on());
        self.fill_solid(&self.bounding_box(), color)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let size = self.size();
        let columns = clip(area.top_left.x, area.size.width, size.width);
        let rows = clip(area.top_left.y, area.size.height, size.height);
        self.draw_iter(
            rows.flat_map(|y| columns.clone().map(move |x| Pixel(Point::new(x, y), color))),
        )
    }
}

impl<V: PixelMap> GetPixel for Canvas<'_, V> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let inside = self.bounding_box().contains(point);
        inside.then(|| self.map.get(self.ram, point).unwrap_or(false).into())
    }
}
