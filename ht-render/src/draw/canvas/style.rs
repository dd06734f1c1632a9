//! A field's font as an embedded-graphics text style.

use core::ops::Range;

use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};

use super::pixels::{Glass, PixelMap};
use crate::draw::field::TextField;
use crate::draw::text::{Align, Guarding, Text, TextFit};
use crate::draw::wiring::Pixels;

const HEIGHT: i32 = 5;

/// Draws `Text` on one field, with the bits that the field's `set_*` gives. A panel's `style`
/// module has one for each field; `N` is the size of the panel's RAM.
///
/// Text snaps to the field's digits, since strokes moved by a pixel would make other characters.
/// It is drawn if its line touches the field, and replaces only the digits that it takes. A number
/// that loses its point there shows dashes.
///
/// The target may be the canvas, translated or not, or the canvas cropped or clipped to the
/// field's area. For any other, say where the field is with [`at`](Self::at). Measuring sees no
/// target, and takes it for the whole canvas wherever a text would touch the field there.
///
/// ```
/// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
/// use embedded_graphics::prelude::*;
/// use embedded_graphics::text::{Alignment, Text};
///
/// let mut frame = backpack::Frame::new();
/// let corner = backpack::area::MAIN.bottom_right().unwrap();
/// Text::with_alignment("12.5", corner, backpack::style::MAIN, Alignment::Right)
///     .draw(&mut frame.canvas())?;
/// assert_eq!(ht_sim::View::of(&frame).text("main"), " 12.5");
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SegmentStyle<const N: usize> {
    lay: fn(&mut [u8], &[u8], usize) -> TextFit,
    right_start: fn(&[u8]) -> usize,
    first_length: fn(&[u8]) -> usize,
    /// The field's own pixels, from its top left.
    pixels: Glass,
    /// The first column of each digit, and then the field's width.
    columns: &'static [u16],
    on_canvas: Point,
    canvas: Size,
    origin: Option<Point>,
    text: Option<BinaryColor>,
    background: Option<BinaryColor>,
}

impl<const N: usize> SegmentStyle<N> {
    #[doc(hidden)]
    pub const fn new<F: TextField>(
        pixels: &'static Pixels<'static>,
        columns: &'static [u16],
        on_canvas: Point,
        canvas: Size,
    ) -> Self {
        Self {
            lay: lay::<F>,
            right_start: |text| {
                let mut codes = F::BLANK;
                Align::Right.start(F::TEXT.letters, codes.as_mut(), text)
            },
            first_length: |text| F::TEXT.letters.first_length(text),
            pixels: Glass(pixels),
            columns,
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

    /// Where the field lies on a target with these bounds.
    fn origin_in(&self, bounds: Rectangle) -> Point {
        self.origin.unwrap_or(match bounds.size {
            size if size == self.pixels.extent() => bounds.top_left,
            size if size == self.canvas => {
                offset(bounds.top_left, self.on_canvas.x, self.on_canvas.y)
            }
            _ => self.on_canvas,
        })
    }

    fn digits(&self) -> usize {
        self.columns.len().saturating_sub(1)
    }

    /// The first column of a digit; past the last digit, the field's width.
    fn column(&self, digit: usize) -> i32 {
        self.columns.get(digit).or(self.columns.last()).map_or(0, |&column| column.into())
    }

    /// The digit whose first column is nearest; of two, the later.
    fn nearest(&self, column: i32) -> usize {
        let is_past = |digit: usize| {
            let between = self.column(digit).saturating_add(self.column(digit.wrapping_add(1))) / 2;
            column >= between
        };
        (0..self.digits()).find(|&digit| !is_past(digit)).unwrap_or(self.digits())
    }

    /// Where the field lies for a text that is measured, which sees no target.
    fn origin_for(&self, position: Point, baseline: Baseline) -> Point {
        let on_canvas = touches(position, baseline, self.on_canvas);
        self.origin.unwrap_or(if on_canvas { self.on_canvas } else { Point::zero() })
    }

    /// Lays a text into `ram`, for a field whose top left is at `origin`.
    fn place(
        &self,
        ram: &mut [u8],
        text: &str,
        position: Point,
        baseline: Baseline,
        origin: Point,
    ) -> Placed {
        let text = text.as_bytes();
        let mut placed = Placed { digits: 0..0, next: position, right_width: None };
        // embedded-graphics aligns a text by how far it advances from `Point::zero()`. Where that
        // says nothing of the field, the answer is the width that the text takes at the right.
        let mut advances_by_right_width = true;
        // Programs measure at `Point::zero()`, wherever the field is. Elsewhere a text that is out of
        // view may be scrolling.
        let is_at_zero = position == Point::zero();
        let mut hides_its_width = is_at_zero;
        if touches(position, baseline, origin) {
            let at = position.x.saturating_sub(origin.x);
            let (column, start, laid) = self.lay_at(ram, text, at);
            let end = if laid.end == start { column } else { self.column(laid.end) };
            (placed.digits, placed.next.x) = (start..laid.end, origin.x.saturating_add(end));
            advances_by_right_width = is_at_zero && (origin.x != 0 || laid.has_stray_mark());
            if column == at && !laid.is_cut() {
                hides_its_width = laid.has_stray_mark();
            }
        }
        if advances_by_right_width || hides_its_width {
            let width = self.width((self.right_start)(text)..self.digits());
            placed.right_width = hides_its_width.then_some(width);
            if advances_by_right_width {
                placed.next.x = position.x.saturating_add(width);
            }
        }
        placed
    }

    /// Lays a text into `ram` from a column of the field on. Returns the column and the digit at
    /// which it comes into view, and how the rest fitted.
    #[inline(always)]
    fn lay_at(&self, ram: &mut [u8], mut text: &[u8], mut column: i32) -> (i32, usize, TextFit) {
        // Left of the field, each character that is out of view takes the first digit's width.
        let width = self.column(1);
        while column < -(width / 2) && !text.is_empty() {
            text = text.get((self.first_length)(text)..).unwrap_or_default();
            column = column.saturating_add(width);
        }
        let start = self.nearest(column);
        let laid = (self.lay)(ram, text, start);
        if laid.is_cut() && laid.has_stray_mark() {
            // It may be here because of the width that it has where all its marks join.
            let aligned = (self.right_start)(text);
            let there = (self.lay)(&mut [], text, aligned);
            let end = start.wrapping_add(there.end).wrapping_sub(aligned);
            if !there.has_stray_mark() && end == self.digits() {
                return (column, aligned, (self.lay)(ram, text, aligned));
            }
        }
        (column, start, laid)
    }

    /// The pixels that some digits take across.
    #[inline(always)]
    fn width(&self, digits: Range<usize>) -> i32 {
        self.column(digits.end).saturating_sub(self.column(digits.start))
    }

    /// Draws the pixels of some digits as they are in `ram`.
    #[inline(always)]
    fn paint<D>(
        &self,
        ram: &[u8],
        digits: Range<usize>,
        origin: Point,
        target: &mut D,
    ) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = BinaryColor>,
    {
        let columns = self.column(digits.start) as usize..self.column(digits.end) as usize;
        // Where a bit is shared, as in a colon and its point, lit pixels must come last to win.
        let passes: &[_] = match self.pixels.0.groups {
            [] => &[(self.text, self.background)],
            _ => &[(None, self.background), (self.text, None)],
        };
        for &(text, background) in passes {
            for y in 0..HEIGHT {
                let row = self.pixels.row(ram, y as usize, columns.clone());
                target.draw_iter(row.filter_map(|(x, lit)| {
                    let point =
                        Point::new(origin.x.wrapping_add(x as i32), origin.y.wrapping_add(y));
                    Some(Pixel(point, if lit { text? } else { background? }))
                }))?;
            }
        }
        Ok(())
    }
}

/// The digits that a text takes, and where the next text goes.
struct Placed {
    digits: Range<usize>,
    next: Point,
    /// Its width at the field's right edge, if the digits say too little of that: because a mark has
    /// taken one, or some of the text is out of view.
    right_width: Option<i32>,
}

/// Replaces what a field shows with a text from digit `start` on. A sign segment has no pixel, so
/// a number that would need one shows dashes, as does one that loses its point.
fn lay<F: TextField>(ram: &mut [u8], text: &[u8], start: usize) -> TextFit {
    let signs = &F::TEXT.signs.without_own();
    let mut codes = F::BLANK;
    let laid = Text { signs, ..*F::TEXT }.spell_from(codes.as_mut(), text, start, Guarding::Points);
    F::paint(ram, &codes);
    laid
}

/// Whether a line of text has a row in common with a field whose top left is at `origin`.
fn touches(position: Point, baseline: Baseline, origin: Point) -> bool {
    top_left(position, baseline).y.abs_diff(origin.y) < HEIGHT as u32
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
    offset(position, 0, 0_i32.saturating_sub(above))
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
        let (mut ram, origin) = ([0; N], self.origin_in(target.bounding_box()));
        if !touches(position, baseline, origin) {
            let origin = self.origin_for(position, baseline);
            return Ok(self.place(&mut [], text, position, baseline, origin).next);
        }
        let Placed { digits, next, .. } = self.place(&mut ram, text, position, baseline, origin);
        self.paint(&ram, digits, origin, target)?;
        Ok(next)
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
        let origin = self.origin_in(target.bounding_box());
        if touches(position, baseline, origin) {
            let [start, end] =
                [position, next].map(|at| self.nearest(at.x.saturating_sub(origin.x)));
            self.paint(&[], start..end, origin, target)?;
        }
        Ok(next)
    }

    /// The box is that of the digits which the text takes, unless that would mislead a program that
    /// moves it to the field's right edge. It is then as wide as the text will be there.
    // Inlined, so that aligning a text, which needs no box, links no code for one.
    #[inline(always)]
    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let origin = self.origin_for(position, baseline);
        let Placed { digits, next, right_width } =
            self.place(&mut [], text, position, baseline, origin);
        // Digits of several kinds differ in width. If the field starts at 0, `Alignment::Right` too
        // goes by those on the left.
        let last = self.width(self.digits().wrapping_sub(digits.len())..self.digits());
        let last = (origin.x != 0 && last != self.width(digits.clone())).then_some(last);
        let mut corner = top_left(position, baseline);
        let width = right_width.or(last).unwrap_or_else(|| {
            corner.x = origin.x.saturating_add(self.column(digits.start));
            self.width(digits)
        });
        let bounding_box = if width == 0 {
            Rectangle::new(top_left(position, baseline), Size::zero())
        } else {
            corner.y = if touches(position, baseline, origin) { origin.y } else { corner.y };
            Rectangle::new(corner, Size::new(width.unsigned_abs(), HEIGHT as u32))
        };
        TextMetrics { bounding_box, next_position: next }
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
