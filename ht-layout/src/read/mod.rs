//! From a layout's bytes to a checked panel.
//!
//! `syntax` parses the text, and `resolve` makes the model of it, calling `checks` as it goes.
//! `controller`, `wiring` and `placement` lie below those two, and above `syntax`.

mod checks;
pub(crate) mod controller;
pub(crate) mod limits;
mod placement;
mod resolve;
mod syntax;
mod wiring;

use std::path::Path;

use ht_diagnostics::{Diagnostics, Report, encoding, read_limited};

use self::checks::whole_glass::{self, Accepted};
#[cfg(feature = "schema")]
pub use self::syntax::schema::schema;
use crate::Panel;

impl Panel {
    /// Reads and checks the layout in a file.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or with all the mistakes in it.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        let path = path.as_ref();
        let (panel, diagnostics) = check_file(path, &read_limited(path)?);
        panel.ok_or(diagnostics)
    }

    /// Checks the layout in `source`, which messages call `origin`. Pictures take that for the
    /// layout's path, and look for its drawing from there.
    ///
    /// # Errors
    ///
    /// With all the mistakes in it.
    pub fn parse(origin: &str, source: impl AsRef<[u8]>) -> Result<Self, Diagnostics> {
        let (panel, diagnostics) = check(origin, source);
        panel.ok_or(diagnostics)
    }
}

/// Like [`Panel::parse`], but also warns of what is allowed and yet looks like a mistake.
///
/// The diagnostics are warnings if there is a panel, and errors if there is none.
pub fn check(origin: &str, source: impl AsRef<[u8]>) -> (Option<Panel>, Diagnostics) {
    check_file(Path::new(origin), source.as_ref())
}

/// [`check`], for a path that need not be text.
pub fn check_file(path: &Path, source: &[u8]) -> (Option<Panel>, Diagnostics) {
    read(path, source, Warnings::All)
}

/// [`check`], with only the warnings that the glass could show a wrong number.
pub fn check_risks(origin: &str, source: &[u8]) -> (Option<Panel>, Diagnostics) {
    read(Path::new(origin), source, Warnings::OfRisks)
}

#[derive(Clone, Copy)]
enum Warnings {
    All,
    OfRisks,
}

fn read(path: &Path, source: &[u8], warnings: Warnings) -> (Option<Panel>, Diagnostics) {
    let origin = &path.display().to_string();
    let checked = encoding::read(origin, source, |text| {
        let mut report = Report::default();
        let mut panel = panel(text, warnings, &mut report);
        if let Some(artwork) = panel.as_mut().and_then(|panel| panel.artwork.as_mut()) {
            (artwork.source.path, artwork.source.text) = (path.into(), text.into());
        }
        Checked { panel, diagnostics: report.finish(origin, text) }
    });
    match checked {
        Ok(Checked { panel, diagnostics }) => (panel, diagnostics),
        Err(diagnostics) => (None, diagnostics),
    }
}

fn panel(text: &str, warnings: Warnings, report: &mut Report) -> Option<Panel> {
    let (mut accepted, (panel, places), layout) = report.if_no_errors(|report| {
        let layout = syntax::parse(text, report)?;
        Some((Accepted::read(&layout, report), resolve::panel(&layout, report)?, layout))
    })?;
    if let Warnings::OfRisks = warnings {
        *report = Report::default();
    }
    whole_glass::check(&panel, &layout, &places, &mut accepted, report);
    if let Warnings::All = warnings {
        accepted.warn_of_unused(report);
    }
    Some(panel)
}

/// What one decoding of a file gives. Two agree if their panels do, whatever their comments say.
struct Checked {
    panel: Option<Panel>,
    diagnostics: Diagnostics,
}

impl PartialEq for Checked {
    fn eq(&self, other: &Self) -> bool {
        self.panel == other.panel
    }
}
