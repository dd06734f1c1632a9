//! The fields and icons that the shapes make, with the glass taken to be one way up.

use std::collections::{BTreeMap, BTreeSet};

use ht_draft::{Digit, DigitName, Field};
use ht_layout::model::{Bit, Kind};

use super::digits::{self, Candidate};
use super::fit::Fit;
use super::marks::Marks;
use super::piece::{Piece, pieces};
use super::rows;
use super::straighten::{self, Pose};
use crate::decode::Shape;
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
    /// One for each shape.
    pub(super) pieces: Vec<Piece>,
    /// Where something looks like a digit, but is left as icons.
    pub(super) unsure: Vec<Rect>,
}

#[derive(Debug)]
pub(crate) struct LocatedField {
    pub field: Field,
    /// For each digit, through the middle of its outer strokes.
    pub rects: Vec<Rect>,
}

impl Recognition {
    /// `turn` is the angle that roughly brings the glass upright.
    pub(super) fn new(shapes: &[Shape], turn: f32) -> Self {
        let pose = straighten::pose(shapes, turn);
        let pieces = pieces(shapes, pose.upright);
        let candidates = digits::find(&pieces);
        let marks = Marks::among(&pieces, &candidates);
        let (lines, unsure) = rows::arrange(candidates, &marks);
        let rows = lines.iter().map(|line| LocatedField::new(line, &marks));
        let mut rows = in_reading_order(rows.collect(), LocatedField::rect);
        let least = MAIN_HEIGHT * rows.iter().map(|row| row.rect().height()).fold(0.0, f32::max);
        let largest = (0..rows.len()).rev().filter(|&row| rows[row].rect().height() > least);
        if let Some(main) = largest.max_by_key(|&row| rows[row].rects.len()) {
            rows[..=main].rotate_right(1);
        }
        let icons = icons(&pieces, &rows.iter().flat_map(|row| row.field.bits()).collect());
        let unsure = unsure.iter().map(|it| it.fit.grid.rect()).collect();
        Self { pose, rows, icons, pieces, unsure }
    }

    pub(super) fn points(&self) -> usize {
        self.rows.iter().map(|row| row.field.points.len()).sum()
    }
}

impl LocatedField {
    fn new(line: &[Candidate], marks: &Marks<'_>) -> Self {
        // One of several lines is a step of a bar, or part of a plus.
        let sign = marks.sign_before(&line[0]).filter(|(_, others)| others.is_empty());
        let minus = sign.map(|(minus, _)| minus);
        let mut field = Field { minus, ..Field::default() };
        for (index, Candidate { fit, .. }) in line.iter().enumerate() {
            let next = line.get(index + 1).map(|next| next.fit.grid);
            field.digits.push(digit(index, fit));
            field.points.extend(marks.point_after(fit.grid, next).map(|bit| (index, bit)));
            field.colons.extend(marks.colon_after(fit.grid, next).map(|bits| (index, bits)));
        }
        Self { field, rects: line.iter().map(|it| it.fit.grid.rect()).collect() }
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
    Digit { name: DigitName { row: String::new(), number: index.try_into().ok() }, kind, strokes }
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
