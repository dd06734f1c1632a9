//! The Rust identifiers that stand for a layout's names.
//!
//! For the names of a checked panel they are valid, distinct and in the case that rustc expects.

/// `low_battery`, for methods.
pub fn snake(name: &str) -> String {
    words(name).join("_")
}

/// `LOW_BATTERY`, for constants.
pub fn upper(name: &str) -> String {
    snake(name).to_ascii_uppercase()
}

/// `LowBattery`, for enums and their variants.
///
/// A digit has no capital to show where its word starts, so one that is first or follows another
/// word's digit keeps an underscore: `_24h`, `T1_2`.
pub fn camel(name: &str) -> String {
    let mut camel = String::new();
    for mut word in words(name) {
        let after_letter = camel.ends_with(|last: char| last.is_ascii_alphabetic());
        if word.starts_with(|first: char| first.is_ascii_digit()) && !after_letter {
            camel.push('_');
        }
        word[..1].make_ascii_uppercase();
        camel += &word;
    }
    camel
}

/// The runs of ASCII letters and digits, split also where a capital follows a small letter.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_small = false;
    for character in name.chars() {
        if after_small && character.is_ascii_uppercase() {
            spaced.push(' ');
        }
        after_small = character.is_ascii_lowercase();
        let kept = character.is_ascii_alphanumeric();
        spaced.push(if kept { character.to_ascii_lowercase() } else { ' ' });
    }
    spaced.split_whitespace().map(String::from).collect()
}
