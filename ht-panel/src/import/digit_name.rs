//! What the maker calls a digit.

use std::fmt;

/// `3` in `3E`, `A3` in `A3E`, and `A` where the strokes have the numbers.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct DigitName {
    pub(crate) row: String,
    pub(crate) number: Option<u16>,
}

impl fmt::Display for DigitName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.row)?;
        self.number.map_or(Ok(()), |number| write!(f, "{number}"))
    }
}

/// Some names as `--digits` takes them: `1-4,7`.
pub(crate) fn runs(names: &[&DigitName]) -> String {
    let follows = |left: &&DigitName, right: &&DigitName| {
        left.row == right.row
            && right.number.is_some()
            && left.number.and_then(|it| it.checked_add(1)) == right.number
    };
    let text = |run: &[&DigitName]| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    };
    Vec::from_iter(names.chunk_by(follows).map(text)).join(",")
}
