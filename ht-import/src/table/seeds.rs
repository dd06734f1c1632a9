//! The cells that are surely labels, from which the table's body grows.

use std::collections::{BTreeSet, HashSet};

use ht_diagnostics::Span;

use super::grid::GridLine;
use crate::form::{Cell, PROSE};
use crate::heading::{self, Style};
use crate::label::{self, Claim};

/// Ports such as `A1` and `D7` look like strokes, but have fewer different letters than this.
const FEWEST_LETTERS: usize = 3;

/// The strokes, in the spelling that most of them have. In a table of icons, the labels that lie
/// between a common and a pin.
pub(super) fn find([rows, columns]: &[Vec<GridLine<'_>>; 2]) -> HashSet<Span> {
    let cells = || rows.iter().flat_map(|row| row.values()).filter(|cell| cell.column != PROSE);
    let mut strokes = Vec::from_iter(cells().filter_map(|&cell| Some((cell, stroke(cell)?))));
    let number_first = strokes.iter().filter(|(_, claim)| claim.number_first).count();
    if 2 * number_first >= strokes.len() {
        strokes.retain(|(_, claim)| claim.number_first);
    }
    drop_heading(&mut strokes, |cell| cell.row);
    drop_heading(&mut strokes, |cell| cell.column);
    let letters = BTreeSet::from_iter(strokes.iter().flat_map(|(_, claim)| claim.strokes()));
    if letters.len() >= FEWEST_LETTERS {
        return strokes.iter().map(|(cell, _)| cell.span).collect();
    }
    let letters = rows.iter().map(|row| {
        Vec::from_iter(row.values().filter(|cell| Style::of(&cell.text) == Some(Style::Letter)))
    });
    let letters = Vec::from_iter(letters.filter(|row| row.len() >= FEWEST_LETTERS));
    if letters.len() > 1 {
        return letters.concat().iter().map(|cell| cell.span).collect();
    }
    [(rows, columns), (columns, rows)].into_iter().flat_map(between_headings).collect()
}

/// `D3 D2 D1 D0` or `C0 C1` in the first row or column are a heading, if that letter also comes later.
fn drop_heading(strokes: &mut Vec<(&Cell, Claim)>, line: fn(&Cell) -> usize) {
    let Some(first) = strokes.iter().map(|(cell, _)| line(cell)).min() else { return };
    let [own, others] = [true, false].map(|is_first| {
        let found = strokes.iter().filter(|(cell, _)| (line(cell) == first) == is_first);
        BTreeSet::from_iter(found.map(|(_, claim)| (claim.number_first, claim.letters.clone())))
    });
    if own.len() == 1
        && own.is_subset(&others)
        && own.iter().all(|(is_plain, it)| !is_plain && "BCD".contains(it))
    {
        strokes.retain(|(cell, _)| line(cell) != first);
    }
}

/// A sentence that speaks of a stroke is no label.
fn stroke(cell: &Cell) -> Option<Claim> {
    let (text, _) = label::without_remark(&cell.text);
    let parts = label::parts(text);
    let is_label = !text.contains(' ') || parts.iter().all(|part| part.claim.is_some());
    parts.into_iter().filter_map(|part| part.claim).find(Claim::is_outer).filter(|_| is_label)
}

fn between_headings((commons, pins): (&Vec<GridLine<'_>>, &Vec<GridLine<'_>>)) -> Vec<Span> {
    let is_pin = |cell: &&Cell| heading::is_number(&cell.text);
    let numbered = Vec::from_iter(pins.iter().map(|line| line.values().any(is_pin)));
    let is_common = |line: &&GridLine<'_>| {
        let texts = line.values().map(|cell| cell.text.as_str());
        let names = texts.filter(|it| heading::common(it).is_some() || heading::marks_a_common(it));
        BTreeSet::from_iter(names.map(heading::common)).len() == 1
    };
    let is_label = |text: &str| {
        let is_caption =
            ["PIN", "SEG", "COM", "脚"].iter().any(|it| label::plain(text).contains(it));
        !is_caption && !label::is_blank(text) && !Style::of(text).is_some_and(Style::is_sure)
    };
    let cells = commons.iter().filter(is_common).flatten();
    let labels = cells.filter(|&(&at, cell)| numbered[at] && is_label(&cell.text));
    labels.map(|(_, cell)| cell.span).collect()
}
