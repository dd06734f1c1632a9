//! The forms in which people keep a table as text.

mod bars;
mod by_count;
mod by_position;
mod comment;
mod delimited;
mod list;
mod lookalike;
mod sheet;
mod spaces;
mod token;

pub(crate) use comment::without_comment_marks;
use ht_diagnostics::Diagnostic;
pub(crate) use sheet::{Cell, Line, PROSE, REMARKS, Sheet};

/// Each way to split the text into cells, the likeliest first. `bare` is that text
/// [without its comment marks](without_comment_marks).
pub(crate) fn sheets(text: &str, bare: &str) -> Vec<Result<Sheet, Diagnostic>> {
    // A semicolon at the start of a line may be a delimiter, or an assembler's comment.
    let mut delimited = vec![(bare, b','), (text, b';'), (bare, b';'), (bare, b'\t')];
    delimited.dedup();
    delimited.retain(|(text, delimiter)| text.as_bytes().contains(delimiter));
    delimited.sort_by_cached_key(|&(text, delimiter)| {
        std::cmp::Reverse(text.matches(char::from(delimiter)).count())
    });
    let delimited = delimited.into_iter().map(|(text, delimiter)| delimited::read(text, delimiter));
    let bars = bare.contains(token::is_bar).then(|| bars::read(bare));
    let lists =
        ['/', ',', '，'].into_iter().filter(|&it| bare.contains(it)).map(|it| list::read(bare, it));
    bars.into_iter().chain(delimited).chain(spaces::read(bare)).chain(lists).collect()
}
