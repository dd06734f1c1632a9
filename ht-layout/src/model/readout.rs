//! A readout: how a value is shown on a field.

use std::collections::BTreeMap;

use super::Bit;

/// A way to show a value on a field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Readout {
    /// Its key in `[readouts]`.
    pub name: String,
    /// An index into [`Panel::fields`](super::Panel::fields).
    pub field: usize,
    /// What it shows.
    pub form: Form,
    /// How it writes a number, in every range. A pattern has the default.
    pub notation: Notation,
    /// The lowest and the highest value that it shows, where it has such a limit.
    pub limits: [Option<Limit>; 2],
    /// What stands for an overflow upward, in the digits of its first range.
    pub too_high: Option<Text>,
    /// The same for an overflow downward.
    pub too_low: Option<Text>,
    /// The same for NaN and `None`.
    pub missing: Option<Text>,
}

/// The keys that all the ranges of a readout have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notation {
    /// 2, 8, 10 or 16. But for 10, no range has decimals or an exponent.
    pub radix: u8,
    /// Whether a positive number has a plus.
    pub plus: bool,
    /// The mark between each three whole digits.
    pub group: Option<char>,
    /// Whether the number starts as far left as it can. No range then pads with zeros.
    pub align_left: bool,
}

impl Default for Notation {
    fn default() -> Self {
        Self { radix: 10, plus: false, group: None, align_left: false }
    }
}

/// One of a readout's `limits`, exactly: ±`digits` × 10^`tens`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limit {
    /// Whether it is below zero.
    pub negative: bool,
    /// Its significant digits.
    pub digits: u64,
    /// The power of ten of the last of them.
    pub tens: i32,
}

/// Fixed text, laid on its field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Text {
    /// The text as written.
    pub source: String,
    /// The bits of its characters and marks.
    pub bits: Vec<Bit>,
    /// The characters that strokes show, by their digits.
    pub(crate) letters: BTreeMap<usize, char>,
}

/// What a readout shows.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Form {
    /// One number. The first range is the readout itself, and `from` rises along the rest.
    Number(Vec<Range>),
    /// Several whole numbers among fixed text.
    Pattern(Pattern),
}

/// The format of the numbers from some magnitude up.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Range {
    /// Where it starts, exactly: `from.0` × 10^`from.1`. Zero for the readout itself.
    pub from: (u64, i32),
    /// The value is divided by ten to this power, −9 to 18.
    pub exponent: i8,
    /// The decimals, 0 to 9. The field has a point there.
    pub decimals: u8,
    /// The fewest decimals that a large number may keep.
    pub min_decimals: u8,
    /// Whether it rounds toward zero.
    pub truncate: bool,
    /// Whether it rounds a tie away from zero, and not to even.
    pub half_up: bool,
    /// What a number that does not fit shows.
    pub overflow: Overflow,
    /// Whether zeros fill the digits left of the number.
    pub zero_pad: bool,
    /// The bits of its icons.
    pub icons: Vec<Bit>,
    /// The text in the field's first digits.
    pub prefix: Text,
    /// The text in its last digits.
    pub suffix: Text,
    /// The digits between them, as indices into [`Field::digits`](super::Field::digits); at least one.
    pub digits: std::ops::Range<usize>,
}

/// What a number that does not fit shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Overflow {
    /// Dashes.
    Dashes,
    /// The largest number that fits, with its sign.
    Clamp,
    /// The low digits.
    Rollover,
}

/// A pattern, laid on its field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pattern {
    /// The pattern as written.
    pub source: String,
    /// The bits of its text and marks.
    pub text: Vec<Bit>,
    /// The characters of its text that strokes show, by their digits.
    pub(crate) letters: BTreeMap<usize, char>,
    /// Those that marks show, each with the digit that it follows.
    pub(crate) marks: Vec<(char, usize)>,
    /// Its groups, left to right; at least one.
    pub groups: Vec<Group>,
    /// The bits of its icons.
    pub icons: Vec<Bit>,
}

/// The digits that show one number of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// Indices into [`Field::digits`](super::Field::digits).
    pub digits: std::ops::Range<usize>,
    /// How many of them, from the right, are shown even as leading zeros; at least one.
    pub always: usize,
    /// Whether a mark joins it to the group before, so that they are one quantity with one sign.
    pub joined: bool,
}
