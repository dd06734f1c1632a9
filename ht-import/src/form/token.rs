//! The words of a line whose cells are separated by spaces.

use std::collections::BTreeSet;
use std::ops::Range;

use super::sheet::{Cell, Line};
use crate::{heading, label};

pub(super) fn is_bar(character: char) -> bool {
    "|│┃║｜┆┊¦".contains(character)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Common(u16),
    /// A pin, a SEG or an address.
    Number,
    Stroke,
    /// Unused, a port, or a label with a number.
    Code,
    /// A label, or a word of a caption or a sentence.
    Word,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    /// In its line.
    pub(super) bytes: Range<usize>,
    /// Where it ends with the remark in brackets that may follow it.
    pub(super) end: usize,
    pub(super) kind: TokenKind,
}

/// A line, and its tokens.
#[derive(Debug)]
pub(super) struct TokenRow<'a> {
    pub(super) line: Line<'a>,
    pub(super) tokens: Vec<Token>,
    /// What follows a `//`.
    pub(super) remark: Option<Cell>,
    /// Whether it counts commons, pins or anything else, and has no labels.
    pub(super) is_heading: bool,
}

/// For each token of a row its column, or nothing if those cannot be told.
pub(super) type Columns = Option<Vec<usize>>;

impl<'a> TokenRow<'a> {
    pub(super) fn new(line: Line<'a>) -> Self {
        let (line, remark) = line.without_remark();
        let mut tokens = Vec::<Token>::new();
        for bytes in joined(line.text, words(line.text)) {
            let text = &line.text[bytes.clone()];
            let inner = text.trim_matches(['(', ')']);
            let is_remark = text.starts_with('(') && !inner.is_empty() && !label::is_unused(text);
            match tokens.last_mut() {
                Some(last) if is_remark && (bytes.start <= last.end + 2 || text.contains(' ')) => {
                    last.end = bytes.end
                }
                _ => tokens.push(Token { kind: kind(text), end: bytes.end, bytes }),
            }
        }
        let mut row = Self { line, tokens, remark, is_heading: false };
        let codes = row.tokens.iter().filter(|it| it.kind != TokenKind::Word);
        let series = heading::series(codes.map(|token| row.text(token)));
        let counts = series.is_some_and(|(style, count)| {
            // Only a heading of the pins has `S1 S2 S3` with no pin or common before it.
            let is_headed = row.commons() + row.count(TokenKind::Number) > 0;
            count > 1 && 2 * count >= row.tokens.len() && (style.is_sure() || !is_headed)
        });
        let has_strokes = row.tokens.iter().any(|it| label::is_plainly_a_stroke(row.text(it)));
        row.is_heading = !has_strokes && (row.commons() > 2 || counts);
        row
    }

    pub(super) fn text(&self, token: &Token) -> &'a str {
        &self.line.text[token.bytes.clone()]
    }

    pub(super) fn count(&self, kind: TokenKind) -> usize {
        self.tokens.iter().filter(|token| token.kind == kind).count()
    }

    /// The tokens that are not words.
    pub(super) fn codes(&self) -> usize {
        self.tokens.len() - self.count(TokenKind::Word)
    }

    /// How many different commons it names.
    pub(super) fn commons(&self) -> usize {
        let number = |token: &Token| match token.kind {
            TokenKind::Common(number) => Some(number),
            _ => None,
        };
        BTreeSet::from_iter(self.tokens.iter().filter_map(number)).len()
    }
}

fn kind(text: &str) -> TokenKind {
    let is_number = heading::is_number(text);
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    match heading::common(text) {
        Some(number) => TokenKind::Common(number),
        // With a dot it is a point.
        None if is_number && !(text.len() <= 3 && text.ends_with('.')) => TokenKind::Number,
        None if label::may_be_a_stroke(text.trim_matches(['\'', '"', '`'])) => TokenKind::Stroke,
        None if has_digit || label::is_blank(text) || heading::marks_a_common(text) => {
            TokenKind::Code
        }
        None => TokenKind::Word,
    }
}

/// Makes one word of each heading that has spaces, such as `COM 1` and `10 - COM1`.
pub(super) fn joined(line: &str, words: Vec<Range<usize>>) -> Vec<Range<usize>> {
    let text = |index: usize| words.get(index).map_or("", |bytes| &line[bytes.clone()]);
    let is_number = |index: usize| text(index).trim_end_matches(':').parse::<u16>().is_ok();
    let has_strokes = (0..words.len()).any(|index| label::is_plainly_a_stroke(text(index)));
    let (mut joined, mut next) = (Vec::new(), 0);
    while next < words.len() {
        // `COM 1` is one heading, but `PIN 1 2` is a caption and two.
        let is_spaced = ["COM", "SEG", "PIN", "BIT", "BYTE"].contains(&&*label::plain(text(next)))
            && is_number(next + 1)
            && words[next].end + 1 == words[next + 1].start
            && !is_number(next + 2);
        let is_pin_and_common = has_strokes
            && next == 0
            && is_number(0)
            && text(1) == "-"
            && heading::common(text(2)).is_some();
        let last = next + usize::from(is_spaced) + 2 * usize::from(is_pin_and_common);
        joined.push(words[next].start..words[last].end);
        next = last + 1;
    }
    joined
}

/// Quotes and brackets hold words together. Bars, and the commas and braces of an array, are left out.
fn words(line: &str) -> Vec<Range<usize>> {
    const LONGEST_QUOTE: usize = 64;
    let is_gap = |c: char| c.is_whitespace() || is_bar(c);
    let (mut words, mut rest) = (Vec::new(), line);
    loop {
        rest = rest.trim_start_matches(|c| is_gap(c) || "{},".contains(c));
        let Some(first) = rest.chars().next() else { return words };
        let last = if first == '(' { ')' } else { first };
        let closing = rest.char_indices().take(LONGEST_QUOTE).skip(1).find(|&(_, c)| c == last);
        let quoted = closing.map(|(at, _)| at).filter(|&at| {
            "'\"`(".contains(first)
                && !rest[1..].starts_with(is_gap)
                && !rest[..at].ends_with(is_gap)
        });
        let from = quoted.unwrap_or(0);
        let length = rest[from..].find(is_gap).map_or(rest.len(), |gap| from + gap);
        let start = line.len() - rest.len();
        words.push(start..start + rest[..length].trim_end_matches([',', '}']).len());
        rest = &rest[length..];
    }
}
