//! Lays a skeleton over the pieces, and sees which bit each of its strokes has.
//!
//! It goes by pixels and not by whole pieces, since strokes that share a bit may be one piece.

use std::collections::BTreeMap;

use ht_layout::model::Bit;

use super::piece::Piece;
use super::skeleton::{Grid, Run, SEVEN, STARBURST};

/// Distances from a run, in the grid's units: of a pixel on the stroke, and of any that may be its.
const ON: f32 = 0.15;
const NEAR: f32 = 0.28;
/// At this distance a pixel counts half.
const HALF_WEIGHT: f32 = 0.1;
/// The share of a run's weight that one bit needs, in a digit of seven strokes.
const LEAST_SHARE: f32 = 0.75;
/// The same in a starburst, whose strokes have more of their neighbours beside them.
const LEAST_STARBURST_SHARE: f32 = 0.55;

/// Only this part of a run is looked at, since strokes meet at its ends.
const MIDDLE: std::ops::Range<f32> = 0.2..0.8;
/// That part is cut into so many stretches, most of which a stroke must be on.
const STRETCHES: usize = 5;

#[derive(Clone, Debug)]
pub(super) struct Fit {
    pub grid: Grid,
    pub is_starburst: bool,
    /// The strokes that were found, with no bit for one that cannot be read.
    pub strokes: BTreeMap<&'static str, Option<Bit>>,
    /// The indices of their pieces.
    pub pieces: Vec<usize>,
    /// Whether something else lies inside it.
    pub is_cluttered: bool,
    /// The mean distance of the strokes from their runs.
    pub error: f32,
}

/// What one bit has on the middle of one run.
#[derive(Clone, Debug, Default)]
struct Tally {
    weight: f32,
    /// The sums of the upright coordinates and of the distance, each times its weight.
    sums: [f32; 3],
    /// The least distance in each stretch.
    nearest: [Option<f32>; STRETCHES],
    pieces: Vec<usize>,
}

impl Tally {
    fn stretches(&self, within: f32) -> usize {
        self.nearest.iter().flatten().filter(|&&distance| distance < within).count()
    }
}

impl Fit {
    /// `free` are the indices of the pieces that it may use.
    pub(super) fn new(mut grid: Grid, runs: &[Run], pieces: &[Piece], free: &[usize]) -> Self {
        let area = grid.rect().grown(0.5 * grid.unit(), 0.5 * grid.unit());
        let free = free.iter().map(|&index| (index, &pieces[index]));
        let near = Vec::from_iter(free.filter(|(_, piece)| piece.bounds.meets(area)));
        let is_starburst = runs.len() == STARBURST.len();
        let mut winners = count(grid, runs, &near);
        // Most grids fit next to nothing, and are not worth improving.
        let fewest = if is_starburst { 8 } else { 2 };
        let rounds = if winners.len() >= fewest { 2 } else { 0 };
        for _ in 0..rounds {
            grid = adjusted(grid, &winners);
            winners = count(grid, runs, &near);
        }

        let all = winners.clone();
        winners.retain(|(run, bit, tally)| {
            let own = Vec::from_iter(all.iter().filter(|it| it.1 == *bit).map(|(run, ..)| *run));
            let is_on_own =
                |point| own.iter().any(|&run| grid.place(run, grid.upright(point)).1 < NEAR);
            let pieces = || tally.pieces.iter().map(|&index| &pieces[index]);
            let points = || pieces().flat_map(|piece| &piece.points);
            let is_contained =
                5 * points().filter(|&&point| is_on_own(point)).count() >= 4 * points().count();
            // A fat stroke can reach into the place of one that is missing, and must not pass for both.
            let is_tie = own.len() > 1 && bit.is_some();
            let largest = pieces().max_by_key(|piece| piece.points.len());
            let leans = largest.is_some_and(|piece| grid.leans_like(*run, piece.slant));
            is_contained && leans && (!is_tie || tally.stretches(ON / 2.0) >= STRETCHES - 1)
        });

        let strokes: BTreeMap<_, _> =
            winners.iter().map(|((name, ..), bit, _)| (*name, *bit)).collect();
        let is_own = |piece: &Piece| {
            let own = winners.iter().filter(|(_, bit, _)| *bit == piece.bit);
            let is_near = |&point| {
                own.clone().any(|(run, ..)| grid.place(*run, grid.upright(point)).1 < NEAR)
            };
            2 * piece.points.iter().filter(|point| is_near(point)).count() > piece.points.len()
        };
        let (own, others): (Vec<_>, Vec<_>) =
            near.iter().copied().partition(|(_, piece)| is_own(piece));
        let stroke =
            own.iter().map(|(_, piece)| piece.points.len()).sum::<usize>() / strokes.len().max(1);
        let inside = grid.rect().grown(-ON * grid.unit(), -ON * grid.unit());
        let is_clutter = |piece: &Piece| {
            4 * piece.points.iter().filter(|&&it| inside.contains(grid.upright(it))).count()
                > stroke
        };
        Self {
            grid,
            is_starburst,
            pieces: own.iter().map(|(index, _)| *index).collect(),
            is_cluttered: others.iter().any(|(_, piece)| is_clutter(piece)),
            error: winners.iter().map(|(.., it)| it.sums[2] / it.weight).sum::<f32>()
                / strokes.len().max(1) as f32,
            strokes,
        }
    }

    /// The stroke on which most of a piece lies, whether that stroke was found or not.
    pub(super) fn stroke_under(&self, piece: &Piece) -> Option<&'static str> {
        let mut counts = BTreeMap::<&str, usize>::new();
        for point in piece.points.iter().map(|&point| self.grid.upright(point)) {
            let runs = if self.is_starburst { &STARBURST[..] } else { &SEVEN };
            let places = runs.iter().map(|&run| (run.0, self.grid.place(run, point).1));
            if let Some((name, _)) =
                places.filter(|it| it.1 < NEAR).min_by(|a, b| a.1.total_cmp(&b.1))
            {
                *counts.entry(name).or_default() += 1;
            }
        }
        let is_on_digit = 2 * counts.values().sum::<usize>() > piece.points.len();
        counts.into_iter().max_by_key(|&(_, count)| count).filter(|_| is_on_digit).map(|it| it.0)
    }
}

/// For each run that one bit has nearly to itself, that bit and what it has there.
fn count(grid: Grid, runs: &[Run], near: &[(usize, &Piece)]) -> Vec<(Run, Option<Bit>, Tally)> {
    let mut tallies: Vec<BTreeMap<Option<Bit>, Tally>> = vec![BTreeMap::new(); runs.len()];
    let area = grid.rect().grown(NEAR * grid.unit(), NEAR * grid.unit());
    for &(index, piece) in near {
        let points = piece.points.iter().map(|&point| grid.upright(point));
        for point in points.filter(|&point| area.contains(point)) {
            let places = runs.iter().map(|&run| grid.place(run, point)).enumerate();
            let Some((run, (along, distance))) = places.min_by(|a, b| a.1.1.total_cmp(&b.1.1))
            else {
                continue;
            };
            if distance < NEAR && MIDDLE.contains(&along) {
                let tally = tallies[run].entry(piece.bit).or_default();
                let weight = 1.0 / (1.0 + (distance / HALF_WEIGHT).powi(2));
                let stretch =
                    (along - MIDDLE.start) / (MIDDLE.end - MIDDLE.start) * STRETCHES as f32;
                let nearest = &mut tally.nearest[(stretch as usize).min(STRETCHES - 1)];
                *nearest = Some(nearest.map_or(distance, |it| it.min(distance)));
                tally.weight += weight;
                let terms = [point.0, point.1, distance];
                tally.sums = std::array::from_fn(|it| tally.sums[it] + weight * terms[it]);
                if tally.pieces.last() != Some(&index) {
                    tally.pieces.push(index);
                }
            }
        }
    }
    let least_share = if runs == STARBURST { LEAST_STARBURST_SHARE } else { LEAST_SHARE };
    let winner = |(&run, tallies): (&Run, BTreeMap<Option<Bit>, Tally>)| {
        let total: f32 = tallies.values().map(|tally| tally.weight).sum();
        let (bit, tally) =
            tallies.into_iter().find(|(_, tally)| tally.weight >= least_share * total)?;
        (tally.stretches(ON) > STRETCHES / 2).then_some((run, bit, tally))
    };
    runs.iter().zip(tallies).filter_map(winner).collect()
}

/// The grid with each line moved to the middle of the strokes that were found on it.
fn adjusted(grid: Grid, winners: &[(Run, Option<Bit>, Tally)]) -> Grid {
    let line = |axis: usize, index: usize| {
        let is_on =
            |(_, from, to): &Run| [from, to].iter().all(|node| [node.0, node.1][axis] == index);
        let on = winners.iter().filter(|(run, ..)| is_on(run));
        let (sum, weight) = on
            .fold((0.0, 0.0), |(sum, weight), (.., it)| (sum + it.sums[axis], weight + it.weight));
        if weight > 0.0 { sum / weight } else { [grid.columns, grid.rows][axis][index] }
    };
    Grid { columns: [0, 1, 2].map(|it| line(0, it)), rows: [0, 1, 2].map(|it| line(1, it)), ..grid }
}
