//! Why there is no layout.

use ht_diagnostics::{Diagnostic, Diagnostics, Span};

/// Why there is no layout, by the input that is at fault.
#[derive(Debug)]
pub enum Error {
    /// The file holds no table, or the table has a mistake.
    Table(Diagnostics),
    /// The options do not fit the table.
    Options(Diagnostics),
}

/// An [`Error`] that does not yet have the text that it points into.
pub(crate) enum Mistake {
    InTable(Diagnostic),
    InOptions(Diagnostic),
}

impl Mistake {
    pub(crate) fn in_file(self, origin: &str, text: &str) -> Error {
        match self {
            Self::InTable(error) => Error::Table(Diagnostics::one(origin, text, error)),
            Self::InOptions(error) => Error::Options(Diagnostics::one(origin, text, error)),
        }
    }
}

impl From<Diagnostic> for Mistake {
    fn from(error: Diagnostic) -> Self {
        Self::InTable(error)
    }
}

pub(crate) fn twice(what: &str, again: Span, first: Span) -> Diagnostic {
    let error = Diagnostic::error(format!("the table has {what} twice"));
    error.at(again, "again here").at(first, "first here")
}
