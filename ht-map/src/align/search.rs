//! Tries every shift of one plane against another.

use crate::geometry::Point;
use crate::plane::{Plane, dot};

/// The shifts within `reach` that fit better than those beside them, with their scores, best first.
/// Each leads from the pixels of `template` to those of `plane`, which is as large.
pub(super) fn shifts(template: &Plane, plane: &Plane, reach: (usize, usize)) -> Vec<(f32, Point)> {
    let reach = (reach.0.min(plane.width - 1), reach.1.min(plane.height - 1));
    let scores = Plane::from_fn(2 * reach.0 + 1, 2 * reach.1 + 1, |x, y| {
        let (own, other) = (reach.0.saturating_sub(x), x.saturating_sub(reach.0));
        let rows =
            (reach.1.saturating_sub(y)..plane.height).zip(y.saturating_sub(reach.1)..plane.height);
        rows.map(|(row, other_row)| dot(&template.row(row)[own..], &plane.row(other_row)[other..]))
            .sum()
    });
    let is_peak = |&index: &usize| {
        scores.neighbours(index).all(|next| scores.values[next] <= scores.values[index])
    };
    let mut peaks = Vec::from_iter((0..scores.values.len()).filter(is_peak).map(|index| {
        let (x, y) = scores.point(index);
        (scores.values[index], (x - reach.0 as f32, y - reach.1 as f32))
    }));
    peaks.sort_by(|a, b| b.0.total_cmp(&a.0));
    peaks
}
