//! A field's font as an embedded-graphics text style.

use core::ops::Range;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};

use super::pixels::{Glass, View};
use crate::text::Letters;
use crate::wiring::Pixels;

const HEIGHT: i32 = 5;

/// Draws `Text` on one field, with the bits that the field's `set_*` gives. A panel's `style`
/// module has one for each field; `N` is the size of the panel's RAM.
///
/// Text snaps to the field's digits, since strokes moved by a pixel would make other characters.
/// It is drawn if its line touches the field, and replaces only the digits that it takes.
///
/// The target may be the canvas, translated or not, or the canvas cropped or clipped to the
/// field's area. For any other, say where the field is with [`at`](Self::at).
#[derive(Clone, Copy, Debug)]
pub struct SegmentStyle<const N: usize> {
    letters: &'static Letters<'static>,
    /// The field's own pixels, from its top left.
    pixels: Glass,
    cell: i32,
    on_canvas: Point,
    canvas: Size,
    origin: Option<Point>,
    text: Option<BinaryColor>,
    background: Option<BinaryColor>,
}

impl<const N: usize> SegmentStyle<N> {
    #[doc(hidden)]
    pub const fn new(
        letters: &'static Letters<'static>,
        pixels: &'static Pixels<'static>,
        on_canvas: Point,
        canvas: Size,
    ) -> Self {
        Self {
            letters,
            pixels: Glass(pixels),
            cell: (pixels.width as usize / letters.digits) as i32,
            on_canvas,
            canvas,
            origin: None,
            text: Some(BinaryColor::On),
            background: Some(BinaryColor::Off),
        }
    }

    /// The same style, for a target on which the field's top left pixel is at `origin`.
    #[must_use]
    pub const fn at(mut self, origin: Point) -> Self {
        self.origin = Some(origin);
        self
    }

    /// Where the field lies on a target, and the digit nearest to a position in it, which may be
    /// outside the field. Nothing if the line misses the field.
    fn locate(
        &self,
        position: Point,
        baseline: Baseline,
        bounds: Rectangle,
    ) -> Option<(Point, i32)> {
        let origin = self.origin.unwrap_or(match bounds.size {
            size if size == self.pixels.extent() => bounds.top_left,
            size if size == self.canvas => {
                offset(bounds.top_left, self.on_canvas.x, self.on_canvas.y)
            }
            _ => self.on_canvas,
        });
        let below = top_left(position, baseline).y.saturating_sub(origin.y);
        let along = position.x.saturating_sub(origin.x).saturating_add(self.cell / 2);
        let digit = along.checked_div_euclid(self.cell)?;
        (below.unsigned_abs() < HEIGHT as u32).then_some((origin, digit))
    }

    /// Draws the pixels of some digits as they are in `ram`.
    fn paint<D>(
        &self,
        ram: &[u8],
        digits: Range<i32>,
        origin: Point,
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        let column = |digit: i32| digit.clamp(0, self.letters.digits as i32) * self.cell;
        let columns = column(digits.start)..column(digits.end);
        // Lit pixels last, so that they win where a bit is shared, as in a colon and its point.
        for (lit, color) in [(false, self.background), (true, self.text)] {
            let Some(color) = color else { continue };
            let points = (0..HEIGHT).flat_map(|y| columns.clone().map(move |x| Point::new(x, y)));
            let points = points.filter(|&point| self.pixels.get(ram, point) == Some(lit));
            target.draw_iter(points.map(|point| Pixel(offset(origin, point.x, point.y), color)))?;
        }
        Ok(())
    }
}

fn offset(point: Point, x: i32, y: i32) -> Point {
    Point::new(point.x.saturating_add(x), point.y.saturating_add(y))
}

fn top_left(position: Point, baseline: Baseline) -> Point {
    let above = match baseline {
        Baseline::Top => 0,
        Baseline::Middle => HEIGHT / 2,
        Baseline::Bottom | Baseline::Alphabetic => HEIGHT - 1,
    };
    offset(position, 0, -above)
}

impl<const N: usize> TextRenderer for SegmentStyle<N> {
    type Color = BinaryColor;

    fn draw_string<D>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        let Some((origin, mut start)) = self.locate(position, baseline, target.bounding_box())
        else {
            return Ok(self.measure_string(text, position, baseline).next_position);
        };
        let mut rest = text;
        while start < 0 && !rest.is_empty() {
            (rest, start) = (self.letters.after_first(rest), start + 1);
        }
        let mut ram = [0; N];
        let end = usize::try_from(start)
            .map_or(start, |start| self.letters.lay(&mut ram, rest, start).end as i32);
        self.paint(&ram, start..end, origin, target)?;
        Ok(Point::new(origin.x.saturating_add(end.saturating_mul(self.cell)), position.y))
    }

    fn draw_whitespace<D>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        let next = offset(position, width.try_into().unwrap_or(i32::MAX), 0);
        let locate = |point: Point| self.locate(point, baseline, target.bounding_box());
        if let (Some((origin, start)), Some((_, end))) = (locate(position), locate(next)) {
            self.paint(&[], start..end, origin, target)?;
        }
        Ok(next)
    }

    /// The width reaches from where right-aligned `set_*` would start the text to the field's end,
    /// so that `Alignment::Right` finds the same digits for its points.
    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let width = (self.letters.digits - self.letters.right_start(text)) as i32 * self.cell;
        TextMetrics {
            bounding_box: Rectangle::new(
                top_left(position, baseline),
                Size::new(width as u32, HEIGHT as u32),
            ),
            next_position: offset(position, width, 0),
        }
    }

    fn line_height(&self) -> u32 {
        HEIGHT as u32
    }
}

impl<const N: usize> CharacterStyle for SegmentStyle<N> {
    type Color = BinaryColor;

    fn set_text_color(&mut self, color: Option<BinaryColor>) {
        self.text = color;
    }

    fn set_background_color(&mut self, color: Option<BinaryColor>) {
        self.background = color;
    }
}
