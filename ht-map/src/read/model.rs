//! What was found on a glass. Places are on the upright glass, in pixels of no particular size.

#![expect(missing_docs, reason = "these are for ht-panel only")]

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::model::{Bit, Kind};

use crate::geometry::Rect;

#[derive(Debug)]
pub struct Glass {
    /// The one with the largest digits first, and the others from the top.
    pub rows: Vec<Row>,
    /// In reading order.
    pub icons: Vec<Icon>,
}

#[derive(Debug)]
pub struct Row {
    /// Left to right; at least one.
    pub digits: Vec<Digit>,
    /// Each point, by the index of the digit that it follows.
    pub points: BTreeMap<usize, Bit>,
    pub colons: BTreeMap<usize, Vec<Bit>>,
    pub minus: Option<Bit>,
}

#[derive(Debug)]
pub struct Digit {
    pub kind: Kind,
    /// By their names in a layout.
    pub strokes: BTreeMap<&'static str, Bit>,
    /// Through the middle of its outer strokes.
    pub rect: Rect,
}

#[derive(Debug)]
pub struct Icon {
    pub bit: Bit,
    /// Around its shapes.
    pub rect: Rect,
}

impl Row {
    pub(super) fn bits(&self) -> BTreeSet<Bit> {
        let strokes = self.digits.iter().flat_map(|digit| digit.strokes.values());
        strokes
            .chain(self.points.values())
            .chain(self.colons.values().flatten())
            .chain(&self.minus)
            .copied()
            .collect()
    }

    pub(super) fn rect(&self) -> Rect {
        Rect::around(self.digits.iter().flat_map(|digit| digit.rect.corners()))
    }
}
