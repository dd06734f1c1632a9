//! The finished messages about a file.

use std::fmt;

use crate::excerpt::{SourceFile, render};
use crate::wording::counted;
use crate::{Diagnostic, Severity};

/// The mistakes in a file, each with its place, its cause and, where one is known, its fix.
///
/// `Display` gives them as plain text. So does `Debug`, which keeps `unwrap` readable.
#[derive(Clone)]
pub struct Diagnostics {
    /// The name and the text of the file at each depth. There is at least one.
    pub(crate) files: Vec<(String, String)>,
    pub(crate) shown: Vec<Diagnostic>,
    pub(crate) omitted: usize,
}

/// One message of [`Diagnostics`], for a program that presents them itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Message {
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong, without the place. Control characters are not escaped.
    pub title: String,
    /// The file that has the mistake, which may be one that the opened file builds on.
    pub origin: String,
    /// Where the mistake starts, unless the message is about the whole file.
    pub location: Option<Location>,
    /// All of the message, as it is printed.
    pub text: String,
}

/// A place in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
}

impl Diagnostics {
    /// A single message about the text `source`, which it calls `origin`. Both may be empty.
    pub fn one(origin: &str, source: &str, diagnostic: Diagnostic) -> Self {
        Self { files: vec![(origin.into(), source.into())], shown: vec![diagnostic], omitted: 0 }
    }

    /// Whether there is nothing to say.
    pub fn is_empty(&self) -> bool {
        self.shown.is_empty()
    }

    /// Whether these are errors, and not warnings.
    pub fn has_errors(&self) -> bool {
        self.shown.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// Each message, in the order of the file. If there are too many to show, the last is a note
    /// that counts the rest.
    ///
    /// ```
    /// use ht_diagnostics::{Diagnostic, Diagnostics, Location, Severity};
    ///
    /// let warning = Diagnostic::warning("odd size").at((15..16).into(), "");
    /// let diagnostics = Diagnostics::one("box.conf", "# A box\nsize = 0\n", warning);
    /// let message = diagnostics.messages().next().unwrap();
    /// assert_eq!((message.severity, &*message.title), (Severity::Warning, "odd size"));
    /// assert_eq!(message.location, Some(Location { line: 2, column: 8 }));
    /// assert!(message.text.starts_with("warning: odd size\n --> box.conf:2:8\n"));
    /// ```
    pub fn messages(&self) -> impl Iterator<Item = Message> {
        self.render(false)
    }

    /// The same text as `Display` gives, with ANSI colours for a terminal.
    pub fn colored(&self) -> String {
        join(self.render(true))
    }

    fn render(&self, colored: bool) -> impl Iterator<Item = Message> {
        let rest = (self.omitted > 0).then(|| {
            let title = format!("{} not shown", counted(self.omitted, "more message"));
            render(&[SourceFile::new("", "")], &Diagnostic::info(title), colored)
        });
        let files =
            Vec::from_iter(self.files.iter().map(|(name, text)| SourceFile::new(name, text)));
        self.shown.iter().map(move |shown| render(&files, shown, colored)).chain(rest)
    }
}

fn join(messages: impl Iterator<Item = Message>) -> String {
    Vec::from_iter(messages.map(|message| message.text)).join("\n\n")
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&join(self.messages()))
    }
}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Diagnostics {}
