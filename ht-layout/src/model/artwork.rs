//! What a layout's `[artwork]` says. Only ht-sim opens the drawing that it names.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use ht_diagnostics::{Diagnostics, Report, Span};

use super::Bit;

/// The table `[artwork]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Artwork {
    /// The drawing's file, relative to the layout's.
    pub file: Spanned<String>,
    /// The id of the element that has the segments.
    pub group: Option<Spanned<String>>,
    /// What each of the drawing's shapes is, by its key.
    pub shapes: Vec<(Spanned<String>, Spanned<ShapeTarget>)>,
    /// The layout that has this table.
    pub source: LayoutFile,
}

/// What `shapes` says that a shape is.
#[derive(Clone, Debug, PartialEq)]
pub enum ShapeTarget {
    /// A SEG and a COM, which the chip may lack.
    Pair(i64, i64),
    /// The name of a [`Segment`](super::segments::Segment), which the layout may lack.
    Name(String),
}

/// A value and its place in the layout. The place takes no part in comparisons.
#[derive(Clone, Debug)]
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T: PartialEq> PartialEq for Spanned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

/// The layout's file, for messages about its drawing. It takes no part in comparisons.
#[derive(Clone, Debug, Default)]
pub struct LayoutFile {
    pub path: PathBuf,
    pub text: String,
    /// Where each bit is first written.
    pub bits: BTreeMap<Bit, Span>,
}

impl Artwork {
    /// Where the drawing is.
    pub fn path(&self) -> PathBuf {
        self.source.path.parent().unwrap_or(Path::new("")).join(&self.file.value)
    }
}

impl LayoutFile {
    /// The messages of a report whose places are in the layout.
    pub fn finish(&self, report: Report) -> Diagnostics {
        report.finish(&self.path.display().to_string(), &self.text)
    }
}

impl PartialEq for LayoutFile {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
