//! Finds the digits among the pieces.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use rayon::prelude::*;

use super::fit::Fit;
use super::piece::{Column, Piece, columns};
use super::skeleton::{Grid, LEVEL, SEVEN, STARBURST};
use crate::geometry::Rect;

/// How far a lone side of a digit may be from the middle of the next digit, in that one's widths.
const NEIGHBOUR: Range<f32> = 0.6..3.5;

/// How sure it is that a fit is a digit, with the surest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Verdict {
    Whole,
    /// A stroke or two cannot be read, or the glass lacks them, as a clock's tens may.
    Lacking,
    /// Only `b` and `c`.
    Half,
    /// It looks like a digit, but too few of its strokes can be named or read.
    Unsure,
}

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub fit: Fit,
    pub verdict: Verdict,
}

/// They do not overlap.
pub(super) fn find(pieces: &[Piece]) -> Vec<Candidate> {
    let (columns, all) = (columns(pieces), Vec::from_iter(0..pieces.len()));
    let with_left = |&left| columns.iter().filter_map(move |&right| Grid::between(left, right));
    let grids = Vec::from_iter(columns.iter().flat_map(with_left));
    let mut found: Vec<Candidate> = Vec::new();
    // A part of a starburst can pass for a digit of seven strokes, so the larger comes first.
    let (sure, mut unsure): (Vec<_>, Vec<_>) = judge_all(&grids, pieces, &all)
        .into_iter()
        .partition(|it| it.verdict == Verdict::Whole || it.fit.is_starburst);
    keep(sure, &mut found);

    // The rest of a row may have digits with one side only, which are tried in their neighbours' size.
    loop {
        let is_free = |piece: &usize| found.iter().all(|digit| !digit.fit.pieces.contains(piece));
        let free = Vec::from_iter(all.iter().copied().filter(is_free));
        let grids = Vec::from_iter(columns.iter().flat_map(|&column| beside(column, &found)));
        let count = found.len();
        keep([judge_all(&grids, pieces, &free), std::mem::take(&mut unsure)].concat(), &mut found);
        if found.len() == count {
            break;
        }
    }
    // What was taken for the `g` of a half digit is free to be a minus.
    for Candidate { fit, .. } in found.iter_mut().filter(|it| it.verdict == Verdict::Half) {
        let right_quarter = fit.grid.columns[1].midpoint(fit.grid.columns[2]);
        fit.strokes.remove("g");
        fit.pieces.retain(|&index| fit.grid.upright(pieces[index].centre).0 > right_quarter);
    }
    found
}

/// Adds the half digits that [`find`] passes over, since a plus stands in their empty side. Only a
/// caller that has a layout can tell them from what is left of a whole digit.
pub(super) fn add_halves(pieces: &[Piece], found: &mut Vec<Candidate>) {
    let is_free = |piece: &usize| found.iter().all(|digit| !digit.fit.pieces.contains(piece));
    let free = Vec::from_iter((0..pieces.len()).filter(is_free));
    let grids = columns(pieces).into_iter().filter_map(|it| beside(it, found).first().copied());
    let fits = grids.map(|grid| Fit::new(grid, &SEVEN[..2], pieces, &free));
    let halves = fits
        .filter(|fit| fit.strokes.len() == 2)
        .map(|fit| Candidate { fit, verdict: Verdict::Half });
    keep(halves.collect(), found);
}

fn judge_all(grids: &[Grid], pieces: &[Piece], free: &[usize]) -> Vec<Candidate> {
    let judge = |&grid: &Grid| {
        let judged = |runs: &[_]| {
            let fit = Fit::new(grid, runs, pieces, free);
            Some(Candidate { verdict: verdict(&fit)?, fit })
        };
        match judged(&SEVEN) {
            Some(seven) if seven.verdict == Verdict::Whole => Some(seven),
            seven => judged(&STARBURST).or(seven),
        }
    };
    grids.par_iter().filter_map(judge).collect()
}

/// A stroke that cannot be read counts as missing.
fn verdict(fit: &Fit) -> Option<Verdict> {
    let bits: BTreeSet<_> = fit.strokes.values().collect();
    let has = |name: &str| fit.strokes.contains_key(name);
    let inner = ["h", "j", "k", "l", "m", "n"].into_iter().filter(|name| has(name)).count();
    // A half digit's `g` would be a minus.
    let is_right_side = has("b") && has("c") && fit.strokes.len() == 2 + usize::from(has("g"));
    let (found, read) = (fit.strokes.len(), fit.strokes.values().flatten().count());
    Some(match (fit.is_starburst, found, read) {
        (true, ..) if inner < 3 || bits.len() < 7 => return None,
        (true, _, 16) => Verdict::Whole,
        (true, _, 14..) if !fit.is_cluttered || found == 16 => Verdict::Lacking,
        (true, 11.., _) => Verdict::Unsure,
        (true, ..) => return None,
        (false, ..) if is_right_side && !fit.is_cluttered => {
            if read == found {
                Verdict::Half
            } else {
                Verdict::Unsure
            }
        }
        // Fewer bits make a letter or a frame.
        (false, ..) if bits.len() < 3 => return None,
        (false, 5.., _) if fit.is_cluttered => Verdict::Unsure,
        (false, _, 7) => Verdict::Whole,
        (false, _, 6) => Verdict::Lacking,
        (false, 5.., _) => Verdict::Unsure,
        (false, ..) => return None,
    })
}

/// Adds the best candidates that have their place and their pieces to themselves.
fn keep(mut candidates: Vec<Candidate>, found: &mut Vec<Candidate>) {
    let rank =
        |it: &Candidate| (it.verdict != Verdict::Whole, Reverse(it.fit.strokes.len()), it.verdict);
    candidates.sort_by(|a, b| rank(a).cmp(&rank(b)).then(a.fit.error.total_cmp(&b.fit.error)));
    for candidate in candidates {
        let own = &candidate.fit;
        // The empty side of a half digit may reach over its neighbour.
        let core = |it: &Candidate| {
            let rect = it.fit.grid.rect();
            if it.verdict == Verdict::Half { Rect { left: rect.right, ..rect } } else { rect }
        };
        let clashes = |other: &Candidate| {
            core(other).meets(core(&candidate))
                || other.fit.pieces.iter().any(|it| own.pieces.contains(it))
        };
        if !found.iter().any(clashes) {
            found.push(candidate);
        }
    }
}

/// The grid of the nearest digit in the column's row, with the column as its right or its left side.
fn beside(column: Column, found: &[Candidate]) -> Vec<Grid> {
    let grids = found.iter().filter(|it| it.verdict <= Verdict::Lacking).map(|it| it.fit.grid);
    let is_level = |grid: &Grid| {
        let slack = LEVEL * grid.rect().height();
        (column.top - grid.rows[0]).abs() < slack && (column.bottom - grid.rows[2]).abs() < slack
    };
    let distance = |grid: &Grid| (grid.columns[1] - column.x).abs() / grid.rect().width();
    let nearest = grids.filter(is_level).min_by(|a, b| distance(a).total_cmp(&distance(b)));
    let nearest = nearest.filter(|grid| NEIGHBOUR.contains(&distance(grid)));
    let sides = |grid: Grid| [2, 0].map(|side| grid.moved(column.x - grid.columns[side]));
    nearest.into_iter().flat_map(sides).collect()
}
