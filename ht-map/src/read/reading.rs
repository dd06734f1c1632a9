//! One reading of the shapes, with the glass taken to be one way up.

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::model::{Bit, Kind};

use super::digits::{self, Candidate, Verdict};
use super::marks::Marks;
use super::model::{Digit, Glass, Icon, Row};
use super::piece::{Piece, pieces};
use super::rows;
use super::straighten::{self, Pose};
use crate::decode::Shape;
use crate::geometry::{Rect, quantile};

#[derive(Debug)]
pub(super) struct Reading {
    pub pose: Pose,
    /// One for each shape.
    pub pieces: Vec<Piece>,
    pub glass: Glass,
    /// Where something looks like a digit, but is left as icons.
    pub unsure: Vec<Rect>,
}

impl Reading {
    /// `turn` is the angle that roughly brings the glass upright.
    pub(super) fn new(shapes: &[Shape], turn: f32) -> Self {
        let pose = straighten::pose(shapes, turn);
        let pieces = pieces(shapes, pose.upright);
        let mut candidates = digits::find(&pieces);
        // What was taken for the `g` of a half digit is free to be a minus.
        for Candidate { fit, .. } in candidates.iter_mut().filter(|it| it.verdict == Verdict::Half)
        {
            fit.strokes.remove("g");
            fit.pieces.retain(|&index| {
                fit.grid.upright(pieces[index].centre).0
                    > fit.grid.columns[1].midpoint(fit.grid.columns[2])
            });
        }

        let taken: BTreeSet<usize> =
            candidates.iter().flat_map(|it| &it.fit.pieces).copied().collect();
        let free = pieces.iter().enumerate().filter(|(index, _)| !taken.contains(index));
        let marks = Marks(free.filter_map(|(_, piece)| Some((piece, piece.bit?))).collect());
        let (lines, unsure) = rows::arrange(candidates, &marks);
        let mut rows = Vec::from_iter(lines.iter().map(|line| row(line, &marks)));
        let tallest = rows.iter().map(|row| row.rect().height()).fold(0.0, f32::max);
        rows = in_reading_order(rows, Row::rect);
        let largest =
            (0..rows.len()).rev().filter(|&row| rows[row].rect().height() > 0.9 * tallest);
        if let Some(main) = largest.max_by_key(|&row| rows[row].digits.len()) {
            rows[..=main].rotate_right(1);
        }
        let icons = icons(&pieces, &rows.iter().flat_map(Row::bits).collect());
        Self {
            pose,
            glass: Glass { rows, icons },
            unsure: unsure.iter().map(|it| it.fit.grid.rect()).collect(),
            pieces,
        }
    }

    pub(super) fn digits(&self) -> usize {
        self.glass.rows.iter().map(|row| row.digits.len()).sum()
    }

    pub(super) fn points(&self) -> usize {
        self.glass.rows.iter().map(|row| row.points.len()).sum()
    }
}

fn row(line: &[Candidate], marks: &Marks<'_>) -> Row {
    let grid = |index: usize| line.get(index).map(|digit| digit.fit.grid);
    let places =
        || line.iter().enumerate().map(|(index, digit)| (index, digit.fit.grid, grid(index + 1)));
    Row {
        digits: line.iter().map(digit).collect(),
        points: places()
            .filter_map(|(index, own, next)| Some((index, marks.point_after(own, next)?)))
            .collect(),
        colons: places()
            .filter_map(|(index, own, next)| Some((index, marks.colon_after(own, next)?)))
            .collect(),
        minus: marks.minus_before(line[0].fit.grid, line[0].verdict == Verdict::Half),
    }
}

fn digit(Candidate { fit, .. }: &Candidate) -> Digit {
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
        if let Some(bit) = strokes.remove(left) {
            strokes.insert(whole, bit);
        }
    }
    Digit { kind, strokes, rect: fit.grid.rect() }
}

/// One for each bit that is not `used`.
fn icons(pieces: &[Piece], used: &BTreeSet<Bit>) -> Vec<Icon> {
    let mut corners: BTreeMap<Bit, Vec<_>> = BTreeMap::new();
    for piece in pieces {
        if let Some(bit) = piece.bit.filter(|bit| !used.contains(bit)) {
            corners.entry(bit).or_default().extend(piece.bounds.corners());
        }
    }
    let icons = corners.into_iter().map(|(bit, corners)| Icon { bit, rect: Rect::around(corners) });
    in_reading_order(icons.collect(), |icon| icon.rect)
}

/// From the top, and from the left among those that are about level.
fn in_reading_order<T>(mut items: Vec<T>, rect: impl Fn(&T) -> Rect) -> Vec<T> {
    let slack = quantile(items.iter().map(|item| rect(item).height()), 0.5) / 2.0;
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
