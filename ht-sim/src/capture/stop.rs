//! Why a capture is not read to its end.

use std::io;

use ht_diagnostics::{Diagnostic, Diagnostics};

#[derive(Debug)]
pub(crate) enum Stop {
    /// Whoever takes the contents has seen enough.
    Enough,
    Error {
        line: Option<u64>,
        error: Box<Diagnostic>,
    },
}

impl Stop {
    pub(super) fn at(line: u64, error: Diagnostic) -> Self {
        Self::Error { line: Some(line), error: Box::new(error) }
    }

    /// The result of a read that may have ended early on purpose.
    pub(crate) fn only_errors<T>(result: Result<T, Self>) -> Result<(), Self> {
        match result {
            Ok(_) | Err(Self::Enough) => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// `origin` is what the message calls the file.
    pub(crate) fn into_message(self, origin: &str) -> Diagnostics {
        match self {
            Self::Enough => unreachable!("the code that asks for an early end also expects it"),
            Self::Error { line: None, error } => Diagnostics::one(origin, "", *error),
            Self::Error { line: Some(line), error } => {
                Diagnostics::one(&format!("{origin}:{line}"), "", *error)
            }
        }
    }
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        Self::Error { line: None, error: Box::new(error) }
    }
}

impl From<io::Error> for Stop {
    fn from(cause: io::Error) -> Self {
        Diagnostic::cannot_read(&cause).into()
    }
}

pub(super) fn unknown_format(title: &str) -> Diagnostic {
    Diagnostic::error(title).note(
        "known are sigrok's .sr, VCD, the CSV of sigrok and Saleae Logic, their decoded I²C and \
         SPI, and what `ht-panel show --format wire` prints",
    )
}

/// Saleae does not document its own files, and advises against reading them.
pub(super) fn from_logic_1() -> Diagnostic {
    Diagnostic::error("this is a .logicdata file, which only Saleae Logic 1 can read")
        .help("open it there, choose Options > Export data, and export all channels as CSV or VCD")
}

pub(super) fn from_logic_2() -> Diagnostic {
    Diagnostic::error("this is a .sal file, which only Saleae Logic 2 can read")
        .help("open it there, choose File > Export Raw Data, and export all channels as CSV")
}
