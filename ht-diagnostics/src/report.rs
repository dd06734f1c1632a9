//! One message, and the collection of them while a layout is read.

use std::ops::Range;

use super::Diagnostics;

/// Nobody reads further than this, and the rest would only cost time.
const MOST_SHOWN: usize = 100;

/// A run of bytes in the decoded source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl From<Range<usize>> for Span {
    fn from(Range { start, end }: Range<usize>) -> Self {
        Self { start, end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Severity {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug)]
#[must_use]
pub struct Diagnostic {
    pub(super) severity: Severity,
    pub(super) title: String,
    /// The first is the place of the mistake; the rest explain it.
    pub(super) labels: Vec<(Span, String)>,
    pub(super) notes: Vec<String>,
    pub(super) helps: Vec<String>,
}

impl Diagnostic {
    pub fn error(title: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            title: title.into(),
            labels: vec![],
            notes: vec![],
            helps: vec![],
        }
    }

    pub fn warning(title: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(title) }
    }

    /// Something that is good to know, and does no harm. It is reported with the warnings.
    pub fn remark(title: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(title) }
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn at(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, label.into()));
        self
    }

    pub fn note(self, note: impl Into<String>) -> Self {
        self.notes(Some(note))
    }

    pub fn notes(mut self, notes: impl IntoIterator<Item: Into<String>>) -> Self {
        self.notes.extend(notes.into_iter().map(Into::into));
        self
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        self.helps(Some(help))
    }

    pub fn helps(mut self, helps: impl IntoIterator<Item: Into<String>>) -> Self {
        self.helps.extend(helps.into_iter().map(Into::into));
        self
    }
}

/// All that was found so far.
#[derive(Clone, Debug, Default)]
pub struct Report {
    errors: Capped,
    warnings: Capped,
    doubts: usize,
    refused: bool,
}

#[derive(Clone, Debug, Default)]
struct Capped {
    shown: Vec<Diagnostic>,
    omitted: usize,
}

impl Capped {
    fn push(&mut self, diagnostic: impl FnOnce() -> Diagnostic) {
        if self.shown.len() < MOST_SHOWN {
            self.shown.push(diagnostic());
        } else {
            self.omitted += 1;
        }
    }
}

impl Report {
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if diagnostic.severity == Severity::Error {
            self.add_error(|| diagnostic);
        } else {
            self.warnings.push(|| diagnostic);
        }
    }

    /// Adds a warning that is costly to word, and words it only if it will be shown.
    pub fn add_warning(&mut self, warning: impl FnOnce() -> Diagnostic) {
        self.warnings.push(warning);
    }

    /// Adds an error that is costly to word, and words it only if it will be shown.
    pub fn add_error(&mut self, error: impl FnOnce() -> Diagnostic) {
        self.doubt();
        if !self.refused {
            self.errors.push(error);
        }
    }

    /// The value, or nothing once its error is added.
    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    /// Like [`ok`](Self::ok), for a limit: past it the layout is read only in part, so whatever
    /// else seems wrong with it is not reported.
    pub fn within(&mut self, limit: Result<(), Diagnostic>) -> Option<()> {
        self.refused |= self.ok(limit).is_none();
        (!self.refused).then_some(())
    }

    pub fn is_refused(&self) -> bool {
        self.refused
    }

    /// Records that something could not be resolved because of an error reported elsewhere.
    pub fn doubt(&mut self) {
        self.doubts += 1;
    }

    /// What `resolve` makes, unless it met a mistake. Later checks then skip the thing rather than
    /// complain of what the mistake left out.
    pub fn if_sound<T>(&mut self, resolve: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.doubts;
        resolve(self).filter(|_| self.doubts == before)
    }

    /// The errors in the order of the file or, if there are none, the warnings.
    pub fn finish(self, origin: &str, source: &str) -> Diagnostics {
        let Capped { mut shown, omitted } =
            if self.errors.shown.is_empty() { self.warnings } else { self.errors };
        shown.sort_by_key(|diagnostic| diagnostic.labels.first().map(|(span, _)| span.start));
        let source = if shown.is_empty() { "" } else { source };
        Diagnostics { origin: origin.to_owned(), source: source.to_owned(), shown, omitted }
    }
}
