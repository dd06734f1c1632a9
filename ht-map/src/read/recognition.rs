//! The fields and icons that the shapes make, with the glass taken to be one way up.

use std::collections::{BTreeMap, BTreeSet};

use ht_draft::{Digit, DigitName, Field};
use ht_layout::model::{Bit, Kind};

use super::digits::{self, Candidate, Verdict};
use super::fit::Fit;
use super::marks::Marks;
use super::piece::{Piece, pieces};
use super::rows;
use super::straighten::{self, Pose};
use super::unread::{self, Unread, has_more_before};
use crate::decode::{Found, Shape};
use crate::geometry::{Rect, median};

/// The main field is the longest of those that have this share of the tallest one's height.
const MAIN_HEIGHT: f32 = 0.9;

/// Places are on the upright glass, in pixels of no particular size.
#[derive(Debug)]
pub(crate) struct Recognition {
    pub pose: Pose,
    /// The main one first, and the others from the top.
    pub rows: Vec<LocatedField>,
    /// In reading order, each with the bounds of its shapes.
    pub icons: Vec<(Bit, Rect)>,
    /// One for each shape, and then one for each thing that was lost.
    pub(super) pieces: Vec<Piece>,
    /// Where something looks like a digit, but is left as icons.
    pub(super) unsure: Vec<Rect>,
    /// The indices of the pieces that have no bit, and lie on no stroke of a field.
    pub strays: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct LocatedField {
    pub field: Field,
    /// For each digit, through the middle of its outer strokes.
    pub rects: Vec<Rect>,
    pub unread: Vec<Unread>,
}

impl Recognition {
    /// `turn` is the angle that roughly brings the glass upright.
    pub(super) fn new(Found { shapes, lost, .. }: &Found, turn: f32) -> Self {
        let pose = straighten::pose(shapes, turn);
        let mut pieces = pieces(shapes, pose.upright);
        let mut candidates = digits::find(&pieces);
        pieces.extend(lost.iter().map(|pixels| Piece::new(None, pixels, pose.upright, 1)));
        for half in candidates.iter_mut().filter(|it| it.verdict == Verdict::Half) {
            if has_more_before(half.fit.grid.columns[2], half.fit.grid, &pieces) {
                half.verdict = Verdict::Unsure;
            }
        }
        let marks = Marks::among(&pieces, &candidates);
        let (lines, unsure) = rows::arrange(candidates, &marks);
        let rows = lines.iter().map(|line| LocatedField::new(line, &marks, &pieces, shapes));
        let mut rows = in_reading_order(rows.collect(), LocatedField::rect);
        let least = MAIN_HEIGHT * rows.iter().map(|row| row.rect().height()).fold(0.0, f32::max);
        let largest = (0..rows.len()).rev().filter(|&row| rows[row].rect().height() > least);
        if let Some(main) = largest.max_by_key(|&row| rows[row].rects.len()) {
            rows[..=main].rotate_right(1);
        }
        let icons = icons(&pieces, &rows.iter().flat_map(|row| row.field.bits()).collect());
        let unsure = unsure.iter().map(|it| it.fit.grid.rect()).collect();
        let is_stray = |&index: &usize| {
            let mut digits = lines.iter().flatten();
            pieces[index].bit.is_none()
                && digits.all(|it| it.fit.stroke_under(&pieces[index]).is_none())
        };
        let strays = (0..pieces.len()).filter(is_stray).collect();
        Self { pose, rows, icons, pieces, unsure, strays }
    }

    pub(super) fn points(&self) -> usize {
        self.rows.iter().map(|row| row.field.points.len()).sum()
    }
}

impl LocatedField {
    fn new(line: &[Candidate], marks: &Marks<'_>, pieces: &[Piece], shapes: &[Shape]) -> Self {
        // One of several lines is a step of a bar, or part of a plus.
        let sign = marks.sign_before(&line[0]).filter(|(_, others)| others.is_empty());
        let first = line[0].fit.grid;
        let minus = sign
            .map(|(minus, _)| minus)
            .filter(|_| !has_more_before(first.columns[0], first, pieces));
        let (mut field, mut all_unread) = (Field { minus, ..Field::default() }, Vec::new());
        for (index, Candidate { fit, .. }) in line.iter().enumerate() {
            let next = line.get(index + 1).map(|next| next.fit.grid);
            let digit = digit(index, fit);
            let unread = unread::strokes(index, &digit, fit, pieces, shapes);
            // What is left of a stroke may look like a dot.
            let is_dot = |bit: &Bit| unread.iter().all(|it| !it.bits.contains(bit));
            let point = marks.point_after(fit.grid, next).filter(is_dot);
            let colon = marks.colon_after(fit.grid, next).filter(|bits| bits.iter().all(is_dot));
            field.points.extend(point.map(|bit| (index, bit)));
            field.colons.extend(colon.map(|bits| (index, bits)));
            field.digits.push(digit);
            all_unread.extend(unread);
        }
        Self {
            field,
            rects: line.iter().map(|it| it.fit.grid.rect()).collect(),
            unread: all_unread,
        }
    }

    fn rect(&self) -> Rect {
        Rect::around(self.rects.iter().flat_map(|rect| rect.corners()))
    }
}

fn digit(index: usize, fit: &Fit) -> Digit {
    let mut strokes: BTreeMap<&str, Bit> =
        fit.strokes.iter().filter_map(|(&name, &bit)| Some((name, bit?))).collect();
    let halves = [("a", ["a1", "a2"]), ("d", ["d1", "d2"])];
    let kind = match fit.is_starburst {
        false => Kind::Seven,
        true if halves.iter().all(|(_, [left, right])| strokes.get(left) == strokes.get(right)) => {
            Kind::Fourteen
        }
        true => Kind::Sixteen,
    };
    for (whole, [left, right]) in halves.into_iter().filter(|_| kind == Kind::Fourteen) {
        strokes.remove(right);
        let bit = strokes.remove(left);
        strokes.extend(bit.map(|bit| (whole, bit)));
    }
    Digit {
        name: DigitName { row: String::new(), number: index.try_into().ok() },
        kind,
        strokes,
        comment: None,
    }
}

/// One for each bit that is not `used`.
fn icons(pieces: &[Piece], used: &BTreeSet<Bit>) -> Vec<(Bit, Rect)> {
    let mut corners: BTreeMap<Bit, Vec<_>> = BTreeMap::new();
    for piece in pieces {
        if let Some(bit) = piece.bit.filter(|bit| !used.contains(bit)) {
            corners.entry(bit).or_default().extend(piece.bounds.corners());
        }
    }
    let icons = corners.into_iter().map(|(bit, corners)| (bit, Rect::around(corners)));
    in_reading_order(icons.collect(), |&(_, rect)| rect)
}

/// From the top, and from the left among those that are about level.
fn in_reading_order<T>(mut items: Vec<T>, rect: impl Fn(&T) -> Rect) -> Vec<T> {
    let slack = median(items.iter().map(|item| rect(item).height())) / 2.0;
    items.sort_by(|a, b| rect(a).centre().1.total_cmp(&rect(b).centre().1));
    let mut start = 0;
    while let Some(first) = items.get(start).map(|item| rect(item).centre().1) {
        let end =
            items.partition_point(|item| rect(item).centre().1 <= first + slack).max(start + 1);
        items[start..end].sort_by(|a, b| rect(a).left.total_cmp(&rect(b).left));
        start = end;
    }
    items
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::align::StackView;

    /// The points of a digit with a square after it, which has this much left out of its middle.
    fn points_with(hole: u16) -> usize {
        let strokes = [
            [4, 0, 44, 8],
            [48, 8, 8, 44],
            [48, 60, 8, 44],
            [4, 104, 44, 8],
            [0, 60, 8, 44],
            [0, 8, 8, 44],
            [4, 52, 44, 8],
            [62, 96, 20, 20],
        ];
        let shape = |(seg, [left, top, width, height]): (u16, [u16; 4])| {
            let is_hole = |x: u16, y: u16| x.abs_diff(72) < hole && y.abs_diff(106) < hole;
            let pixels =
                (top..top + height).flat_map(|y| (left..left + width).map(move |x| (x, y)));
            let pixels = pixels
                .filter(|&(x, y)| !is_hole(x, y))
                .map(|(x, y)| (x.into(), y.into()))
                .collect();
            Shape {
                bit: Some(Bit { seg, com: 0 }),
                pixels,
                suspects: Vec::new(),
                likely: Vec::new(),
            }
        };
        let shapes = (0..).zip(strokes).map(shape).collect();
        Recognition::new(
            &Found { shapes, is_bright: false, view: StackView::default(), lost: Vec::new() },
            0.0,
        )
        .points()
    }

    #[test]
    fn the_outline_of_a_small_battery_is_no_point() {
        assert_eq!((points_with(0), points_with(8)), (1, 0));
    }
}
