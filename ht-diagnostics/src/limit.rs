//! Limits on what a file may hold.

use crate::wording::grouped;
use crate::{Diagnostic, Span};

/// The most of something that a layout may have.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub most: usize,
    what: &'static str,
    note: Option<&'static str>,
}

impl Limit {
    pub const fn new(most: usize, what: &'static str) -> Self {
        Self { most, what, note: None }
    }

    pub const fn note(self, note: &'static str) -> Self {
        Self { note: Some(note), ..self }
    }

    /// The error for a `count` above the limit, which the text at `span` brought about.
    pub fn check(self, count: usize, span: Span) -> Result<(), Diagnostic> {
        if count <= self.most {
            return Ok(());
        }
        let title = format!("too many {}: the limit is {}", self.what, grouped(self.most));
        Err(Diagnostic::error(title).at(span, "this goes past it").notes(self.note))
    }

    /// The error for the first of `items` that is one too many.
    pub fn check_all(self, mut items: impl Iterator<Item = Span>) -> Result<(), Diagnostic> {
        items.nth(self.most).map_or(Ok(()), |span| self.check(usize::MAX, span))
    }
}
