//! The words of a line whose cells are separated by spaces.

use std::collections::BTreeSet;
use std::ops::Range;

use super::sheet::Line;
use crate::heading::{self, Style};
use crate::label;

pub(super) fn is_bar(character: char) -> bool {
    "|│┃║｜┆┊¦".contains(character)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Common(u16),
    Pin,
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
    pub(super) kind: TokenKind,
}

/// A line, and its tokens.
#[derive(Debug)]
pub(super) struct TokenRow<'a> {
    pub(super) line: Line<'a>,
    pub(super) tokens: Vec<Token>,
}

/// For each token of a row its column, or nothing if those cannot be told.
pub(super) type Columns = Option<Vec<usize>>;

impl<'a> TokenRow<'a> {
    pub(super) fn new(line: Line<'a>) -> Self {
        let words = words(line.text);
        let text = |index: usize| words.get(index).map_or("", |bytes| &line.text[bytes.clone()]);
        let is_number = |index: usize| text(index).trim_end_matches(':').parse::<u16>().is_ok();
        let has_strokes = (0..words.len()).any(|index| label::is_plainly_a_stroke(text(index)));
        let (mut tokens, mut next) = (Vec::new(), 0);
        while next < words.len() {
            // `COM 1` is one heading, but `PIN 1 2` is a caption and two.
            let is_spaced_heading = ["COM", "SEG", "PIN"]
                .contains(&label::plain(text(next)).as_str())
                && is_number(next + 1)
                && words[next].end + 1 == words[next + 1].start
                && !is_number(next + 2);
            let is_pin_and_common = has_strokes
                && next == 0
                && is_number(0)
                && text(1) == "-"
                && heading::common(text(2)).is_some();
            let last = next + usize::from(is_spaced_heading) + 2 * usize::from(is_pin_and_common);
            let bytes = words[next].start..words[last].end;
            tokens.push(Token { kind: kind(&line.text[bytes.clone()]), bytes });
            next = last + 1;
        }
        Self { line, tokens }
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

    /// Whether it lists the commons or the pins.
    pub(super) fn is_heading(&self) -> bool {
        let commons = self.commons();
        let is_pin = |token: &&Token| {
            token.kind == TokenKind::Pin
                || commons == 0 && Style::S.number(self.text(token)).is_some()
        };
        let starts_with_a_pin =
            self.tokens.first().is_some_and(|token| token.kind == TokenKind::Pin);
        let pins = if starts_with_a_pin {
            self.count(TokenKind::Pin)
        } else {
            self.tokens.iter().filter(is_pin).count()
        };
        commons > 1
            || pins > 1 && 2 * pins > self.tokens.len() && self.count(TokenKind::Stroke) == 0
    }
}

fn kind(text: &str) -> TokenKind {
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    match heading::common(text) {
        Some(number) => TokenKind::Common(number),
        // With these it is a point or a colon.
        None if heading::is_pin(text) && !(text.len() <= 3 && text.ends_with('.')) => {
            TokenKind::Pin
        }
        None if label::may_be_a_stroke(text.trim_matches(['\'', '"', '`'])) => TokenKind::Stroke,
        None if has_digit || label::is_blank(text) || heading::marks_a_common(text) => {
            TokenKind::Code
        }
        None => TokenKind::Word,
    }
}

/// Quotes hold words together. Bars, and the commas and braces of an array, are left out.
fn words(line: &str) -> Vec<Range<usize>> {
    const LONGEST_QUOTE: usize = 64;
    let is_gap = |c: char| c.is_whitespace() || is_bar(c);
    let (mut words, mut rest) = (Vec::new(), line);
    loop {
        rest = rest.trim_start_matches(|c| is_gap(c) || "{},".contains(c));
        let Some(first) = rest.chars().next() else { return words };
        let closing = rest.char_indices().take(LONGEST_QUOTE).skip(1).find(|&(_, c)| c == first);
        let quoted = closing.map(|(at, _)| at).filter(|&at| {
            "'\"`".contains(first)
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
