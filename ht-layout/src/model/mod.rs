//! A checked panel: what a layout says, with repeats, names, defaults and positions resolved.
//!
//! Elements keep the order of the file.

pub(crate) mod artwork;
mod digit;
mod field;
pub(crate) mod files;
pub(crate) mod glyphs;
pub(crate) mod names;
mod readout;
pub(crate) mod replaced;
pub(crate) mod segments;
mod stand_ins;

use std::collections::BTreeMap;
use std::sync::Arc;

#[doc(inline)]
pub use ht_render::__private::Chip;
use ht_render::chip::Settings;

use self::artwork::Artwork;
pub(crate) use self::artwork::Spanned;
pub(crate) use self::digit::EXTRA_STROKES;
pub use self::digit::{Digit, Kind};
pub(crate) use self::field::USUAL_MARKS;
pub use self::field::{Borrowed, Field};
use self::files::Files;
pub use self::readout::{Form, Group, Limit, Notation, Overflow, Pattern, Range, Readout, Text};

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
    /// The sets of fixed texts.
    pub words: Vec<Words>,
    /// The canvas's width and height, which hold every element that has a position.
    pub canvas: (u16, u16),
    #[doc(hidden)]
    pub artwork: Option<Artwork>,
    #[doc(hidden)]
    pub files: Arc<Files>,
}

/// One segment of the glass, by the controller's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bit {
    /// The SEG, from 0.
    pub seg: u16,
    /// The COM, from 0.
    pub com: u16,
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

/// Fixed texts for one field.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Words {
    /// Its key in `[words]`.
    pub name: String,
    /// An index into [`Panel::fields`].
    pub field: usize,
    /// The name and the text of each word; at least one.
    pub options: Vec<(String, Text)>,
    /// The bits of the icons that light with any of them.
    pub icons: Vec<Bit>,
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
