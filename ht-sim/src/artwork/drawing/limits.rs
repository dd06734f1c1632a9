//! The limits that bound the time and memory that a drawing takes.

use ht_diagnostics::Limit;

pub(super) const FILE_BYTES: usize = 8 << 20;

pub(super) const ELEMENTS: Limit = Limit::new(50_000, "elements in a drawing");
pub(super) const DEPTH: Limit = Limit::new(64, "elements within each other")
    .note("what an element refers to counts as within it");
pub(super) const REUSED_ELEMENTS: Limit = Limit::new(100_000, "elements after reuse")
    .note("an element counts again each time that a `<use>`, a `url(#...)` or a marker repeats it");
pub(super) const REUSED_BYTES: Limit = Limit::new(2 * FILE_BYTES, "bytes after reuse")
    .note("an element, an entity or a style counts again each time that it is used");
pub(super) const STYLE_STEPS: Limit = Limit::new(20_000_000, "steps in matching style sheets")
    .note("each rule is tried on each element");
pub(super) const TEXT_CHARACTERS: Limit = Limit::new(50_000, "characters of text after reuse");

/// A path with more outlines than this stays whole.
pub(super) const MOST_OUTLINES: usize = 2048;
