//! Text, truth values and whole numbers.

use ht_diagnostics::wording::listed;

use super::value::{Found, FromToml};

impl FromToml for String {
    fn expected() -> String {
        "text in quotes".to_owned()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        Ok(text.to_owned())
    }
}

impl FromToml for char {
    fn expected() -> String {
        "one character in quotes".to_owned()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        text.parse().map_err(|_| Found::Text(text.to_owned()))
    }
}

impl FromToml for bool {
    fn expected() -> String {
        "`true` or `false`".to_owned()
    }

    fn from_bool(truth: bool) -> Result<Self, Found> {
        Ok(truth)
    }
}

/// A whole number from `MIN` to `MAX`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Int<const MIN: i64 = { i64::MIN }, const MAX: i64 = { i64::MAX }>(pub(crate) i64);

impl<const MIN: i64, const MAX: i64> FromToml for Int<MIN, MAX> {
    fn expected() -> String {
        match (MIN, MAX) {
            _ if MIN == MAX => format!("the number {MIN}"),
            (i64::MIN, _) => "a whole number".to_owned(),
            (_, i64::MAX) => format!("a whole number from {MIN} up"),
            _ => format!("a whole number from {MIN} to {MAX}"),
        }
    }

    fn from_integer(integer: i128) -> Result<Self, Found> {
        // Whatever needs more than 64 bits is past some limit, whose own message says more.
        let saturated = integer.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        if (MIN..=MAX).contains(&saturated) {
            Ok(Self(saturated))
        } else {
            Err(Found::Number(integer.to_string()))
        }
    }
}

/// A readout's `radix`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Radix(pub(crate) u8);

impl Radix {
    pub(super) const ALL: [u8; 4] = [2, 8, 10, 16];
}

impl FromToml for Radix {
    fn expected() -> String {
        listed(Self::ALL, "or")
    }

    fn from_integer(integer: i128) -> Result<Self, Found> {
        let radix = Self::ALL.into_iter().find(|&radix| integer == radix.into());
        radix.map(Self).ok_or_else(|| Found::Number(integer.to_string()))
    }
}
