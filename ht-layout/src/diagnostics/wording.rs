//! The phrases that messages are made of.

use std::fmt::Display;

/// Text from the file, in backticks, short and on one line.
pub fn quoted(text: impl AsRef<str>) -> String {
    const MOST: usize = 64;
    let mut quoted = String::from('`');
    for (index, character) in text.as_ref().chars().take(MOST + 1).enumerate() {
        match character {
            _ if index == MOST => quoted += "...",
            '"' | '\'' | '\\' => quoted.push(character),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted + "`"
}

/// `4,096`.
pub fn grouped(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", grouped(thousands), number % 1000),
    }
}

/// `1 digit`, `2 digits`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// `a, b or c`, with a count in place of the tail of a long list.
pub fn listed(items: impl IntoIterator<Item: Display>, conjunction: &str) -> String {
    const MOST: usize = 16;
    let mut items = items.into_iter();
    let mut words: Vec<String> = items.by_ref().take(MOST).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        rest => words.push(format!("{} more", grouped(rest))),
    }
    match words.split_last() {
        Some((last, head @ [_, ..])) => format!("{} {conjunction} {last}", head.join(", ")),
        _ => words.concat(),
    }
}

/// The cure for an unknown `word`: the nearest of the `known` ones, or else all of them.
pub fn suggestion<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str> + Clone,
) -> Option<String> {
    if let Some(nearest) = nearest(word, known.clone()) {
        return Some(format!("did you mean {}?", quoted(nearest)));
    }
    let all = listed(known.into_iter().map(quoted), "or");
    (!all.is_empty()).then(|| format!("expected {all}"))
}

/// The first of the `known` words that the fewest slips would turn into `word`, if few enough do.
pub(crate) fn nearest<'a>(
    word: &str,
    known: impl IntoIterator<Item = &'a str> + Clone,
) -> Option<&'a str> {
    let most_slips = (word.len() / 3).min(3);
    let close = (0..=most_slips).find_map(|slips| {
        known.clone().into_iter().find(|known| within(known.as_bytes(), word.as_bytes(), slips))
    });
    let shortened = |known: &&str| word.len() >= 3 && known.starts_with(word);
    close.or_else(|| known.into_iter().find(shortened))
}

/// Whether so many added, dropped, changed or swapped letters make two words equal, case aside.
/// With few slips this is linear in the words' length, where a full edit distance is quadratic.
fn within(a: &[u8], b: &[u8], slips: usize) -> bool {
    if a.len().abs_diff(b.len()) > slips {
        return false;
    }
    let same = a.iter().zip(b).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (a, b) = (&a[same..], &b[same..]);
    let (Some(left), [_, a_rest @ ..], [_, b_rest @ ..]) = (slips.checked_sub(1), a, b) else {
        return a.len().max(b.len()) <= slips;
    };
    within(a_rest, b_rest, left)
        || within(a_rest, b, left)
        || within(a, b_rest, left)
        || matches!((a, b), ([p, q, a @ ..], [r, s, b @ ..]) if (p, q) == (s, r) && within(a, b, left))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_near_words_are_suggested() {
        let known = ["decimals", "min_decimals", "field", "pad"];
        for slip in ["decimal", "decimels", "deicmals", "DECIMALS", "decimalls", "dec"] {
            assert_eq!(nearest(slip, known), Some("decimals"), "{slip}");
        }
        for stranger in ["precision", "p", "", "度"] {
            assert_eq!(nearest(stranger, known), None, "{stranger}");
        }
    }

    #[test]
    fn quoted_text_cannot_break_a_message() {
        assert_eq!(quoted("a\n\"°\u{1b}"), "`a\\n\"°\\u{1b}`");
        assert_eq!(quoted("x".repeat(1000)).len(), 69);
    }
}
