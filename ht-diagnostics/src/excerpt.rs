//! Cuts the labelled lines out of the source, so that a message costs the same in any file.

use std::ops::Range;

use annotate_snippets::renderer::{DEFAULT_LINE_NUM_STYLE, Style};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use crate::wording::{printable, printable_lines};
use crate::{Diagnostic, Location, Message, Severity, Span};

/// A line of more bytes than this is shown only around its labels.
const LONG_LINE: usize = 160;
/// The bytes that are then kept on each side of a label.
const CONTEXT: usize = 40;
/// Labels that are more lines apart than this get an excerpt each.
const FAR_APART: usize = 1000;

pub(super) struct SourceFile<'a> {
    origin: String,
    text: &'a str,
    line_starts: Vec<usize>,
}

/// A label, on the first line of its span.
struct Label<'a> {
    depth: usize,
    line: usize,
    bytes: Range<usize>,
    kind: AnnotationKind,
    text: &'a str,
}

/// `files` has the file at each depth of a span.
pub(super) fn render<'a>(
    files: &[SourceFile<'a>],
    diagnostic: &'a Diagnostic,
    colored: bool,
) -> Message {
    let mut labels = Vec::from_iter(diagnostic.labels.iter().map(|it| files[it.0.depth].label(it)));
    if let Some(first) = labels.first_mut() {
        first.kind = AnnotationKind::Primary;
    }
    let file = &files[labels.first().map_or(0, |first| first.depth)];
    let location = labels.first().map(|Label { line, bytes, .. }| Location {
        line: line + 1,
        column: file.text[file.line_starts[*line]..bytes.start].chars().count() + 1,
    });
    labels.sort_by_key(|label| (label.depth, label.bytes.start));
    let are_near = |above: &Label, below: &Label| {
        above.depth == below.depth && below.line - above.line <= FAR_APART
    };
    let mut excerpts: Vec<&[Label]> = labels.chunk_by(are_near).collect();
    excerpts.sort_by_key(|labels| labels.iter().all(|label| label.kind != AnnotationKind::Primary));

    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let title = Group::with_title(level.clone().primary_title(printable(&diagnostic.title)));
    let notes = diagnostic.notes.iter().map(|it| Level::NOTE.message(printable_lines(it)));
    let helps = diagnostic.helps.iter().map(|it| Level::HELP.message(printable_lines(it)));
    let (renderer, arrow) = match colored {
        true => (Renderer::styled(), DEFAULT_LINE_NUM_STYLE),
        false => (Renderer::plain(), Style::new()),
    };
    // Long lines arrive already trimmed.
    let renderer = renderer.term_width(1000);
    let last_line = labels.iter().map(|label| label.line).max();
    let text = if let Some((Location { line, column }, last_line)) = location.zip(last_line) {
        // The renderer would count the column in the trimmed line, so the first excerpt gets
        // no path, and its place is written here.
        let indent = " ".repeat((last_line + 1).to_string().len());
        let place = format!("{indent}{arrow}--> {arrow:#}{}:{line}:{column}", file.origin);
        let excerpts = excerpts.into_iter().enumerate().map(|(index, labels)| {
            let file = &files[labels[0].depth];
            file.excerpt(labels).path((index > 0).then_some(&*file.origin))
        });
        let body = Group::with_level(level).elements(excerpts).elements(notes.chain(helps));
        [renderer.render(&[title]), place, renderer.render(&[body])].join("\n")
    } else {
        let origin = (!file.origin.is_empty()).then(|| Origin::path(&file.origin));
        renderer.render(&[title.elements(origin).elements(notes.chain(helps))])
    };
    let Diagnostic { severity, title, .. } = diagnostic;
    Message {
        severity: *severity,
        title: title.clone(),
        origin: file.origin.clone(),
        location,
        text,
    }
}

impl<'a> SourceFile<'a> {
    pub(super) fn new(origin: &'a str, text: &'a str) -> Self {
        let later_starts = text.match_indices('\n').map(|(end, _)| end + 1);
        Self {
            origin: printable(origin),
            text,
            line_starts: [0].into_iter().chain(later_starts).collect(),
        }
    }

    fn label(&self, (span, text): &'a (Span, String)) -> Label<'a> {
        let start = self.boundary(span.start.min(self.text.trim_end_matches('\n').len()));
        let line = self.line_starts.partition_point(|&line_start| line_start <= start) - 1;
        let end = span.end.min(self.line(line).end).min(start + LONG_LINE);
        let bytes = start..self.boundary(end).max(start);
        Label { depth: span.depth, line, bytes, kind: AnnotationKind::Context, text }
    }

    fn excerpt(&self, labels: &[Label<'a>]) -> Snippet<'_, Annotation<'_>> {
        let lines = labels[0].line..=labels[labels.len() - 1].line;
        let mut text = String::new();
        let mut places = Vec::new();
        for line in lines.clone() {
            let whole = self.line(line);
            let mut copied = whole.start;
            let on_line: Vec<&Label> = labels.iter().filter(|label| label.line == line).collect();
            for label in &on_line {
                let kept = self.around(label.bytes.clone(), whole.clone());
                if kept.start > copied {
                    text += "...";
                    copied = kept.start;
                }
                text += &self.text[copied..kept.end.max(copied)];
                copied = kept.end.max(copied);
                let start = text.len() - (copied - label.bytes.start);
                places.push((label.kind, start..start + label.bytes.len(), label.text));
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
