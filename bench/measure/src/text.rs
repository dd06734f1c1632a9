//! How a text lies on a field whose digits have the marks that it needs.

/// A text at the left of a field.
pub(crate) fn left(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width - digits(text).len()))
}

/// A text at the right of a field.
pub(crate) fn right(text: &str, width: usize) -> String {
    format!("{}{text}", " ".repeat(width - digits(text).len()))
}

/// What a field shows of a text that scrolls in a loop, after so many steps.
pub(crate) fn scrolled(text: &str, width: usize, steps: usize) -> String {
    let digits = digits(text);
    digits[steps % (digits.len() - width + 1)..][..width].concat()
}

/// Each character with the mark that follows it.
fn digits(text: &str) -> Vec<String> {
    let mut digits: Vec<String> = Vec::new();
    for character in text.chars() {
        match (character, digits.last_mut()) {
            ('.' | ':', Some(digit)) => digit.push(character),
            _ => digits.push(character.into()),
        }
    }
    digits
}
