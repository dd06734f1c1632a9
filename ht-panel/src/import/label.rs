//! What the text of one cell looks like.

use ht_render::Strokes;

/// In capitals, and with the wide letters of Chinese input as ASCII.
fn plain(text: &str) -> String {
    let narrow = |character: char| match u32::from(character) {
        wide @ 0xFF01..=0xFF5E => char::from((wide - 0xFEE0) as u8),
        _ => character,
    };
    text.chars().map(narrow).collect::<String>().to_ascii_uppercase()
}

/// The number after one of the `words`. Spreadsheets may have added `.0`.
fn numbered(text: &str, words: &[&str]) -> Option<u16> {
    let text = plain(text);
    words.iter().find_map(|word| {
        let number = text.strip_prefix(word)?;
        let number =
            if word.is_empty() { number } else { number.trim_start_matches([' ', '_', '-', '.']) };
        number.strip_suffix(".0").unwrap_or(number).parse().ok()
    })
}

/// `7`, `PIN7` or `SEG7`.
pub(super) fn pin(text: &str) -> Option<u16> {
    numbered(text, &["", "PIN", "SEG", "P", "S"])
}

/// `COM1`.
pub(super) fn common(text: &str) -> Option<u16> {
    numbered(text, &["COMMON", "COM"])
}

/// Whether a cell inside the table says that its pin is a common.
pub(super) fn marks_a_common(text: &str) -> bool {
    common(text).is_some() || plain(text) == "COM"
}

/// Whether a heading counts SEGs, not pins.
pub(super) fn names_segs(text: &str) -> bool {
    plain(text).starts_with("SEG")
}

/// Whether it stands for no segment. A lone `-` is not judged here, since it may be a minus.
pub(super) fn is_unused(text: &str) -> bool {
    let text = plain(text);
    text != "-" && text.chars().all(|character| "-–—―/\\ ".contains(character))
        || ["NC", "N.C", "N.C.", "N/C", "N/A"].contains(&text.as_str())
}

/// Whether it may be a decimal point: `P1`, `DP`, `2H`.
pub(super) fn looks_like_a_point(text: &str) -> bool {
    let text = plain(text);
    let word = text.trim_matches(|character: char| character.is_ascii_digit() || character == ' ');
    ["P", "DP", "DOT", "PT", "POINT", "."].contains(&word) || word == "H" && text.ends_with('H')
}

pub(super) fn looks_like_a_colon(text: &str) -> bool {
    let word = plain(text);
    ["COL", "COLON", ":"].contains(&word.trim_matches(|character: char| character.is_ascii_digit()))
}

/// One of the things that a cell names.
#[derive(Clone, Debug)]
pub(super) struct Part {
    pub(super) text: String,
    pub(super) claim: Option<Claim>,
}

/// What a part would be in a digit.
#[derive(Clone, Debug)]
pub(super) struct Claim {
    pub(super) digit: u16,
    /// `1A`, not `A1`.
    pub(super) digit_first: bool,
    /// None for the point.
    pub(super) strokes: Vec<Strokes>,
}

/// `1B/1C` and `1B/C` have two parts, and `1BC` and `km/h` one.
pub(super) fn parts(text: &str) -> Vec<Part> {
    let pieces = text.split(|c: char| c.is_whitespace() || "/,;+&、，／".contains(c));
    let mut last: Option<Claim> = None;
    let part = |piece: &str| {
        let continued = || Some(Claim { strokes: strokes(&plain(piece))?, ..last.clone()? });
        let claim = claim(&plain(piece)).or_else(continued);
        last.clone_from(&claim);
        Part { text: piece.into(), claim }
    };
    let parts: Vec<Part> = pieces.filter(|piece| !piece.is_empty()).map(part).collect();
    if parts.len() > 1 && parts.iter().any(|part| part.claim.is_some()) {
        return parts;
    }
    let joined = plain(text).replace([' ', '-', '_'], "");
    let signed = text.starts_with('-') || text.ends_with('-');
    vec![Part { text: text.into(), claim: claim(&joined).filter(|_| !signed) }]
}

fn claim(text: &str) -> Option<Claim> {
    let digit_first = text.starts_with(|first: char| first.is_ascii_digit());
    let (head, tail) = text.split_at(text.find(|c: char| c.is_ascii_digit() != digit_first)?);
    let (number, letters) = if digit_first { (head, tail) } else { (tail, head) };
    Some(Claim { digit: number.parse().ok()?, digit_first, strokes: strokes(letters)? })
}

/// `DP`, one stroke such as `G1`, or several of `A` to `G`.
fn strokes(letters: &str) -> Option<Vec<Strokes>> {
    if letters == "DP" {
        return Some(Vec::new());
    }
    if let Some(stroke) = Strokes::named(letters).filter(|_| !letters.starts_with('X')) {
        return Some(vec![stroke]);
    }
    let each = letters.char_indices().map(|(index, letter)| {
        let is_new = ('A'..='G').contains(&letter) && !letters[..index].contains(letter);
        Strokes::named(&letter.to_string()).filter(|_| is_new)
    });
    each.collect::<Option<Vec<_>>>().filter(|strokes| !strokes.is_empty())
}
