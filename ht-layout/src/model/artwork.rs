//! What a layout's `[artwork]` says. Only ht-sim opens the drawing that it names.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ht_diagnostics::Span;

use super::files::Files;

/// The table `[artwork]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Artwork {
    /// The drawing's file, relative to the layout's file that has the key.
    pub file: Spanned<String>,
    /// The id of the element that has the segments.
    pub group: Option<Spanned<String>>,
    /// The left, top, width and height of the part to show, in the drawing's units.
    pub crop: Option<Spanned<[f32; 4]>>,
    /// Whether a closed outline with no fill is filled when it is lit, if the layout says.
    pub fill_outlines: Option<bool>,
    /// What each of the drawing's shapes is, by its key.
    pub shapes: Vec<(Spanned<String>, Spanned<ShapeTarget>)>,
    /// The files that have this table.
    pub files: Arc<Files>,
}

/// What `shapes` says that a shape is.
#[derive(Clone, Debug, PartialEq)]
pub enum ShapeTarget {
    /// A SEG and a COM as they are written, which the chip may lack.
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

impl Artwork {
    /// Where the drawing is.
    pub fn path(&self) -> PathBuf {
        let layout = &self.files.chain[self.file.span.depth].path;
        layout.parent().unwrap_or(Path::new("")).join(&self.file.value)
    }
}
