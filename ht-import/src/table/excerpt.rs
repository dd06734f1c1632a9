//! The parts of a longer text that may be the table, since a source file or a README also has
//! figures, code and other tables.

use std::ops::Range;

use crate::form::{self, Cell, Line};
use crate::{heading, label};

/// A text with spaces in place of all but some of it, so that its cells keep their places.
pub(super) struct Excerpt {
    pub(super) text: String,
    /// The lines that it leaves out.
    pub(super) rest: Vec<Cell>,
}

/// Lines with no blank one between them.
struct Paragraph {
    rows: Range<usize>,
    /// Counted in the lines that have several.
    strokes: usize,
    has_commons: bool,
}

/// The narrow ones first, and the whole text last.
pub(super) fn all(text: &str) -> Vec<Excerpt> {
    let bare = form::without_comment_marks(text);
    let lines = Vec::from_iter(Line::all(&bare));
    let runs = lines.split(|line| line.text.trim().is_empty()).filter(|run| !run.is_empty());
    let paragraphs = Vec::from_iter(runs.map(Paragraph::new));
    // A blank line may part a table from its heading.
    let headed = |index: usize| {
        let (own, above) = (&paragraphs[index], paragraphs.get(index.wrapping_sub(1)));
        let heading = above.filter(|it| it.has_commons && it.strokes == 0 && !own.has_commons);
        heading.unwrap_or(own).rows.start..own.rows.end
    };
    let tables = Vec::from_iter((0..paragraphs.len()).filter(|&it| paragraphs[it].strokes > 0));
    let fullest = tables.iter().rev().max_by_key(|&&index| paragraphs[index].strokes);
    let with_commons = tables.iter().filter(|&&index| paragraphs[index].has_commons);

    let mut choices: Vec<(Vec<Range<usize>>, usize)> = Vec::new();
    if let Some(rows) = fullest.map(|&index| headed(index)) {
        choices.push((vec![rows.clone()], 0));
        choices.push((vec![below_title(&lines, rows.clone())], 0));
        choices.extend(margin(&lines[rows.clone()]).map(|margin| (vec![rows], margin)));
        choices.push((with_commons.map(|&index| headed(index)).collect(), 0));
        choices.push((tables.iter().map(|&index| headed(index)).collect(), 0));
    }
    choices.push((vec![0..lines.len(); 1], 0));
    let mut excerpts: Vec<Excerpt> = Vec::new();
    for (rows, margin) in choices {
        let excerpt = Excerpt::new(text, &lines, &rows, margin);
        if excerpts.iter().all(|other| other.text.trim() != excerpt.text.trim()) {
            excerpts.push(excerpt);
        }
    }
    excerpts
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| (2..=6).contains(&word.len()))
}

fn strokes(line: &Line<'_>) -> usize {
    words(line.text).filter(|word| label::may_be_a_stroke(word)).count()
}

/// The rows below the last line that is too short to be one of the table's headings.
fn below_title(lines: &[Line<'_>], rows: Range<usize>) -> Range<usize> {
    let above = lines[rows.clone()].iter().take_while(|line| strokes(line) < 2);
    let title = above.filter(|line| line.prose().is_some() && words(line.text).count() < 2).last();
    title.map_or(rows.start, |title| title.row + 1)..rows.end
}

/// The bytes before the commons' headings, if those are lined up. A figure may stand there.
fn margin(lines: &[Line<'_>]) -> Option<usize> {
    let rows = lines.iter().filter(|line| strokes(line) > 1);
    let mut margins = rows.map(|line| line.text.to_ascii_uppercase().rfind("COM"));
    let first = margins.next()?.filter(|&margin| lines.iter().any(|it| has_figure(it, margin)));
    first.filter(|_| margins.all(|other| other == first))
}

fn has_figure(line: &Line<'_>, margin: usize) -> bool {
    line.text.get(..margin).is_some_and(|left| left.split_whitespace().count() > 3)
}

impl Paragraph {
    fn new(lines: &[Line<'_>]) -> Self {
        let mut words = lines.iter().flat_map(|line| words(line.text));
        Self {
            rows: lines[0].row..lines[0].row + lines.len(),
            strokes: lines.iter().map(strokes).filter(|&count| count > 1).sum(),
            has_commons: words.any(heading::marks_a_common),
        }
    }
}

impl Excerpt {
    /// `kept` is in order. `bare` has the lines without their comment marks.
    fn new(text: &str, bare: &[Line<'_>], kept: &[Range<usize>], margin: usize) -> Self {
        let (mut lines, mut rest) = (Vec::new(), Vec::new());
        for (line, bare) in text.split('\n').zip(bare) {
            let run = kept.get(kept.partition_point(|rows| rows.end <= bare.row));
            let is_kept = run.is_some_and(|rows| rows.contains(&bare.row));
            let right = line.get(margin..).filter(|_| is_kept).unwrap_or_default();
            lines.push(" ".repeat(line.len() - right.len()) + right);
            rest.extend(bare.prose().filter(|_| !is_kept));
        }
        Self { text: lines.join("\n"), rest }
    }
}
