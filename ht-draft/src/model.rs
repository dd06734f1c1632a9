//! What is known of a glass, whichever source it came from.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use ht_layout::model::{Bit, Kind};

/// A layout that is yet to be written.
#[derive(Debug, Default)]
pub struct Draft {
    /// The lines of the comment at the top, without their `#`.
    pub comments: Vec<String>,
    /// The panel's name.
    pub name: Option<String>,
    /// The table `[controller]` as TOML, with its heading.
    pub controller: String,
    /// The first is the main one.
    pub fields: Vec<Field>,
    /// In the order in which they are written.
    pub icons: Vec<Icon>,
}

/// A row of digits, with its marks.
#[derive(Debug, Default)]
pub struct Field {
    /// Left to right; at least one.
    pub digits: Vec<Digit>,
    /// Each point, by the index of the digit that it follows.
    pub points: BTreeMap<usize, Bit>,
    /// The bits of each colon, by the index of the digit that it follows.
    pub colons: BTreeMap<usize, Vec<Bit>>,
    /// A minus sign of its own, before the first digit.
    pub minus: Option<Bit>,
    /// Its place on the canvas.
    pub at: Option<[usize; 2]>,
}

/// One digit of a [`Field`].
#[derive(Debug)]
pub struct Digit {
    /// For messages, and for the comment on its line.
    pub name: DigitName,
    /// Whether it has 7, 14 or 16 segments.
    pub kind: Kind,
    /// By their names in a layout.
    pub strokes: BTreeMap<&'static str, Bit>,
    /// For the end of its line.
    pub comment: Option<String>,
}

/// What the source calls a digit: `3` in the label `3E`, and `A3` in `A3E`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct DigitName {
    /// The letters before the number; mostly empty.
    pub row: String,
    /// `None` where the digits have letters and the strokes have numbers.
    pub number: Option<u16>,
}

/// A segment that belongs to no field.
#[derive(Debug)]
pub struct Icon {
    /// Its key in `[icons]`.
    pub name: String,
    /// The bit that lights it.
    pub bit: Bit,
    /// The text on the glass.
    pub label: Option<String>,
    /// Its place on the canvas.
    pub at: Option<[usize; 2]>,
    /// For the end of its line.
    pub comment: Option<String>,
}

impl Field {
    /// The bit of each stroke and mark. A digit's tied strokes count as one.
    pub fn bits(&self) -> impl Iterator<Item = Bit> {
        let marks = self.points.values().chain(self.colons.values().flatten()).chain(&self.minus);
        self.digits.iter().flat_map(Digit::bits).chain(marks.copied())
    }
}

impl Digit {
    /// Each bit once.
    pub fn bits(&self) -> BTreeSet<Bit> {
        self.strokes.values().copied().collect()
    }

    /// The strokes of its kind that it lacks.
    pub fn missing(&self) -> Vec<&'static str> {
        let names = self.kind.stroke_names().iter().copied();
        names.filter(|name| !self.strokes.contains_key(name)).collect()
    }

    /// Whether it can show only a 1.
    pub fn is_half(&self) -> bool {
        !["a", "a1", "e", "f"].iter().any(|name| self.strokes.contains_key(name))
    }

    /// In pixels of the canvas.
    pub fn width(&self) -> usize {
        self.kind.cell().0.into()
    }
}

impl Icon {
    /// One with no label, place or comment.
    pub fn new(name: String, bit: Bit) -> Self {
        Self { name, bit, label: None, at: None, comment: None }
    }
}

impl fmt::Display for DigitName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.row)?;
        self.number.map_or(Ok(()), |number| write!(f, "{number}"))
    }
}
