//! Columns from where the words stand on the screen.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use super::token::{Columns, TokenKind, TokenRow};

/// A word that does not touch a column still belongs to it if it is this many times further from
/// the next. At the edge, it must be fewer than this many characters away.
const NEARER: usize = 3;

type Extent = Range<usize>;

/// The fullest row sets the columns, and each other row adds those that it alone has.
pub(super) fn columns(rows: &[&TokenRow<'_>], tab: usize) -> Vec<Columns> {
    let is_padded =
        |row: &&TokenRow<'_>| ["  ", "\t"].iter().any(|gap| row.line.text.trim().contains(gap));
    if !rows.iter().any(is_padded) {
        return vec![None; rows.len()];
    }
    let mut order = Vec::from_iter(0..rows.len());
    order.sort_by_key(|&index| std::cmp::Reverse(rows[index].codes()));

    // From left to right. A column is known by its start until all are found.
    let mut columns: Vec<Extent> = Vec::new();
    let mut starts: Vec<Columns> = vec![None; rows.len()];
    for index in order {
        let (row, extents) = (rows[index], extents(rows[index], tab));
        let Some(homes) = homes(row, &extents, &columns) else { continue };
        columns.extend(homes.iter().cloned());
        columns.sort_by_key(|column| column.start);
        columns.dedup();
        starts[index] = Some(homes.iter().map(|home| home.start).collect());
    }
    let rank = |start: usize| columns.partition_point(|column| column.start < start);
    starts.into_iter().map(|row| Some(row?.into_iter().map(rank).collect())).collect()
}

/// The column of each token, old or new. Nothing if a label has two, or shares one.
fn homes(row: &TokenRow<'_>, extents: &[Extent], columns: &[Extent]) -> Option<Vec<Extent>> {
    // A figure or a caption may stand before the common that heads a row's strokes.
    let first_stroke = row.tokens.iter().position(|it| it.kind == TokenKind::Stroke).unwrap_or(0);
    let margin =
        row.tokens[..first_stroke].iter().position(|it| matches!(it.kind, TokenKind::Common(_)));
    let mut homes: Vec<Extent> = Vec::new();
    for (index, (token, extent)) in row.tokens.iter().zip(extents).enumerate() {
        let is_margin = Some(index) < margin;
        let is_word = token.kind == TokenKind::Word;
        let follows_a_word = index > 0 && row.tokens[index - 1].kind == TokenKind::Word;
        let is_next_word = is_word && follows_a_word && extents[index - 1].end + 1 == extent.start;
        let is_taken = |column: &Extent| {
            let touches = |next: &Extent| next.start < column.end && column.start < next.end;
            homes.last() == Some(column) || extents.get(index + 1).is_some_and(touches)
        };
        let first = columns.partition_point(|column| column.end <= extent.start);
        let end = columns.partition_point(|column| column.start < extent.end).max(first);
        let near = nearest(extent, columns[..first].last(), columns.get(end));
        let home = match (&columns[first..end], near) {
            ([column], _) => column,
            ([], _) if is_next_word => &homes[index - 1],
            ([], Some(column)) if !is_taken(column) => column,
            ([], _) => extent,
            // A caption may lie across the headings of the rows.
            ([column, ..], _) if is_margin || is_word && row.is_heading => column,
            _ => return None,
        };
        let may_share = is_margin || is_next_word || follows_a_word && index == 1;
        if homes.last() == Some(home) && !may_share {
            return None;
        }
        homes.push(home.clone());
    }
    Some(homes)
}

/// The one of the columns on each side of a word that is much the nearer.
fn nearest<'a>(
    word: &Extent,
    left: Option<&'a Extent>,
    right: Option<&'a Extent>,
) -> Option<&'a Extent> {
    let gaps =
        [left.map(|it| word.start - it.end), right.map(|it| it.start.saturating_sub(word.end))];
    match gaps {
        [Some(to_left), Some(to_right)] if NEARER * to_left < to_right => left,
        [Some(to_left), Some(to_right)] if NEARER * to_right < to_left => right,
        [Some(..NEARER), None] => left,
        [None, Some(..NEARER)] => right,
        _ => None,
    }
}

fn extents(row: &TokenRow<'_>, tab: usize) -> Vec<Extent> {
    let (mut x, mut done) = (0, 0);
    let mut advance = |to: usize| {
        for character in row.line.text[std::mem::replace(&mut done, to)..to].chars() {
            x += if character == '\t' {
                tab - x % tab
            } else {
                character.width().unwrap_or(0).max(1)
            };
        }
        x
    };
    row.tokens.iter().map(|token| advance(token.bytes.start)..advance(token.bytes.end)).collect()
}
