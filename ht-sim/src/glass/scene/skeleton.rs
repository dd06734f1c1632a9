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
    /// The extra strokes that fill a corner, each with its node.
    pub corners: Vec<(Node, Bit)>,
    /// The other extra strokes, whose shape no layout tells, counted from 0.
    pub extras: Vec<(usize, Bit)>,
}

impl Skeleton {
    pub(in crate::glass) fn of(digit: &Digit) -> Self {
        let runs =
            RUNS.iter().filter_map(|&(stroke, from, to)| Some((from, to, bit_of(digit, stroke)?)));
        let mut skeleton = Self { runs: runs.collect(), corners: Vec::new(), extras: Vec::new() };
        for (number, extra) in EXTRAS.into_iter().enumerate() {
            let Some(bit) = bit_of(digit, extra) else { continue };
            let is_free = |node: &Node| skeleton.corners.iter().all(|(taken, _)| taken != node);
            match corner(digit, extra).filter(is_free) {
                Some(node) => skeleton.corners.push((node, bit)),
                None => skeleton.extras.push((number, bit)),
            }
        }
        skeleton
    }
}

fn bit_of(digit: &Digit, wanted: S) -> Option<Bit> {
    digit.strokes.iter().find(|&&(stroke, _)| stroke == wanted).map(|&(_, bit)| bit)
}

/// The node on the digit's left or right side where the strokes that `extra` follows meet, if
/// there is just one.
fn corner(digit: &Digit, extra: S) -> Option<Node> {
    let &(_, leaders) = digit.follows.iter().find(|&&(follower, _)| follower == extra)?;
    let leads = |stroke: S| leaders.intersects(stroke) && bit_of(digit, stroke).is_some();
    let ends_at = |node: Node| {
        RUNS.iter()
            .filter(|&&(stroke, from, to)| [from, to].contains(&node) && leads(stroke))
            .count()
    };
    let sides = [(0, 0), (0, 1), (0, 2), (2, 0), (2, 1), (2, 2)];
    let mut meetings = sides.into_iter().filter(|&node| ends_at(node) > 1);
    meetings.next().filter(|_| meetings.next().is_none())
}
