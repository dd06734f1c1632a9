//! What the text of a heading looks like.

use std::collections::BTreeMap;

use crate::label::{is_blank, is_plainly_a_stroke, plain, without_remark};

/// A heading of more words than this is a sentence.
const MOST_WORDS: usize = 3;
const COMMON: [&str; 5] = ["COM", "COMMON", "LCDCOM", "BP", "BACKPLANE"];

/// Letters, a number, or letters with their number.
struct Word {
    letters: String,
    number: Option<u16>,
}

/// `10 - COM 1` has the words `10` and `COM1`. Nothing for a label such as `1A`, or a sentence.
fn words(text: &str) -> Option<Vec<Word>> {
    let text = plain(text);
    // Spreadsheets add this to whole numbers.
    let is_number = |text: &&str| text.bytes().all(|byte| byte.is_ascii_digit());
    let mut rest = text.strip_suffix(".0").filter(is_number).unwrap_or(&text);
    let mut words = Vec::new();
    loop {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        if rest.is_empty() {
            return Some(words);
        }
        let after_letters =
            rest.trim_start_matches(|c: char| c.is_alphanumeric() && !c.is_ascii_digit());
        let letters = rest[..rest.len() - after_letters.len()].to_owned();
        let digits = after_letters.trim_start_matches([' ', '_', '-', '.', '[', '#']);
        rest = digits.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let digits = digits[..digits.len() - rest.len()].trim_end_matches('.');
        if words.len() == MOST_WORDS
            || !digits.is_empty() && rest.starts_with(|c: char| c.is_ascii_alphabetic())
        {
            return None;
        }
        words.push(Word { letters, number: digits.parse().ok() });
    }
}

/// The number of the only word that has one of these `spellings`.
fn numbered(text: &str, spellings: &[&str]) -> Option<u16> {
    let words = text
        .contains(char::is_numeric)
        .then(|| words(text).or_else(|| words(without_remark(text).0)))??;
    let mut found = words.iter().filter(|word| spellings.contains(&word.letters.as_str()));
    let word = found.next().filter(|_| found.next().is_none())?;
    let is_prose = word.letters.is_empty() && words.iter().any(|word| word.number.is_none());
    word.number.filter(|_| !is_prose)
}

/// The ways in which a heading counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Style {
    /// `COM1`, alone or with its pin, as in `10 - COM1`. Or `COMB`.
    Common,
    /// `SEG7`.
    Seg,
    /// `PIN7`.
    Pin,
    /// `7`.
    Bare,
    /// `0x07`, `07H`, `BYTE7`.
    Address,
    /// `BIT7`.
    Bit,
    /// `PC5`, `P1.7`.
    Port,
    /// `A`.
    Letter,
    /// Any other word with a number, such as `S7` or `D7`, by its first letter.
    Prefixed(char),
}

impl Style {
    /// The style that a text fits best.
    pub(crate) fn of(text: &str) -> Option<Self> {
        use Style::{Address, Bare, Bit, Common, Letter, Pin, Port, Prefixed, Seg};
        let first = words(text).and_then(|mut words| words.pop()?.letters.chars().next());
        let first = first.unwrap_or('0');
        let styles = [Common, Seg, Pin, Address, Bare, Bit, Port, Letter, Prefixed(first)];
        styles.into_iter().find(|style| style.number(text).is_some())
    }

    pub(crate) fn number(self, text: &str) -> Option<u16> {
        let whole = || plain(text).replace([' ', '_', ':'], "");
        let word = || words(text).filter(|words| words.len() == 1)?.pop();
        match self {
            Self::Common => {
                numbered(text, &COMMON).or_else(|| letter(whole().strip_prefix("COM")?))
            }
            Self::Seg => numbered(text, &["SEG", "SEGMENT", "LCDSEG"]),
            Self::Pin => numbered(text, &["PIN"]),
            Self::Bare => numbered(text, &[""]),
            Self::Address => hex(&whole())
                .or_else(|| numbered(text, &["BYTE", "ADDR", "ADDRESS", "BUF", "BUFFER", "RAM"])),
            Self::Bit => word().filter(|word| word.letters == "BIT")?.number,
            Self::Port => is_port(&whole()).then_some(0),
            Self::Letter => letter(&whole()),
            Self::Prefixed(first) => {
                let word = words(text)?.pop().filter(|word| word.letters.starts_with(first));
                word.filter(|_| !text.contains(['(', '/']))?.number
            }
        }
    }

    /// Whether no maker labels segments so. `S7`, `D7` and `A` may as well be labels.
    pub(crate) fn is_sure(self) -> bool {
        !matches!(self, Self::Letter | Self::Prefixed(_))
    }

    /// Whether one heading may mix the two, as `SEG0 1 2` does.
    pub(crate) fn goes_with(self, other: Self) -> bool {
        let is_number = |it| matches!(it, Self::Seg | Self::Pin | Self::Bare | Self::Address);
        self == other || is_number(self) && is_number(other)
    }
}

fn letter(text: &str) -> Option<u16> {
    match text.as_bytes() {
        [letter @ b'A'..=b'H'] => Some((letter - b'A').into()),
        _ => None,
    }
}

/// `1H` is a stroke, so with an `H` it takes a leading zero or two digits.
fn hex(text: &str) -> Option<u16> {
    let suffixed = text.strip_suffix('H').filter(|it| it.len() > 1 && it.starts_with(['0', '1']));
    u16::from_str_radix(text.strip_prefix("0X").or(suffixed)?, 16).ok()
}

fn is_port(text: &str) -> bool {
    let word = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    let is_lettered = word.starts_with('P') && (2..=3).contains(&word.len());
    word.len() < text.len()
        && (is_lettered || word == "P" && text.contains('.') || ["IO", "GPIO"].contains(&word))
}

/// The style of most of these texts, if they count in it, and how many of them do.
pub(crate) fn series<'a>(texts: impl Iterator<Item = &'a str>) -> Option<(Style, usize)> {
    let texts = Vec::from_iter(texts.filter(|text| !is_blank(text)));
    let styled = texts.iter().filter(|text| !is_plainly_a_stroke(text));
    let mut styled = Vec::from_iter(styled.filter_map(|&text| Some((text, Style::of(text)?))));
    let mut counts = BTreeMap::<Style, usize>::new();
    styled.iter().for_each(|&(_, style)| *counts.entry(style).or_default() += 1);
    let (style, _) = counts.into_iter().rev().max_by_key(|&(_, count)| count)?;
    styled.retain(|&(_, own)| own.goes_with(style));
    let count = styled.len();
    styled.dedup();
    (2 * count > texts.len() && 2 * styled.len() > count).then_some((style, count))
}

/// Whether it is a pin, a SEG or an address.
pub(crate) fn is_number(text: &str) -> bool {
    Style::of(text).is_some_and(|style| style.goes_with(Style::Pin))
}

pub(crate) fn common(text: &str) -> Option<u16> {
    Style::Common.number(text)
}

/// Whether a cell inside the table says that its pin is a common. `BP1` may as well be an icon.
pub(crate) fn marks_a_common(text: &str) -> bool {
    numbered(text, &COMMON[..3]).is_some()
        || ["COM", "COMMON", "BACKPLANE"].contains(&plain(text).trim_end_matches('.'))
}
