//! Characters that make a label look right and read wrong.

use crate::{heading, label};

/// Cyrillic and Greek letters, and below each the Latin one that it looks like.
const FOREIGN: &str = "АВСЕНКМОРТасеорΑΒΕΗΚΜΝΟΡ";
const LATIN: &str = "ABCEHKMOPTaceopABEHKMNOP";

pub(super) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

/// The stroke, point or common that a text looks like but is not, and the cause.
pub(super) fn mended(text: &str) -> Option<(String, &'static str)> {
    if text.is_ascii() {
        return None;
    }
    let latin = |own: char| FOREIGN.chars().zip(LATIN.chars()).find(|&(it, _)| it == own);
    let visible = text.chars().filter(|&character| !is_invisible(character));
    let looks = String::from_iter(visible.map(|own| latin(own).map_or(own, |(_, latin)| latin)));
    let cause = match text.contains(is_invisible) {
        true => "an invisible character",
        false => "a Cyrillic or Greek letter",
    };
    let is_of_a_digit = |part: &label::SubLabel| part.claim.is_some();
    let matters =
        label::parts(&looks).iter().any(is_of_a_digit) || heading::Style::of(&looks).is_some();
    (looks != text && looks.is_ascii() && matters).then_some((looks, cause))
}
