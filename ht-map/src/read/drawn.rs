//! The digits among the shapes of a drawing, for `ht-panel bind`.

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::model::Bit;

use super::digits::{self, Candidate};
use super::marks::Marks;
use super::piece::Piece;
use super::rows::{self, SAME_SIZE};
use crate::geometry::{Point, Rect, Transform};

/// The size to which the shapes are scaled, so that the smallest are many pixels wide.
const SIZE: f32 = 50_000.0;
/// The slants that are tried. Each finds digits that lean somewhat more or less.
const SLANTS: [f32; 2] = [0.0, 0.2];
/// No glass has less slant than this from in front.
const BACKWARD: f32 = -0.04;
/// A stroke or a dot covers more than this share of the rectangle that spreads as far as it does.
const SOLID: f32 = 0.7;
/// It is less than so many times as long as wide.
const SLIMMEST: f32 = 20.0;
/// Two shapes are one segment if their edges differ by less than this share of their size.
const SAME_PLACE: f32 = 0.25;
/// A gap that is so many times the row's least sets its digits apart.
const APART: f32 = 1.4;

/// The most shapes like strokes that are searched.
pub const MOST_STROKES: usize = 4096;

/// The indices of the shapes of one segment. It has several where a fill and its edge are two.
pub type Shapes = Vec<usize>;

/// A digit of a drawing, with the marks that stand beside it.
#[derive(Clone, Debug)]
pub struct DrawnDigit {
    /// The left, top, right and bottom of its strokes.
    pub bounds: [f32; 4],
    /// Whether it has 14 or 16 segments.
    pub is_starburst: bool,
    /// By their names in a layout. A starburst has those of 16 segments, and two may share their shapes.
    pub strokes: BTreeMap<&'static str, Shapes>,
    /// Whether it has another size than the digit before it, or is further from it than most.
    pub is_apart: bool,
    /// Whether it leans to the left, as a glass does from behind.
    pub leans_back: bool,
    /// The point after it.
    pub point: Shapes,
    /// The dots of the colon after it.
    pub colon: Shapes,
    /// The minus before it.
    pub minus: Shapes,
    /// What makes a plus of that.
    pub plus: Shapes,
}

/// The rows of digits, each from left to right. `shapes` has evenly spread points of each shape.
///
/// Returns `None` if more than [`MOST_STROKES`] of the shapes are like strokes.
pub fn drawn_rows(shapes: &[Vec<Point>]) -> Option<Vec<Vec<DrawnDigit>>> {
    let all = Rect::around(shapes.iter().flatten().copied());
    let scale = SIZE / all.width().max(all.height()).max(f32::MIN_POSITIVE);
    let scaled = Transform::turn(0.0, scale) * Transform::shift((-all.left, -all.top));
    let groups = groups(shapes)?;
    let rows = SLANTS.map(|slant| rows(shapes, &groups, scaled, slant));
    let strokes = |rows: &Vec<Vec<DrawnDigit>>| {
        rows.iter().flatten().map(|it| it.strokes.len()).sum::<usize>()
    };
    rows.into_iter().rev().max_by_key(strokes)
}

/// The shapes that are like strokes or dots. Those at one place are together.
fn groups(shapes: &[Vec<Point>]) -> Option<Vec<Shapes>> {
    let mut groups = Vec::<(Rect, Shapes)>::new();
    for (index, points) in shapes.iter().enumerate().filter(|(_, points)| is_solid(points)) {
        let own = Rect::around(points.iter().copied());
        let is_same = |other: &Rect| {
            let across = (own.left - other.left).abs().max((own.right - other.right).abs());
            let down = (own.top - other.top).abs().max((own.bottom - other.bottom).abs());
            across <= SAME_PLACE * own.width() && down <= SAME_PLACE * own.height()
        };
        match groups.iter().position(|(other, _)| is_same(other)) {
            Some(at) => groups[at].1.push(index),
            None if groups.len() == MOST_STROKES => return None,
            None => groups.push((own, vec![index])),
        }
    }
    Some(groups.into_iter().map(|(_, group)| group).collect())
}

/// The points stand on a grid, so each covers the product of its two pitches.
fn is_solid(points: &[Point]) -> bool {
    let pitch = |of: fn(&Point) -> f32| {
        let mut values = Vec::from_iter(points.iter().map(|point| f64::from(of(point))));
        values.sort_by(f64::total_cmp);
        let steps = values.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0.0);
        steps.reduce(f64::min)
    };
    let Some((across, down)) = pitch(|it| it.0).zip(pitch(|it| it.1)) else { return false };
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&(x, y)| of(x.into(), y.into())).sum::<f64>() / points.len() as f64
    };
    let (left, top) = (mean(&|x, _| x), mean(&|_, y| y));
    let [xx, yy] = [mean(&|x, _| (x - left).powi(2)), mean(&|_, y| (y - top).powi(2))];
    let product = (xx * yy - mean(&|x, y| (x - left) * (y - top)).powi(2)).sqrt();
    // A rectangle's sides are √12 times its standard deviations.
    let cover = points.len() as f64 * across * down / (12.0 * product);
    cover > SOLID.into() && (xx + yy) / product < SLIMMEST.into()
}

/// The recogniser tells segments apart by their bits, so each group gets its index as a SEG.
fn rows(
    shapes: &[Vec<Point>],
    groups: &[Shapes],
    scaled: Transform,
    slant: f32,
) -> Vec<Vec<DrawnDigit>> {
    let upright = Transform::lean(-slant) * scaled;
    let pieces = Vec::from_iter((0..).zip(groups).map(|(seg, group)| Piece {
        cover: 1.0,
        ..Piece::new(Some(Bit { seg, com: 0 }), &shapes[group[0]], upright, 1)
    }));
    let of = |bits: Vec<Bit>| {
        Vec::from_iter(bits.iter().flat_map(|it| groups[usize::from(it.seg)].clone()))
    };
    let mut candidates = digits::find(&pieces);
    digits::add_halves(&pieces, &mut candidates);
    let marks = Marks::among(&pieces, &candidates);
    let digit = |line: &[Candidate], index: usize| {
        let Candidate { fit, .. } = &line[index];
        let next = line.get(index + 1).map(|next| next.fit.grid);
        let strokes = fit.strokes.iter().map(|(&name, bit)| (name, of(Vec::from_iter(*bit))));
        let strokes = BTreeMap::from_iter(strokes);
        let points =
            BTreeSet::from_iter(strokes.values().flatten()).into_iter().flat_map(|&it| &shapes[it]);
        let Rect { left, top, right, bottom } = Rect::around(points.copied());
        let (minus, plus) = marks.sign_before(&line[index]).unzip();
        DrawnDigit {
            bounds: [left, top, right, bottom],
            is_starburst: fit.is_starburst,
            strokes,
            is_apart: is_apart(line, index),
            leans_back: slant + fit.grid.slant < BACKWARD,
            point: of(Vec::from_iter(marks.point_after(fit.grid, next))),
            colon: of(marks.colon_after(fit.grid, next).unwrap_or_default()),
            minus: of(Vec::from_iter(minus)),
            plus: of(plus.unwrap_or_default()),
        }
    };
    let lines = rows::lines(candidates, |_| true);
    lines.iter().map(|line| (0..line.len()).map(|index| digit(line, index)).collect()).collect()
}

fn is_apart(line: &[Candidate], index: usize) -> bool {
    let rect = |index: usize| line[index].fit.grid.rect();
    let pitch = |index: usize| (rect(index).right - rect(index - 1).right) / rect(index).height();
    let least = (1..line.len()).map(pitch).fold(f32::MAX, f32::min);
    index == 0
        || !SAME_SIZE.contains(&(rect(index).height() / rect(index - 1).height()))
        || pitch(index) > APART * least
}
