//! The labels of a table, sorted into fields and icons.

use std::collections::{BTreeMap, BTreeSet};

use ht_layout::model::{Bit, Kind};

use crate::import::digit_name::DigitName;
use crate::import::label::Claim;
use crate::import::wiring::Segment;

#[derive(Debug)]
pub(crate) struct Glass<'a> {
    pub(crate) fields: Vec<Field<'a>>,
    pub(crate) icons: Vec<Label<'a>>,
}

#[derive(Debug, Default)]
pub(crate) struct Field<'a> {
    /// Left to right; at least one.
    pub(crate) digits: Vec<Digit<'a>>,
    /// Each point, by the index of the digit that it follows.
    pub(crate) points: BTreeMap<usize, Bit>,
    pub(crate) colons: BTreeMap<usize, Vec<Bit>>,
    pub(crate) minus: Option<Bit>,
}

#[derive(Debug)]
pub(crate) struct Digit<'a> {
    pub(crate) name: DigitName,
    pub(crate) kind: Kind,
    /// By their names in a layout.
    pub(crate) strokes: BTreeMap<&'static str, Segment<'a>>,
}

/// A cell's label, or one of several that it has.
#[derive(Debug)]
pub(crate) struct Label<'a> {
    pub(crate) text: String,
    pub(crate) claim: Option<Claim>,
    pub(crate) segment: Segment<'a>,
    /// Whether it has become a part of a field.
    pub(crate) is_placed: bool,
    /// What it may be, if not an icon.
    pub(crate) doubt: Option<&'static str>,
}

impl Digit<'_> {
    /// Each bit once.
    pub(crate) fn bits(&self) -> BTreeSet<Bit> {
        self.strokes.values().map(|stroke| stroke.bit).collect()
    }

    /// The strokes of its kind that it lacks.
    pub(crate) fn missing(&self) -> Vec<&'static str> {
        let names = self.kind.stroke_names().iter().copied();
        names.filter(|name| !self.strokes.contains_key(name)).collect()
    }
}
