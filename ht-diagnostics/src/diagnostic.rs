//! One message, as a reader writes it.

use std::cmp::{Ordering, Reverse};
use std::io;
use std::ops::Range;

/// A run of bytes in the decoded source.
///
/// Spans are ordered as a reader meets them, so a file comes after those that it builds on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// 0 in the file that was opened, 1 in the file that this one builds on, and so on.
    pub depth: usize,
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl From<Range<usize>> for Span {
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { depth: 0, start, end }
    }
}

impl Ord for Span {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |span: &Self| (Reverse(span.depth), span.start, span.end);
        key(self).cmp(&key(other))
    }
}

impl PartialOrd for Span {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// How much a message matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The file cannot be used.
    Error,
    /// The file can be used, but seems to have a mistake.
    Warning,
    /// Something that is good to know.
    Note,
}

/// A title, with the places that it is about, notes and help.
#[derive(Clone, Debug)]
#[must_use]
pub struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) title: String,
    pub(crate) labels: Vec<(Span, String)>,
    pub(crate) notes: Vec<String>,
    pub(crate) helps: Vec<String>,
}

impl Diagnostic {
    fn new(severity: Severity, title: String) -> Self {
        Self { severity, title, labels: vec![], notes: vec![], helps: vec![] }
    }

    /// Starts a message of [`Severity::Error`].
    pub fn error(title: impl Into<String>) -> Self {
        Self::new(Severity::Error, title.into())
    }

    /// The error for a file that cannot be opened or read.
    #[doc(hidden)]
    pub fn cannot_read(cause: &io::Error) -> Self {
        Self::error(format!("cannot read the file: {cause}"))
    }

    /// Starts a message of [`Severity::Warning`].
    pub fn warning(title: impl Into<String>) -> Self {
        Self::new(Severity::Warning, title.into())
    }

    /// Starts a message of [`Severity::Note`], which is reported with the warnings.
    pub fn info(title: impl Into<String>) -> Self {
        Self::new(Severity::Note, title.into())
    }

    /// What is wrong, in one line.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Underlines a place, with a label that may be empty. The first is the place of the mistake,
    /// and later ones explain it.
    pub fn at(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, label.into()));
        self
    }

    /// Adds a fact that explains the mistake.
    pub fn note(self, note: impl Into<String>) -> Self {
        self.notes(Some(note))
    }

    /// Adds any number of notes, such as those of an `Option`.
    pub fn notes(mut self, notes: impl IntoIterator<Item: Into<String>>) -> Self {
        self.notes.extend(notes.into_iter().map(Into::into));
        self
    }

    /// Adds a way to fix the mistake.
    pub fn help(self, help: impl Into<String>) -> Self {
        self.helps(Some(help))
    }

    /// Adds any number of ways to fix it, such as those of an `Option`.
    pub fn helps(mut self, helps: impl IntoIterator<Item: Into<String>>) -> Self {
        self.helps.extend(helps.into_iter().map(Into::into));
        self
    }
}
