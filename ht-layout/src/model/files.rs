//! The files that a panel was read from: its layout, and those that it extends.

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;

use ht_diagnostics::{Diagnostics, Report, Span};

use super::Bit;

/// Where a panel comes from. That takes no part in comparisons.
#[derive(Clone, Default)]
pub struct Files {
    /// The layout, its base, that one's base and so on. A [`Span`]'s `depth` is an index into it.
    pub chain: Vec<LayoutFile>,
    /// Each bit that the layout spells out, as the board has it, with the pair that it comes from.
    pub bits: Vec<(Bit, Span)>,
    /// The name of each element that has a setter, with its place.
    pub elements: Vec<(String, Span)>,
    /// Each key of `[controller]`, with the place of its value.
    pub controller: Vec<(String, Span)>,
}

#[derive(Clone, Debug)]
pub struct LayoutFile {
    pub path: PathBuf,
    pub text: String,
    /// Its `[rewire]`: how it moves the SEGs of its base, and how the COMs.
    pub(crate) rewire: [Moves; 2],
}

/// One key of `[rewire]`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Moves {
    pub(crate) span: Span,
    /// The board's number for each of the base's that is listed.
    pub(crate) to: BTreeMap<i64, i64>,
}

impl Moves {
    pub(crate) fn apply(&self, number: i64) -> i64 {
        self.to.get(&number).copied().unwrap_or(number)
    }
}

impl Files {
    /// The board's SEG and COM for those that are written at `span`.
    pub fn on_board(&self, pair: [i64; 2], span: Span) -> [i64; 2] {
        self.rewires(span).fold(pair, |[seg, com], [segs, coms]| [segs.apply(seg), coms.apply(com)])
    }

    /// Whether a pair at `span` passes a `[rewire]` on its way to the board.
    pub fn is_rewired(&self, span: Span) -> bool {
        self.rewires(span).flatten().any(|moves| !moves.to.is_empty())
    }

    /// Each `[rewire]` that a pair at `span` passes on its way to the board, in that order.
    pub(crate) fn rewires(&self, span: Span) -> impl Iterator<Item = &[Moves; 2]> {
        self.chain[..span.depth].iter().rev().map(|file| &file.rewire)
    }

    /// What is written at `span`.
    pub fn text(&self, span: Span) -> &str {
        &self.chain[span.depth].text[span.start..span.end]
    }

    /// The messages of a report whose places are in these files.
    pub fn finish(&self, report: Report) -> Diagnostics {
        report.finish_files(self.chain.iter().map(|it| (it.path.display().to_string(), &*it.text)))
    }
}

impl PartialEq for Files {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl fmt::Debug for Files {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.chain.iter().map(|file| &file.path)).finish()
    }
}
