//! What the text of a heading looks like.

use crate::label::plain;

/// A heading of more words than this is a sentence.
const MOST_WORDS: usize = 3;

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
        if words.len() == MOST_WORDS || !digits.is_empty() && rest.starts_with(char::is_alphabetic)
        {
            return None;
        }
        words.push(Word { letters, number: digits.parse().ok() });
    }
}

/// The number of the only word that has one of these `spellings`.
fn numbered(text: &str, spellings: &[&str]) -> Option<u16> {
    let words = text.contains(char::is_numeric).then(|| words(text))??;
    let mut found = words.iter().filter(|word| spellings.contains(&word.letters.as_str()));
    let word = found.next().filter(|_| found.next().is_none())?;
    let is_prose = word.letters.is_empty() && words.iter().any(|word| word.number.is_none());
    word.number.filter(|_| !is_prose)
}

/// The ways to write a heading's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// `SEG7`.
    Seg,
    /// `PIN7`.
    Pin,
    /// `7`.
    Bare,
    /// `S7`.
    S,
    /// `P7`, which may as well be a port.
    P,
}

impl Style {
    pub(crate) const ALL: [Self; 5] = [Self::Seg, Self::Pin, Self::Bare, Self::S, Self::P];

    pub(crate) fn number(self, text: &str) -> Option<u16> {
        let spellings: &[&str] = match self {
            Self::Seg => &["SEG", "SEGMENT", "LCDSEG"],
            Self::Pin => &["PIN"],
            Self::Bare => &[""],
            Self::S => &["S"],
            Self::P => &["P"],
        };
        numbered(text, spellings)
    }
}

/// Whether it is `7`, `PIN7` or `SEG7`.
pub(crate) fn is_pin(text: &str) -> bool {
    [Style::Seg, Style::Pin, Style::Bare].iter().any(|style| style.number(text).is_some())
}

/// `COM1`, alone or with its pin, as in `10 - COM1`.
pub(crate) fn common(text: &str) -> Option<u16> {
    numbered(text, &["COM", "COMMON", "LCDCOM", "BP", "BACKPLANE"])
}

/// `C1`, `D1`, `BIT1` or `COMB`, which head the commons of some tables.
pub(crate) fn bit(text: &str) -> Option<u16> {
    match plain(text).replace([' ', '_'], "").as_bytes() {
        [b'C', b'O', b'M', letter @ b'A'..=b'H'] => Some((letter - b'A').into()),
        _ => numbered(text, &["C", "D", "BIT"]),
    }
}

/// Whether a cell inside the table says that its pin is a common. `BP1` may as well be an icon.
pub(crate) fn marks_a_common(text: &str) -> bool {
    numbered(text, &["COM", "COMMON", "LCDCOM"]).is_some()
        || ["COM", "COMMON", "BACKPLANE"].contains(&plain(text).trim_end_matches('.'))
}

/// Whether it is a number, a bit or a port: `3`, `0x08`, `D3`, `PC5`, `P1.7`.
pub(crate) fn is_port_or_bit(text: &str) -> bool {
    let text = plain(text);
    let word = text.trim_end_matches(|c: char| c.is_ascii_digit() || "._ ".contains(c));
    let is_port =
        word.starts_with('P') && word.len() <= 3 || word.starts_with('R') && word.len() == 2;
    text.starts_with("0X")
        || text.ends_with(|last: char| last.is_ascii_digit())
            && (is_port || ["", "B", "D", "DB", "BIT", "IO", "GPIO", "PIN"].contains(&word))
}
