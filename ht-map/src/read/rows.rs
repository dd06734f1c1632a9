//! Puts digits that read as one number into a row.

use std::ops::Range;

use super::digits::{Candidate, Verdict};
use super::marks::Marks;
use super::skeleton::{Grid, LEVEL};
use crate::geometry::{Rect, quantile};

/// A digit's height as a share of its neighbour's, if the two count as one size.
pub(super) const SAME_SIZE: Range<f32> = 0.85..1.18;
/// The same for a smaller digit, which needs a point before it, as tenths have.
const SMALLER: Range<f32> = 0.4..SAME_SIZE.start;
/// Above this share, a smaller digit needs no point.
const SLIGHTLY_SMALLER: f32 = 0.7;
/// The widest gap between digits of one size, in their widths.
const WIDEST_GAP: f32 = 1.6;
/// The usual pitch of a row is this quantile of its pitches, since some span a colon or a hole.
const PITCH_QUANTILE: f32 = 0.3;
/// From so many times the usual pitch on, a digit is missing between two.
const HOLE: f32 = 1.75;

/// Each row has a whole digit, and runs from left to right. What fits in none becomes unsure, unless
/// it is a half digit, which is then just a line.
pub(super) fn arrange(
    candidates: Vec<Candidate>,
    marks: &Marks<'_>,
) -> (Vec<Vec<Candidate>>, Vec<Candidate>) {
    let lines = lines(candidates, |digit| marks.point_after(digit, None).is_some());
    let (mut rows, mut unsure) = (Vec::new(), Vec::new());
    for line in &lines {
        let pitch = |a: &Candidate, b: &Candidate| {
            (b.fit.grid.columns[2] - a.fit.grid.columns[2]) / b.fit.grid.rect().height()
        };
        let usual = quantile(line.windows(2).map(|pair| pitch(&pair[0], &pair[1])), PITCH_QUANTILE);
        // A number must not be shown with a hole in it, where a digit was not found.
        let is_next = |a: &Candidate, b: &Candidate| {
            let is_near = pitch(a, b) < HOLE * usual
                || marks.colon_after(a.fit.grid, Some(b.fit.grid)).is_some();
            is_near && a.verdict != Verdict::Unsure && b.verdict < Verdict::Half
        };
        for run in line.chunk_by(is_next) {
            match run.iter().any(|digit| digit.verdict == Verdict::Whole) {
                true => rows.push(run.to_vec()),
                false => unsure
                    .extend(run.iter().filter(|digit| digit.verdict != Verdict::Half).cloned()),
            }
        }
    }
    (rows, unsure)
}

/// The digits that stand side by side, from left to right. `may_shrink` tells whether a much smaller
/// digit may follow one.
pub(super) fn lines(
    mut candidates: Vec<Candidate>,
    may_shrink: impl Fn(Grid) -> bool,
) -> Vec<Vec<Candidate>> {
    candidates.sort_by(|a, b| a.fit.grid.columns[2].total_cmp(&b.fit.grid.columns[2]));
    let mut lines: Vec<Vec<Candidate>> = Vec::new();
    for candidate in candidates {
        let last = |line: &Vec<Candidate>| line[line.len() - 1].fit.grid;
        let open = lines
            .iter_mut()
            .filter(|line| follows(last(line).rect(), &candidate, may_shrink(last(line))));
        match open.max_by(|a, b| last(a).columns[2].total_cmp(&last(b).columns[2])) {
            Some(line) => line.push(candidate),
            None => lines.push(vec![candidate]),
        }
    }
    lines
}

/// Whether `next` goes on from a digit at `last`. A smaller digit does so if it may, as tenths do
/// after a point, or if it is not much smaller.
fn follows(last: Rect, next: &Candidate, may_shrink: bool) -> bool {
    let (own, height) = (next.fit.grid.rect(), last.height());
    let (ratio, gap) = (own.height() / height, own.left - last.right);
    let is_level =
        [own.top - last.top, own.bottom - last.bottom].map(|step| step.abs() < LEVEL * height);
    if SMALLER.contains(&ratio) {
        return is_level.contains(&true)
            && gap < last.width()
            && (may_shrink || ratio > SLIGHTLY_SMALLER);
    }
    let widest = WIDEST_GAP * last.width().max(0.5 * height);
    SAME_SIZE.contains(&ratio) && is_level == [true; 2] && gap < widest
}
