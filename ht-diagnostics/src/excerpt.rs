//! Cuts the marked lines out of the source, so that a message costs the same in a file of any size.

use std::iter;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::wording::{printable, printable_lines};
use crate::{Diagnostic, Location, Message, Severity, Span};

/// A line of more bytes than this is shown only around its marks.
const LONG_LINE: usize = 160;
/// The bytes that are then kept on each side of a mark.
const CONTEXT: usize = 40;
/// Marks that are more lines apart than this get an excerpt each.
const FAR_APART: usize = 1000;

pub(super) struct Source<'a> {
    origin: String,
    text: &'a str,
    line_starts: Vec<usize>,
}

/// A label, on the first line of its span.
struct Mark<'a> {
    line: usize,
    bytes: Range<usize>,
    kind: AnnotationKind,
    label: &'a str,
}

impl<'a> Source<'a> {
    pub(super) fn new(origin: &'a str, text: &'a str) -> Self {
        let later_starts = text.match_indices('\n').map(|(end, _)| end + 1);
        Self {
            origin: printable(origin),
            text,
            line_starts: [0].into_iter().chain(later_starts).collect(),
        }
    }

    pub(super) fn render(&self, diagnostic: &'a Diagnostic, renderer: &Renderer) -> Message {
        let kinds =
            iter::once(AnnotationKind::Primary).chain(iter::repeat(AnnotationKind::Context));
        let labels = diagnostic.labels.iter().zip(kinds);
        let mut marks: Vec<Mark> =
            labels.map(|((span, label), kind)| self.mark(*span, kind, label)).collect();
        let location = marks.first().map(|Mark { line, bytes, .. }| Location {
            line: line + 1,
            column: self.text[self.line_starts[*line]..bytes.start].chars().count() + 1,
        });
        marks.sort_by_key(|mark| mark.bytes.start);
        let mut excerpts: Vec<&[Mark]> =
            marks.chunk_by(|above, below| below.line - above.line <= FAR_APART).collect();
        excerpts.sort_by_key(|marks| marks.iter().all(|mark| mark.kind != AnnotationKind::Primary));

        let whole_file = marks.is_empty() && !self.origin.is_empty();
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let group = Group::with_title(level.primary_title(printable(&diagnostic.title)))
            .elements(whole_file.then(|| Origin::path(&self.origin)))
            .elements(excerpts.into_iter().map(|marks| self.excerpt(marks)))
            .elements(
                diagnostic.notes.iter().map(|note| Level::NOTE.message(printable_lines(note))),
            )
            .elements(
                diagnostic.helps.iter().map(|help| Level::HELP.message(printable_lines(help))),
            );
        let text = renderer.render(&[group]);
        let text = location.and_then(|at| with_column(&text, at.column)).unwrap_or(text);
        Message { severity: diagnostic.severity, title: diagnostic.title.clone(), location, text }
    }

    fn mark(&self, span: Span, kind: AnnotationKind, label: &'a str) -> Mark<'a> {
        let start = self.boundary(span.start.min(self.text.trim_end_matches('\n').len()));
        let line = self.line_starts.partition_point(|&line_start| line_start <= start) - 1;
        let end = span.end.min(self.line(line).end).min(start + LONG_LINE);
        Mark { line, bytes: start..self.boundary(end).max(start), kind, label }
    }

    fn excerpt(&self, marks: &[Mark<'a>]) -> Snippet<'_, Annotation<'_>> {
        let lines = marks[0].line..=marks[marks.len() - 1].line;
        let mut text = String::new();
        let mut places = Vec::new();
        for line in lines.clone() {
            let whole = self.line(line);
            let mut copied = whole.start;
            let on_line: Vec<&Mark> = marks.iter().filter(|mark| mark.line == line).collect();
            for mark in &on_line {
                let kept = self.around(mark.bytes.clone(), whole.clone());
                if kept.start > copied {
                    text += "...";
                    copied = kept.start;
                }
                text += &self.text[copied..kept.end.max(copied)];
                copied = kept.end.max(copied);
                let start = text.len() - (copied - mark.bytes.start);
                places.push((mark.kind, start..start + mark.bytes.len(), mark.label));
            }
            if on_line.is_empty() {
                copied = self.around(whole.start..whole.start, whole.clone()).end;
                text += &self.text[whole.start..copied];
            }
            text += if copied < whole.end { "...\n" } else { "\n" };
        }
        let escaped = |byte: usize| printable_lines(&text[..byte]).len();
        let annotations = places.into_iter().map(|(kind, bytes, label)| {
            let label = (!label.is_empty()).then(|| printable(label));
            kind.span(escaped(bytes.start)..escaped(bytes.end)).label(label)
        });
        Snippet::source(printable_lines(&text))
            .path(&self.origin)
            .line_start(lines.start() + 1)
            .annotations(annotations)
    }

    /// The part of a `line` to show for the sake of some of its `bytes`.
    fn around(&self, bytes: Range<usize>, line: Range<usize>) -> Range<usize> {
        if line.len() <= LONG_LINE {
            return line;
        }
        let start = bytes.start.saturating_sub(CONTEXT).max(line.start);
        self.boundary(start)..self.boundary((bytes.end + CONTEXT).min(line.end))
    }

    fn line(&self, index: usize) -> Range<usize> {
        let end = self.line_starts.get(index + 1).map_or(self.text.len(), |next| next - 1);
        self.line_starts[index]..end
    }

    /// The start of the character that holds `byte`.
    fn boundary(&self, byte: usize) -> usize {
        (0..=byte).rfind(|&byte| self.text.is_char_boundary(byte)).unwrap_or(0)
    }
}

/// Corrects the `file:line:column` under a title, which the renderer counted in a trimmed line.
fn with_column(text: &str, column: usize) -> Option<String> {
    let (title, rest) = text.split_once('\n')?;
    let (place, body) = rest.split_once('\n')?;
    let (file_and_line, counted) = place.rsplit_once(':')?;
    counted.parse::<usize>().ok()?;
    Some(format!("{title}\n{file_and_line}:{column}\n{body}"))
}
