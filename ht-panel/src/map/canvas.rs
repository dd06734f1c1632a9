//! Gives each row and icon a place on the canvas, as near as may be to its place on the glass.

use std::collections::HashSet;

use ht_layout::__private::CANVAS_SIDE;
use ht_map::{Glass, Icon, Rect, Row};

/// A digit's strokes span so many rows of the canvas, and the glass is so many wide if it has none.
const DIGIT_ROWS: f32 = 4.0;
const PLAIN_COLUMNS: f32 = 48.0;

#[derive(Debug)]
pub(super) struct Canvas {
    /// The glass's top left corner.
    origin: (f32, f32),
    /// The size of a pixel on the glass.
    pixel: (f32, f32),
    steps: Vec<(isize, isize)>,
    taken: HashSet<[usize; 2]>,
}

impl Canvas {
    /// At the scale of the first row, so that the icons beside it stay beside it.
    pub(super) fn new(glass: &Glass) -> Self {
        let digits = glass.rows.iter().flat_map(|row| &row.digits).map(|digit| digit.rect);
        let rects = digits.chain(glass.icons.iter().map(|icon| icon.rect));
        let all = Rect::around(rects.flat_map(Rect::corners));
        let extent = all.width().max(all.height()).max(1.0);
        let pixel =
            glass.rows.first().map_or((extent / PLAIN_COLUMNS, extent / PLAIN_COLUMNS), |row| {
                let (first, last) = (row.digits[0].rect, row.digits[row.digits.len() - 1].rect);
                ((last.right - first.left) / (width(row) - 1) as f32, first.height() / DIGIT_ROWS)
            });
        Self { origin: (all.left, all.top), pixel, steps: steps(), taken: HashSet::new() }
    }

    pub(super) fn place_row(&mut self, row: &Row) -> Option<[usize; 2]> {
        let first = row.digits[0].rect;
        self.place((first.left, first.top), [width(row), DIGIT_ROWS as usize + 1])
    }

    pub(super) fn place_icon(&mut self, icon: &Icon) -> Option<[usize; 2]> {
        self.place(icon.rect.centre(), [1, 1])
    }

    /// The nearest free place. Nothing leaves it to the layout, which happens only on a full canvas.
    fn place(&mut self, (x, y): (f32, f32), [width, height]: [usize; 2]) -> Option<[usize; 2]> {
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
fn width(row: &Row) -> usize {
    row.digits.iter().map(|digit| usize::from(digit.kind.size_in_pixels().0)).sum()
}
