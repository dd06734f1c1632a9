//! The parts of a longer text that may be the table, since a source file or a README may have
//! several.

use std::ops::Range;

use crate::form::{self, Cell, Line};
use crate::{heading, label};

/// A text with spaces in place of all but some of it, so that its cells keep their places.
pub(super) struct Excerpt {
    pub(super) text: String,
    /// The lines that it leaves out.
    pub(super) rest: Vec<Cell>,
}

/// The whole text, and its paragraph with the most strokes.
pub(super) fn all(text: &str) -> Vec<Excerpt> {
    let bare = form::without_comment_marks(text);
    let lines = Vec::from_iter(Line::all(&bare));
    let paragraphs = lines.split(|line| line.text.trim().is_empty()).filter(|it| !it.is_empty());
    let paragraphs = Vec::from_iter(paragraphs);
    let count = |at: usize, is_wanted: fn(&str) -> bool| {
        let words =
            paragraphs[at].iter().flat_map(|it| it.text.split(|c: char| !c.is_alphanumeric()));
        words.filter(|word| is_wanted(word)).count()
    };
    let mut excerpts = vec![Excerpt::new(text, &lines, 0..lines.len())];
    let fullest = (0..paragraphs.len()).rev().max_by_key(|&at| count(at, label::may_be_a_stroke));
    if let Some(at) = fullest.filter(|_| paragraphs.len() > 1) {
        // A blank line may separate a table from its heading.
        let has_commons = |at: usize| count(at, heading::marks_a_common) > 0;
        let first = if at > 0 && has_commons(at - 1) && !has_commons(at) { at - 1 } else { at };
        let rows = paragraphs[first][0].row..paragraphs[at][0].row + paragraphs[at].len();
        excerpts.push(Excerpt::new(text, &lines, rows));
    }
    excerpts
}

impl Excerpt {
    /// `bare` has the lines without their comment marks.
    fn new(text: &str, bare: &[Line<'_>], kept: Range<usize>) -> Self {
        let line = |(row, line): (usize, &str)| match kept.contains(&row) {
            true => line.to_owned(),
            false => " ".repeat(line.len()),
        };
        let rest = bare.iter().filter(|line| !kept.contains(&line.row)).filter_map(Line::prose);
        let text = Vec::from_iter(text.split('\n').enumerate().map(line)).join("\n");
        Self { text, rest: rest.collect() }
    }
}
