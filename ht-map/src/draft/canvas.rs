//! Gives each row and icon a place on the canvas, as near as may be to its place on the glass.

use std::collections::HashSet;

use ht_draft::Digit;
use ht_layout::__private::CANVAS_SIDE;

use crate::geometry::{Point, Rect};
use crate::read::{LocatedField, Recognition};

/// A digit's strokes span so many rows of the canvas, and the glass is so many wide if it has none.
const DIGIT_ROWS: f32 = 4.0;
const PLAIN_COLUMNS: f32 = 48.0;

#[derive(Debug)]
pub(super) struct Canvas {
    /// The glass's top left corner.
    origin: Point,
    /// The size of a pixel on the glass.
    pixel: (f32, f32),
    steps: Vec<(isize, isize)>,
    taken: HashSet<[usize; 2]>,
}

impl Canvas {
    /// At the scale of the first row, so that the icons beside it stay beside it.
    pub(super) fn new(glass: &Recognition) -> Self {
        let digits = glass.rows.iter().flat_map(|row| row.rects.iter().copied());
        let rects = digits.chain(glass.icons.iter().map(|&(_, rect)| rect));
        let all = Rect::around(rects.flat_map(Rect::corners));
        let plain = all.width().max(all.height()).max(1.0) / PLAIN_COLUMNS;
        let pixel = glass.rows.first().map_or((plain, plain), |row| {
            let (first, last) = (row.rects[0], row.rects[row.rects.len() - 1]);
            ((last.right - first.left) / (width(row) - 1) as f32, first.height() / DIGIT_ROWS)
        });
        Self { origin: (all.left, all.top), pixel, steps: steps(), taken: HashSet::new() }
    }

    pub(super) fn place_field(&mut self, row: &LocatedField) -> Option<[usize; 2]> {
        self.place((row.rects[0].left, row.rects[0].top), [width(row), DIGIT_ROWS as usize + 1])
    }

    /// The nearest free place. `None` leaves it to the layout, which happens only on a full canvas.
    pub(super) fn place(
        &mut self,
        (x, y): Point,
        [width, height]: [usize; 2],
    ) -> Option<[usize; 2]> {
        let wanted = [(x - self.origin.0) / self.pixel.0, (y - self.origin.1) / self.pixel.1]
            .map(|it| it.round() as usize);
        let pixels = |[x, y]: [usize; 2]| {
            (y..y + height).flat_map(move |y| (x..x + width).map(move |x| [x, y]))
        };
        let is_free = |pixel: [usize; 2]| {
            pixel.iter().all(|&it| it < CANVAS_SIDE.into()) && !self.taken.contains(&pixel)
        };
        let mut places = self.steps.iter().filter_map(|&(dx, dy)| {
            Some([wanted[0].checked_add_signed(dx)?, wanted[1].checked_add_signed(dy)?])
        });
        let place = places.find(|&place| pixels(place).all(is_free))?;
        self.taken.extend(pixels(place));
        Some(place)
    }
}

/// The moves that are tried from a place that is wanted, with the shortest first.
fn steps() -> Vec<(isize, isize)> {
    const REACH: isize = 24;
    let mut steps =
        Vec::from_iter((-REACH..=REACH).flat_map(|dy| (-REACH..=REACH).map(move |dx| (dx, dy))));
    steps.sort_by_key(|&(dx, dy)| (dx * dx + dy * dy, -dx, -dy));
    steps
}

/// In pixels of the canvas.
fn width(row: &LocatedField) -> usize {
    row.field.digits.iter().map(Digit::width).sum()
}
