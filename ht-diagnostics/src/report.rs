//! Collects the messages while a file is read.

use crate::{Diagnostic, Diagnostics, Severity, Span};

/// Nobody reads further than this, and the rest would only cost time.
const MOST_SHOWN: usize = 100;

/// The messages about one file so far.
#[derive(Clone, Debug, Default)]
pub struct Report {
    errors: Capped,
    warnings: Capped,
    /// Includes the errors that have no message.
    error_count: usize,
    aborted: bool,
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
    /// Adds a message of any severity.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        if diagnostic.severity == Severity::Error {
            self.add_error(|| diagnostic);
        } else {
            self.add_warning(|| diagnostic);
        }
    }

    /// Adds a warning that is costly to write, and writes it only if it will be shown.
    pub fn add_warning(&mut self, warning: impl FnOnce() -> Diagnostic) {
        self.warnings.push(warning);
    }

    /// Adds an error that is costly to write, and writes it only if it will be shown.
    pub fn add_error(&mut self, error: impl FnOnce() -> Diagnostic) {
        self.add_silent_error();
        if !self.aborted {
            self.errors.push(error);
        }
    }

    /// Counts an error for [`if_no_errors`](Self::if_no_errors) but adds no message, since it
    /// follows from an error that has one.
    pub fn add_silent_error(&mut self) {
        self.error_count += 1;
    }

    /// Returns the value, or adds the error.
    pub fn ok<T>(&mut self, result: Result<T, Diagnostic>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    /// Like [`ok`](Self::ok), for a [`Limit`](crate::Limit). Past a limit the file is read only in
    /// part, so later errors get no message, and later calls of this return `None`.
    pub fn ok_or_abort(&mut self, result: Result<(), Diagnostic>) -> Option<()> {
        self.aborted |= self.ok(result).is_none();
        (!self.aborted).then_some(())
    }

    /// Whether [`ok_or_abort`](Self::ok_or_abort) has met an error.
    pub fn is_aborted(&self) -> bool {
        self.aborted
    }

    /// Returns what `read` makes, unless it added an error. Later checks can then skip the thing,
    /// rather than complain of what the mistake left out.
    pub fn if_no_errors<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.error_count;
        read(self).filter(|_| self.error_count == before)
    }

    /// The errors or, if there are none, the warnings, in the order of the file.
    ///
    /// `origin` is what they call the file, and `source` is the text that their spans lie in.
    pub fn finish(self, origin: &str, source: &str) -> Diagnostics {
        self.finish_files([(origin.to_owned(), source)])
    }

    /// [`finish`](Self::finish) with the name and the text of the file at each depth of a
    /// [`Span`].
    pub fn finish_files<'a>(
        self,
        files: impl IntoIterator<Item = (String, &'a str)>,
    ) -> Diagnostics {
        let Capped { mut shown, omitted } =
            if self.errors.shown.is_empty() { self.warnings } else { self.errors };
        shown
            .sort_by_key(|it| it.labels.first().map(|&(span, _)| Span { end: span.start, ..span }));
        let keep = |(origin, text): (String, &str)| {
            (origin, if shown.is_empty() { String::new() } else { text.to_owned() })
        };
        Diagnostics { files: files.into_iter().map(keep).collect(), shown, omitted }
    }
}
