//! Runs of numbers as text, which `[rewire]` and `ht-panel import` both take.

use ht_diagnostics::wording::quoted;

/// `5`, or a run such as `15-0`, which may rise or fall.
///
/// # Errors
///
/// With a message, if the text is neither.
pub fn numbers(text: &str) -> Result<Vec<u16>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok((first..=last).collect()),
        (Ok(first), Ok(last)) => Ok((last..=first).rev().collect()),
        _ => Err(format!("expected a number or a run such as 15-0, found {}", quoted(text))),
    }
}

/// Each number on the left of `6-21=15-0`, with its partner on the right.
///
/// # Errors
///
/// With a message, which calls that form `form`.
pub fn paired(text: &str, form: &str) -> Result<Vec<(u16, u16)>, String> {
    let found = quoted(text);
    let (left, right) = text.split_once('=').ok_or(format!("expected {form}, found {found}"))?;
    let (left, right) = (numbers(left)?, numbers(right)?);
    if left.len() != right.len() {
        let (left, right) = (left.len(), right.len());
        return Err(format!("{found} has {left} on its left and {right} on its right"));
    }
    Ok(left.into_iter().zip(right).collect())
}
