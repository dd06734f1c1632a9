//! Columns from the order of the words, for text that is not lined up.

use super::sheet::most_frequent;
use super::token::{Columns, TokenKind, TokenRow};
use crate::label;

/// The columns of a row's tokens, and its width with the blanks at its end.
#[derive(Clone)]
struct Placed {
    columns: Vec<usize>,
    width: usize,
}

/// Also whether the commons' own pins were spread out, in an order that the text does not show.
pub(super) fn columns(rows: &[&TokenRow<'_>]) -> (Vec<Columns>, bool) {
    let is_common = |row: &TokenRow<'_>| row.commons() == 1 && !row.is_heading;
    let commons = rows.iter().filter(|row| is_common(row)).count();
    let heading = rows.iter().filter(|row| row.is_heading).max_by_key(|row| row.codes());
    let plain = Vec::from_iter(rows.iter().map(|row| in_order(row)));

    // Where each row is a common, its own pin is all that is left of the commons' pins.
    let mut common = 0;
    let spread = Vec::from_iter(rows.iter().zip(&plain).map(|(row, plain)| {
        common += usize::from(is_common(row));
        if is_common(row) { with_diagonal(row, common - 1, commons) } else { plain.clone() }
    }));
    let pins = heading.filter(|row| row.count(TokenKind::Number) > 1).map(|row| row.codes());
    let fits = |width: usize| pins.is_some_and(|pins| (pins..=pins + 1).contains(&width));
    let is_spread = !fits(usual_width(rows, &plain)) && fits(usual_width(rows, &spread));
    let columns = if is_spread { spread } else { plain };

    let width = usual_width(rows, &columns);
    let full = rows.iter().zip(&columns).find(|(row, it)| has_labels(row) && it.width == width);
    let lead = full.map_or(0, |(row, _)| lead(row));
    let place = |(row, Placed { columns, width: own }): (&&TokenRow<'_>, Placed)| {
        let lacks_caption = row.is_heading && row.tokens[0].kind != TokenKind::Word;
        if has_labels(row) && has_spaced_label(row) {
            None
        } else if lacks_caption && own + lead == width {
            Some(columns.iter().map(|column| column + lead).collect())
        } else if row.is_heading && ends_in_its_count(row) && width > row.codes() {
            // The captions before the count may have any number of words.
            Some(columns.iter().map(|column| (column + width).saturating_sub(own)).collect())
        } else {
            (own == width || !row.is_heading && !has_labels(row)).then_some(columns)
        }
    };
    (rows.iter().zip(columns).map(place).collect(), is_spread)
}

/// A row of pins is left out: it may also have the commons' own pins, which the other rows lack.
fn ends_in_its_count(row: &TokenRow<'_>) -> bool {
    row.tokens.last().is_some_and(|it| !matches!(it.kind, TokenKind::Word | TokenKind::Number))
}

/// The tokens before a row's first label.
fn lead(row: &TokenRow<'_>) -> usize {
    let is_heading = |kind: TokenKind| matches!(kind, TokenKind::Common(_) | TokenKind::Number);
    row.tokens.iter().take(2).position(|token| is_heading(token.kind)).map_or(0, |at| at + 1)
}

/// A row with nothing but pins, commons and blanks means the same in any columns.
fn has_labels(row: &TokenRow<'_>) -> bool {
    let mut rest = row.tokens.iter().skip(lead(row));
    !row.is_heading
        && rest.any(|it| !matches!(it.kind, TokenKind::Common(_)) && !label::is_blank(row.text(it)))
}

/// Whether two words are closer than any others, and so may be one label, beside a blank cell.
fn has_spaced_label(row: &TokenRow<'_>) -> bool {
    let pairs = row.tokens[lead(row)..].windows(2);
    let close = Vec::from_iter(
        pairs.filter(|it| &row.line.text[it[0].bytes.end..it[1].bytes.start] == " "),
    );
    let is_padded = row.tokens.len() > lead(row) + 2 * close.len();
    is_padded
        && !close.is_empty()
        && close.iter().all(|pair| pair.iter().all(|it| it.kind == TokenKind::Word))
}

/// The width of most rows that have labels, or the larger of two.
fn usual_width(rows: &[&TokenRow<'_>], placed: &[Placed]) -> usize {
    let labelled = rows.iter().zip(placed).filter(|(row, _)| has_labels(row));
    most_frequent(labelled.map(|(_, placed)| placed.width))
}

/// One column for each token, but in a heading one for each run of words, such as `LCD pin`.
fn in_order(row: &TokenRow<'_>) -> Placed {
    let cells = row.tokens.chunk_by(|left, right| {
        row.is_heading && left.kind == TokenKind::Word && right.kind == TokenKind::Word
    });
    let columns = cells.enumerate().flat_map(|(column, tokens)| tokens.iter().map(move |_| column));
    let columns = Vec::from_iter(columns);
    Placed { width: columns.last().map_or(0, |last| last + 1), columns }
}

/// The columns of the row of common `index`, with room for all `commons` at each of its pins.
fn with_diagonal(row: &TokenRow<'_>, index: usize, commons: usize) -> Placed {
    let (mut columns, mut next) = (Vec::new(), 0);
    for (at, token) in row.tokens.iter().enumerate() {
        let is_pin = at > 0 && matches!(token.kind, TokenKind::Common(_));
        columns.push(if is_pin { next + index } else { next });
        next += if is_pin { commons } else { 1 };
    }
    Placed { columns, width: next }
}
