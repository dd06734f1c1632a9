//! The limits that bound the reader's time and memory, and the size of generated code.

use ht_diagnostics::Limit;

/// The most pixels that the canvas has in each direction.
pub const CANVAS_SIDE: u16 = 1024;
/// The most segments that a layout has.
pub const MAX_SEGMENTS: usize = 4096;
pub(crate) const RAM_BYTES: usize = 4096;

pub(crate) const SEGMENTS: Limit = Limit::new(MAX_SEGMENTS, "segments")
    .note("every [SEG, COM] counts, and so does each one that a repeat or a matrix stands for");
pub(crate) const NAMED_BITS: Limit = Limit::new(65_536, "bits lit by name").note(
    "bits count whenever an icon is named, and wherever a range, a view or fixed text copies them",
);
pub(crate) const VIEWED_STROKES: Limit = Limit::new(4096, "strokes in views")
    .note("a stroke counts once for each view that has its digit");
pub(crate) const ELEMENTS: Limit =
    Limit::new(1024, "fields, readouts, words, bars, choices and matrices");
pub(crate) const BASES: Limit = Limit::new(8, "bases, each extending the next");
pub(crate) const NESTING: Limit = Limit::new(8, "brackets within each other");
pub(crate) const ICONS: Limit = Limit::new(4096, "icons");
pub(crate) const OPTIONS: Limit = Limit::new(4096, "options in all choices");
pub(crate) const WORDS: Limit = Limit::new(4096, "options in all words");
pub(crate) const NAME_CHARACTERS: Limit = Limit::new(64, "characters in a name");
pub(crate) const MARK_KINDS: Limit = Limit::new(32, "kinds of mark in a field");
pub(crate) const GLYPHS: Limit = Limit::new(1024, "characters given glyphs in a field");
pub(crate) const GLYPH_ENTRIES: Limit = Limit::new(65_536, "added glyphs in all digits")
    .note("a character that is given a glyph counts once for each digit of its field");
pub(crate) const RANGES: Limit = Limit::new(16, "ranges in a readout");
pub(crate) const ROLLOVER_DIGITS: Limit = Limit::new(40, "digits in a field that rolls over");
pub(crate) const PATTERN_CHARACTERS: Limit = Limit::new(64, "characters in a pattern");
pub(crate) const TEXT_CHARACTERS: Limit = Limit::new(64, "characters in a fixed text");
