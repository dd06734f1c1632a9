//! A checked panel: what a layout says, with repeats, names, defaults and positions resolved.
//!
//! Elements keep the order of the file.

use std::collections::BTreeMap;
use std::sync::Arc;

#[doc(inline)]
pub use ht_render::__private::Chip;
use ht_render::Strokes;
use ht_render::chip::Settings;

use crate::artwork::Artwork;
pub use crate::bit::Bit;

/// A glass on a chip.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Panel {
    /// The layout's `name`.
    pub name: Option<String>,
    /// The controller.
    pub chip: Chip,
    /// The controller's settings and RAM map. Every bit of the panel lies in that map.
    pub settings: Settings,
    /// The bits that are lit in every frame.
    pub always_on: Vec<Bit>,
    /// The rows of characters.
    pub fields: Vec<Field>,
    /// The icons.
    pub icons: Vec<Icon>,
    /// The bars.
    pub bars: Vec<Bar>,
    /// The choices.
    pub choices: Vec<Choice>,
    /// The dot matrices.
    pub matrices: Vec<Matrix>,
    /// The readouts.
    pub readouts: Vec<Readout>,
    /// The canvas's width and height, which hold every element that has a position.
    pub canvas: (u16, u16),
    #[doc(hidden)]
    pub artwork: Option<Artwork>,
}

/// The top left pixel of an element on the canvas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The column.
    pub x: u16,
    /// The row.
    pub y: u16,
    /// Whether the layout gave it with `at`. An automatic position may change between versions.
    pub explicit: bool,
}

/// A row of characters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Its key in `[fields]`.
    pub name: String,
    /// The kind of its digits, but for those that have a [`Digit::kind`] of their own.
    pub kind: Kind,
    /// The sign segment; empty if it has none.
    pub minus: Vec<Bit>,
    /// The segments of a plus sign; empty if it has none. They may include the minus.
    pub plus: Vec<Bit>,
    /// Whether text goes to the right.
    pub align_right: bool,
    /// The characters that the layout adds or replaces in all digits.
    pub glyphs: BTreeMap<char, Strokes>,
    /// The digits, left to right; at least one.
    pub digits: Vec<Digit>,
    /// The bits of each mark, by its character and the index of the digit that it follows.
    pub marks: BTreeMap<(char, usize), Vec<Bit>>,
    /// Its place on the canvas.
    pub at: Position,
    /// Whose digits it shows, if it has none of its own. Its other members are then what it takes
    /// from that field, as its own viewer sees them.
    pub of: Option<Borrowed>,
}

/// The digits that a field takes from another with `of`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Borrowed {
    /// An index into [`Panel::fields`], of a field with digits of its own.
    pub field: usize,
    /// Indices into that field's digits.
    pub digits: std::ops::Range<usize>,
    /// Whether they are read upside down.
    pub turned: bool,
}

/// A kind of digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `"7seg"`.
    Seven,
    /// `"14seg"`.
    Fourteen,
    /// `"16seg"`.
    Sixteen,
}

/// One character position.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Digit {
    /// Its own `kind`, or else its field's.
    pub kind: Kind,
    /// Each stroke that it has, with its bit. Tied strokes have the same bit.
    pub strokes: Vec<(Strokes, Bit)>,
    /// The characters that the layout adds or replaces in this digit, and in its repeats.
    pub glyphs: Arc<BTreeMap<char, Strokes>>,
    /// Extra strokes that it has, each with the strokes of which any one lights it too.
    pub follows: Vec<(Strokes, Strokes)>,
}

/// A symbol that is lit or not.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Icon {
    /// Its key in `[icons]`.
    pub name: String,
    /// What pictures print for it in place of its name.
    pub label: Option<String>,
    /// All the bits that it lights, those of the icons that it names included; at least one.
    pub bits: Vec<Bit>,
    /// Whether it only names other icons, and so is no segment of its own.
    pub spelled: bool,
    /// Its pixel on the canvas. A spelled icon has one only where the layout gives `at`.
    pub at: Option<Position>,
}

/// Steps that fill in order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bar {
    /// Its key in `[bars]`.
    pub name: String,
    /// The bits of each step; at least one step.
    pub steps: Vec<Vec<Bit>>,
    /// The bits that are lit whenever the bar is set.
    pub outline: Vec<Bit>,
    /// Whether only the step that is reached lights.
    pub needle: bool,
    /// Its place on the canvas.
    pub at: Position,
}

/// Options of which at most one is lit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// Its key in `[choices]`.
    pub name: String,
    /// The name and the bits of each option; at least one.
    pub options: Vec<(String, Vec<Bit>)>,
    /// The `label` of each option that has one, by the option's name.
    pub labels: BTreeMap<String, String>,
}

/// A grid of dots.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Matrix {
    /// Its key in `[matrices]`.
    pub name: String,
    /// Its width and height in dots.
    pub size: (u16, u16),
    /// The dots, row by row from the top left.
    pub dots: Vec<Bit>,
    /// Its place on the canvas.
    pub at: Position,
}

/// A way to show a value on a field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Readout {
    /// Its key in `[readouts]`.
    pub name: String,
    /// An index into [`Panel::fields`].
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

/// A readout's fixed text, laid on its field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Text {
    /// The text as written.
    pub source: String,
    /// The bits of its characters and marks.
    pub bits: Vec<Bit>,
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
    /// The digits between them, as indices into [`Field::digits`]; at least one.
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
    /// Its groups, left to right; at least one.
    pub groups: Vec<Group>,
    /// The bits of its icons.
    pub icons: Vec<Bit>,
}

/// The digits that show one number of a pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// Indices into [`Field::digits`].
    pub digits: std::ops::Range<usize>,
    /// How many of them, from the right, are shown even as leading zeros; at least one.
    pub always: usize,
    /// Whether a mark joins it to the group before, so that they are one quantity with one sign.
    pub joined: bool,
}
