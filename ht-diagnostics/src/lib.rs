//! Messages about a file, in the manner of rustc's.

#![allow(missing_docs)]

pub mod encoding;
mod excerpt;
mod file;
mod limit;
mod report;
pub mod wording;

use std::fmt;

use annotate_snippets::{Group, Level, Renderer};

use self::excerpt::Source;
pub use self::file::{FILE_BYTES, read_limited};
pub use self::limit::Limit;
use self::report::Severity;
pub use self::report::{Diagnostic, Report, Span};
use self::wording::counted;

/// The mistakes in a layout, each with its place, its cause and, where one is known, its cure.
///
/// `Display` gives them as plain text. So does `Debug`, which keeps `unwrap` readable.
#[derive(Clone)]
pub struct Diagnostics {
    origin: String,
    source: String,
    shown: Vec<Diagnostic>,
    omitted: usize,
}

impl Diagnostics {
    #[doc(hidden)]
    pub fn one(origin: &str, source: &str, diagnostic: Diagnostic) -> Self {
        let mut report = Report::default();
        report.add(diagnostic);
        report.finish(origin, source)
    }

    /// Whether there is nothing to say.
    pub fn is_empty(&self) -> bool {
        self.shown.is_empty()
    }

    /// Whether these are errors, and not warnings.
    #[doc(hidden)]
    pub fn are_errors(&self) -> bool {
        self.shown.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// The first message without its place.
    #[doc(hidden)]
    pub fn first_title(&self) -> Option<&str> {
        self.shown.first().map(|diagnostic| diagnostic.title.as_str())
    }

    /// The same text as `Display` gives, with ANSI colours for a terminal.
    pub fn colored(&self) -> String {
        self.render(Renderer::styled()).join("\n\n")
    }

    /// The plain text of each message.
    #[doc(hidden)]
    pub fn each(&self) -> Vec<String> {
        self.render(Renderer::plain())
    }

    fn render(&self, renderer: Renderer) -> Vec<String> {
        // Long lines arrive already trimmed.
        let renderer = renderer.term_width(1000);
        let source = Source::new(&self.origin, &self.source);
        let mut texts: Vec<String> =
            self.shown.iter().map(|shown| source.render(shown, &renderer)).collect();
        if self.omitted > 0 {
            let title = format!("{} not shown", counted(self.omitted, "more message"));
            texts.push(renderer.render(&[Group::with_title(Level::NOTE.primary_title(title))]));
        }
        texts
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.each().join("\n\n"))
    }
}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}
