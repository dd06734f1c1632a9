//! Which pixel of the canvas each segment of a field owns.

use std::slice;

use ht_render::Strokes;

use crate::model::{Bit, Field, Kind};

const SEVEN: &[((usize, usize), Strokes)] = &[
    ((1, 0), Strokes::A),
    ((0, 1), Strokes::F),
    ((2, 1), Strokes::B),
    ((1, 2), Strokes::G),
    ((0, 3), Strokes::E),
    ((2, 3), Strokes::C),
    ((1, 4), Strokes::D),
];

/// A stroke that is not split owns the pixels of both its halves.
const STARBURST: &[((usize, usize), Strokes)] = &[
    ((1, 0), Strokes::A1),
    ((3, 0), Strokes::A2),
    ((0, 1), Strokes::F),
    ((1, 1), Strokes::H),
    ((2, 1), Strokes::J),
    ((3, 1), Strokes::K),
    ((4, 1), Strokes::B),
    ((1, 2), Strokes::G1),
    ((3, 2), Strokes::G2),
    ((0, 3), Strokes::E),
    ((1, 3), Strokes::L),
    ((2, 3), Strokes::M),
    ((3, 3), Strokes::N),
    ((4, 3), Strokes::C),
    ((1, 4), Strokes::D1),
    ((3, 4), Strokes::D2),
];

impl Field {
    /// The first column of each digit on the canvas, counted from the field's left, and then the
    /// field's width.
    pub fn columns(&self) -> Vec<usize> {
        let mut columns = vec![0];
        let mut x = 0;
        for digit in &self.digits {
            x += usize::from(digit.kind.size_in_pixels().0);
            columns.push(x);
        }
        columns
    }

    /// Its width and height on the canvas.
    pub fn size(&self) -> (usize, usize) {
        let widths = self.digits.iter().map(|digit| usize::from(digit.kind.size_in_pixels().0));
        (widths.sum(), self.kind.size_in_pixels().1.into())
    }

    /// Each pixel that has a segment, counted from the field's top left, with the segment's bits.
    pub(crate) fn pixels(&self) -> impl Iterator<Item = ((usize, usize), &[Bit])> {
        self.digits.iter().zip(self.columns()).enumerate().flat_map(
            move |(index, (digit, left))| {
                let grid = if digit.kind == Kind::Seven { SEVEN } else { STARBURST };
                let width = usize::from(digit.kind.size_in_pixels().0);
                let strokes = grid.iter().filter_map(|&(pixel, stroke)| {
                    let (_, bit) =
                        digit.strokes.iter().find(|(wired, _)| wired.intersects(stroke))?;
                    Some((pixel, slice::from_ref(bit)))
                });
                let marks = [(':', 1), ('.', 4)].into_iter().filter_map(move |(mark, row)| {
                    Some(((width - 1, row), self.marks.get(&(mark, index))?.as_slice()))
                });
                strokes.chain(marks).map(move |((x, y), bits)| ((left + x, y), bits))
            },
        )
    }
}
