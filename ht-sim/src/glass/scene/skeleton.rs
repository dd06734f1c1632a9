//! Where each stroke of a digit runs.

use ht_layout::model::{Bit, Digit};
use ht_render::Strokes as S;

/// A column and a row, each 0 to 2, of the nine points that strokes run between.
pub(in crate::glass) type Node = (u32, u32);

const RUNS: [(S, Node, Node); 19] = [
    (S::A, (0, 0), (2, 0)),
    (S::A1, (0, 0), (1, 0)),
    (S::A2, (1, 0), (2, 0)),
    (S::B, (2, 0), (2, 1)),
    (S::C, (2, 1), (2, 2)),
    (S::D, (0, 2), (2, 2)),
    (S::D1, (0, 2), (1, 2)),
    (S::D2, (1, 2), (2, 2)),
    (S::E, (0, 1), (0, 2)),
    (S::F, (0, 0), (0, 1)),
    (S::G, (0, 1), (2, 1)),
    (S::G1, (0, 1), (1, 1)),
    (S::G2, (1, 1), (2, 1)),
    (S::H, (0, 0), (1, 1)),
    (S::J, (1, 0), (1, 1)),
    (S::K, (2, 0), (1, 1)),
    (S::L, (1, 1), (0, 2)),
    (S::M, (1, 1), (1, 2)),
    (S::N, (1, 1), (2, 2)),
];

const EXTRAS: [S; 9] = [S::X1, S::X2, S::X3, S::X4, S::X5, S::X6, S::X7, S::X8, S::X9];

#[derive(Debug)]
pub(in crate::glass) struct Skeleton {
    /// The ends of each ordinary stroke: the upper first, or else the left.
    pub runs: Vec<(Node, Node, Bit)>,
    /// The extra strokes, whose shape no layout tells, counted from 0.
    pub extras: Vec<(usize, Bit)>,
}

impl Skeleton {
    pub(in crate::glass) fn of(digit: &Digit) -> Self {
        let bit_of = |wanted: S| {
            digit.strokes.iter().find(|&&(stroke, _)| stroke == wanted).map(|&(_, bit)| bit)
        };
        let runs = RUNS.iter().filter_map(|&(stroke, from, to)| Some((from, to, bit_of(stroke)?)));
        let extras = EXTRAS.iter().enumerate().filter_map(|(n, &extra)| Some((n, bit_of(extra)?)));
        Self { runs: runs.collect(), extras: extras.collect() }
    }
}
