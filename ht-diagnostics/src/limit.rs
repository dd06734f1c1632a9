//! Limits on the size of a file and on what it holds.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::wording::grouped;
use crate::{Diagnostic, Diagnostics, Span};

/// The size of the largest text file that is read: 1 MiB.
pub const FILE_BYTES: usize = 1 << 20;

/// A file's bytes, up to one past [`FILE_BYTES`]: enough to refuse it, even if it never ends.
///
/// # Errors
///
/// If the file cannot be opened or read.
pub fn read_limited(path: impl AsRef<Path>) -> Result<Vec<u8>, Diagnostics> {
    let path = path.as_ref();
    read_bounded(path).map_err(|cause| {
        let error = Diagnostic::cannot_read(&cause);
        Diagnostics::one(&path.display().to_string(), "", error)
    })
}

/// [`read_limited`], for a caller that words the error itself.
///
/// # Errors
///
/// If the file cannot be opened or read.
pub fn read_bounded(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The most of something that a file may have.
///
/// ```
/// use ht_diagnostics::{Limit, Span};
///
/// const ROWS: Limit = Limit::new(1000, "rows");
/// let error = ROWS.check(1001, Span::default()).unwrap_err();
/// assert_eq!(error.title(), "too many rows: the limit is 1,000");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    /// The largest count that is allowed.
    pub most: usize,
    what: &'static str,
    note: Option<&'static str>,
}

impl Limit {
    /// A limit on `what`, which is a noun in the plural.
    pub const fn new(most: usize, what: &'static str) -> Self {
        Self { most, what, note: None }
    }

    /// Adds a note to its error, which says what is counted.
    pub const fn note(self, note: &'static str) -> Self {
        Self { note: Some(note), ..self }
    }

    /// Checks the `count` that is reached with the text at `span`.
    ///
    /// # Errors
    ///
    /// If it is above the limit.
    pub fn check(self, count: usize, span: Span) -> Result<(), Diagnostic> {
        if count <= self.most {
            return Ok(());
        }
        let title = format!("too many {}: the limit is {}", self.what, grouped(self.most));
        Err(Diagnostic::error(title).at(span, "this goes past it").notes(self.note))
    }

    /// Checks the number of `items`.
    ///
    /// # Errors
    ///
    /// At the first item that is one too many.
    pub fn check_all(self, mut items: impl Iterator<Item = Span>) -> Result<(), Diagnostic> {
        items.nth(self.most).map_or(Ok(()), |span| self.check(usize::MAX, span))
    }
}
