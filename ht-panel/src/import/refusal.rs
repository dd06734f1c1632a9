//! Why there is no layout.

use ht_diagnostics::Diagnostic;

/// Which of the inputs is at fault.
pub(crate) enum Refusal {
    Table(Diagnostic),
    Options(Diagnostic),
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self::Table(error)
    }
}
