//! Text, truth values and numbers.

use std::cmp::Ordering;

use super::value::{Found, Shape};

impl Shape for String {
    fn expected() -> String {
        "text in quotes".to_owned()
    }

    fn from_text(text: &str) -> Result<Self, Found> {
        Ok(text.to_owned())
    }
}

impl Shape for bool {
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

impl<const MIN: i64, const MAX: i64> Shape for Int<MIN, MAX> {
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

/// Exactly `digits` × 10^`exponent`, where `digits` has no trailing zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Magnitude {
    pub(crate) digits: u64,
    pub(crate) exponent: i32,
}

impl Magnitude {
    /// Reads the output of `{:e}`, which is the shortest that gives the number back. So 0.1 is a
    /// tenth, and not the float next to it.
    fn from_scientific(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once('e')?;
        let (units, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [units, fraction].concat().parse().ok()?;
        Some(Self { digits, exponent: exponent.parse::<i32>().ok()? - fraction.len() as i32 })
    }
}

impl Shape for Magnitude {
    fn expected() -> String {
        "a finite number from 0 up".to_owned()
    }

    fn from_integer(integer: i128) -> Result<Self, Found> {
        Self::from_scientific(&format!("{integer:e}")).ok_or(Found::Number(integer.to_string()))
    }

    fn from_float(float: f64) -> Result<Self, Found> {
        let unsigned_zero = float + 0.0;
        let magnitude = Self::from_scientific(&format!("{unsigned_zero:e}"));
        magnitude.ok_or(Found::Number(format!("{float:?}")))
    }
}

impl PartialOrd for Magnitude {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let decade_then_digits = |&Self { digits, exponent }: &Self| {
            let log = digits.checked_ilog10()?;
            Some((exponent + log as i32, u128::from(digits) * 10u128.pow(19 - log)))
        };
        decade_then_digits(self).partial_cmp(&decade_then_digits(other))
    }
}
