//! Which of the drawing's digits each field has.
//!
//! Every way to lay the fields on the drawing's rows gets a score. A field is placed only if all the
//! best ways agree on it.

use std::collections::BTreeSet;

use ht_layout::Panel;
use ht_layout::model::{Digit, Field, Kind};
use ht_map::DrawnDigit;
use ht_render::Strokes;
use ht_sim::artwork::Artwork;

/// What a shape that is bound already counts, against 1 for a stroke that is where it should be.
const BOUND: i32 = 100;
/// What a point, a colon or a sign counts.
const MARK: i32 = 3;
/// What it counts that a field starts or ends where its row does, or at a gap.
const EDGE: i32 = 4;
/// What it costs that a run may be turned, so that a view from in front wins.
const TURNED: i32 = 2;
/// The ways that are tried. Past this, no field is placed.
const MOST_WAYS: usize = 1 << 20;

/// The digits on which a field may lie.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run<'a> {
    pub(super) digits: &'a [DrawnDigit],
    row: usize,
    start: usize,
    score: i32,
    /// Whether its shapes are filled, or outlines if the layout fills those.
    is_preferred: bool,
    /// Whether the layout has bound some of its shapes to this field.
    is_certain: bool,
    /// Whether it may be upside down or mirrored: it leans back, or has none of the field's points.
    pub(super) may_be_turned: bool,
}

#[derive(Debug)]
pub(super) struct Placed<'a> {
    pub(super) field: &'a Field,
    /// Nothing if it is in doubt.
    pub(super) run: Option<Run<'a>>,
    /// Its other runs that are as good, but for their fill.
    pub(super) rivals: Vec<Run<'a>>,
}

/// Each field that has a segment with no shape.
pub(super) fn place<'a>(
    panel: &'a Panel,
    artwork: &Artwork,
    rows: &'a [Vec<DrawnDigit>],
) -> Vec<Placed<'a>> {
    let unbound = artwork.unbound(panel);
    let lacks_shapes = |field: &&Field| {
        unbound.iter().any(|it| it.name.split_once('.').is_some_and(|(name, _)| name == field.name))
    };
    let fields =
        Vec::from_iter(panel.fields.iter().filter(|it| it.of.is_none()).filter(lacks_shapes));
    let fills_outlines = panel.artwork.as_ref().is_some_and(|it| it.fill_outlines == Some(true));
    let runs =
        Vec::from_iter(fields.iter().map(|field| runs(field, artwork, rows, fills_outlines)));

    let mut search =
        Search { fields: &fields, runs: &runs, chosen: Vec::new(), best: Vec::new(), ways: 0 };
    search.go_on();
    let best = if search.ways > MOST_WAYS { Vec::new() } else { search.best };
    let preferred = |way: &Way| {
        way.iter()
            .zip(&runs)
            .filter(|(at, runs)| at.is_some_and(|at| runs[at].is_preferred))
            .count()
    };
    let most = best.iter().map(|(_, way)| preferred(way)).max();
    let placed = fields.iter().enumerate().map(|(index, &field)| {
        let choices = best.iter().filter(|(_, way)| Some(preferred(way)) == most);
        let choices = BTreeSet::from_iter(choices.map(|(_, way)| way[index]));
        let chosen = choices.first().copied().flatten().filter(|_| choices.len() == 1);
        let all = BTreeSet::from_iter(best.iter().filter_map(|(_, way)| way[index]));
        let rivals = all.into_iter().filter(|&at| Some(at) != chosen).map(|at| runs[index][at]);
        Placed { field, run: chosen.map(|at| runs[index][at]), rivals: rivals.collect() }
    });
    let mut placed = Vec::from_iter(placed);

    // A field that was not found may own the digits that a shorter one has taken.
    let lost = placed.iter().filter(|it| it.run.is_none() && it.rivals.is_empty());
    let longest = lost.map(|it| it.field.digits.len()).max().unwrap_or(0);
    for Placed { run, rivals, .. } in &mut placed {
        rivals.extend(
            run.take_if(|run| run.may_be_turned || !run.is_certain && run.digits.len() <= longest),
        );
    }
    placed
}

/// The strokes of a layout's digit that a drawn stroke is, or is a half of.
pub(super) fn strokes_at(digit: &Digit, name: &str) -> Vec<(Strokes, ht_layout::model::Bit)> {
    let is_there = |stroke: Strokes| Strokes::named(name).is_some_and(|it| it.intersects(stroke));
    digit.strokes.iter().copied().filter(|&(stroke, _)| is_there(stroke)).collect()
}

fn runs<'a>(
    field: &Field,
    artwork: &Artwork,
    rows: &'a [Vec<DrawnDigit>],
    fills_outlines: bool,
) -> Vec<Run<'a>> {
    let each = rows.iter().enumerate().flat_map(|(row, all)| {
        all.windows(field.digits.len()).enumerate().filter_map(move |(start, digits)| {
            let bound = agreement(field, artwork, digits)?;
            let ends_apart = all.get(start + digits.len()).is_none_or(|next| next.is_apart);
            let gaps = digits[1..].iter().filter(|digit| digit.is_apart).count() as i32;
            let edges = EDGE * (i32::from(digits[0].is_apart) + i32::from(ends_apart)) - gaps;
            let strokes = field.digits.iter().zip(digits).map(|(own, drawn)| likeness(own, drawn));
            let score =
                strokes.sum::<Option<i32>>()? + marks(field, digits) + edges + BOUND * bound;
            let has_points = field.marks_on_glass().any(|(mark, ..)| mark == '.');
            let may_be_turned = bound == 0
                && (digits.iter().any(|it| it.leans_back)
                    || has_points && digits.iter().all(|it| it.point.is_empty()));
            let score = score - TURNED * i32::from(may_be_turned);
            let first = digits[0].strokes.values().next()?;
            let is_outline = first.iter().all(|&it| artwork.drawing.shapes[it].is_outline());
            Some(Run {
                digits,
                row,
                start,
                score,
                is_preferred: is_outline == fills_outlines,
                is_certain: bound > 0,
                may_be_turned,
            })
        })
    });
    each.collect()
}

/// Nothing unless the drawn digit could be that one.
fn likeness(digit: &Digit, drawn: &DrawnDigit) -> Option<i32> {
    let names = if drawn.is_starburst { Kind::Sixteen } else { Kind::Seven }.stroke_names();
    let count = |in_layout: bool, in_drawing: bool| {
        let is_so = |name: &&&str| {
            strokes_at(digit, name).is_empty() != in_layout
                && drawn.strokes.contains_key(**name) == in_drawing
        };
        names.iter().filter(is_so).count() as i32
    };
    let (both, odd) = (count(true, true), count(true, false) + count(false, true));
    (drawn.is_starburst == (digit.kind != Kind::Seven) && 2 * odd < both).then_some(both - 2 * odd)
}

/// A mark that only the drawing has may be an icon of the layout, and so counts little.
fn marks(field: &Field, digits: &[DrawnDigit]) -> i32 {
    let marks = digits.iter().enumerate().flat_map(|(index, digit)| {
        let has = |mark: char| {
            field.marks_on_glass().any(|(own, after, _)| (own, after) == (mark, index))
        };
        [(has('.'), &digit.point), (has(':'), &digit.colon)]
    });
    let all = marks.chain([(!field.minus.is_empty(), &digits[0].minus)]);
    let score = |(in_layout, shapes): (bool, &Vec<usize>)| match (in_layout, !shapes.is_empty()) {
        (true, true) => MARK,
        (true, false) => -MARK,
        (false, is_drawn) => -i32::from(is_drawn),
    };
    all.map(score).sum()
}

/// How many more of the strokes are bound as they would be than otherwise. Nothing if fewer are.
fn agreement(field: &Field, artwork: &Artwork, digits: &[DrawnDigit]) -> Option<i32> {
    let strokes = field.digits.iter().zip(digits).flat_map(|(own, drawn)| {
        drawn.strokes.iter().map(move |(name, shapes)| (strokes_at(own, name), shapes))
    });
    let votes = strokes.filter_map(|(own, shapes)| {
        let tag = shapes.iter().find_map(|&shape| artwork.tag(shape))?;
        Some(if own.iter().any(|(_, bit)| tag.bits.contains(bit)) { 1 } else { -1 })
    });
    Some(votes.sum()).filter(|&sum: &i32| sum >= 0)
}

/// For each field, the index of its run.
type Way = Vec<Option<usize>>;

struct Search<'a> {
    fields: &'a [&'a Field],
    runs: &'a [Vec<Run<'a>>],
    chosen: Way,
    best: Vec<(i32, Way)>,
    ways: usize,
}

impl Search<'_> {
    fn go_on(&mut self) {
        self.ways += 1;
        let Some(runs) = self.runs.get(self.chosen.len()) else { return self.judge() };
        for choice in (0..runs.len()).map(Some).chain([None]) {
            let overlaps = |(_, other): (_, Run<'_>)| {
                choice.map(|at| runs[at]).is_some_and(|run| {
                    run.row == other.row
                        && run.start < other.start + other.digits.len()
                        && other.start < run.start + run.digits.len()
                })
            };
            if self.ways <= MOST_WAYS && !self.placed().any(overlaps) {
                self.chosen.push(choice);
                self.go_on();
                self.chosen.pop();
            }
        }
    }

    fn placed(&self) -> impl Iterator<Item = (&Field, Run<'_>)> + Clone {
        let each = self.fields.iter().zip(self.runs).zip(&self.chosen);
        each.filter_map(|((&field, runs), at)| Some((field, runs[(*at)?])))
    }

    fn judge(&mut self) {
        let pairs =
            self.placed().flat_map(|first| self.placed().map(move |second| (first, second)));
        let order = pairs.filter(|&(first, second)| is_before_in_both(first, second)).count();
        let score = self.placed().map(|(_, run)| run.score).sum::<i32>() + order as i32;
        self.best.retain(|&(best, _)| best >= score);
        if self.best.first().is_none_or(|&(best, _)| best == score) {
            self.best.push((score, self.chosen.clone()));
        }
    }
}

/// Whether the first field is wholly above the second, or else left of it, by `at` and in the drawing.
fn is_before_in_both((first, own): (&Field, Run<'_>), (second, other): (&Field, Run<'_>)) -> bool {
    let ([.., right, bottom], [left, top, ..]) =
        (own.digits[own.digits.len() - 1].bounds, other.digits[0].bounds);
    let [own_top, other_bottom] = [own.digits[0].bounds[1], other.digits[0].bounds[3]];
    let is_level = own_top < other_bottom && top < bottom;
    first.at.explicit
        && second.at.explicit
        && match first.at.y.cmp(&second.at.y) {
            std::cmp::Ordering::Less => bottom <= top,
            std::cmp::Ordering::Equal => first.at.x < second.at.x && is_level && right <= left,
            std::cmp::Ordering::Greater => false,
        }
}
