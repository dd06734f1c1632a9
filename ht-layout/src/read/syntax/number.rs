//! Numbers that may have a fraction. Those of a readout are kept exactly as they are written.

use std::cmp::{Ordering, Reverse};

use super::node::Node;
use super::table::{List, items};
use super::value::{Found, FromToml};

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

impl FromToml for Magnitude {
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

/// A number of either sign. The variants are in rising order.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(crate) enum Bound {
    MinusInfinity,
    Negative(Reverse<Magnitude>),
    ZeroOrMore(Magnitude),
    Infinity,
}

impl Bound {
    fn new(negative: bool, magnitude: Magnitude) -> Self {
        if negative { Self::Negative(Reverse(magnitude)) } else { Self::ZeroOrMore(magnitude) }
    }

    /// Whether it is negative, and its magnitude.
    pub(crate) fn finite(self) -> Option<(bool, Magnitude)> {
        match self {
            Self::Negative(Reverse(magnitude)) => Some((true, magnitude)),
            Self::ZeroOrMore(magnitude) => Some((false, magnitude)),
            Self::MinusInfinity | Self::Infinity => None,
        }
    }
}

impl FromToml for Bound {
    fn expected() -> String {
        "a number".to_owned()
    }

    fn from_integer(integer: i128) -> Result<Self, Found> {
        Ok(Self::new(integer < 0, Magnitude::from_integer(integer.saturating_abs())?))
    }

    fn from_float(float: f64) -> Result<Self, Found> {
        match float {
            f64::NEG_INFINITY => Ok(Self::MinusInfinity),
            f64::INFINITY => Ok(Self::Infinity),
            _ => Ok(Self::new(float < 0.0, Magnitude::from_float(float.abs())?)),
        }
    }
}

/// A readout's `limits`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) lowest: Bound,
    pub(crate) highest: Bound,
}

impl FromToml for Limits {
    fn expected() -> String {
        "a [lowest, highest] pair of numbers".to_owned()
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        match *numbers::<Bound>(list)? {
            [lowest, highest] => Ok(Self { lowest, highest }),
            ref others => Err(Found::Numbers(others.len())),
        }
    }
}

/// A drawing's `crop`: the left, the top, the width and the height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Crop(pub(crate) [f32; 4]);

impl FromToml for Crop {
    fn expected() -> String {
        "[x, y, width, height], with a width and a height above 0".to_owned()
    }

    fn from_list(list: Vec<Node>) -> Result<Self, Found> {
        match *numbers::<f32>(list)? {
            [x, y, width, height] if width > 0.0 && height > 0.0 => Ok(Self([x, y, width, height])),
            [_, _, width, height] => Err(Found::Number(width.min(height).to_string())),
            ref others => Err(Found::Numbers(others.len())),
        }
    }
}

impl FromToml for f32 {
    fn expected() -> String {
        "a finite number".to_owned()
    }

    fn from_integer(integer: i128) -> Result<Self, Found> {
        Self::from_float(integer as f64)
    }

    fn from_float(float: f64) -> Result<Self, Found> {
        Some(float as f32).filter(|it| it.is_finite()).ok_or(Found::Number(format!("{float:?}")))
    }
}

/// All the items of a list, or what stands in place of the first that is wrong.
fn numbers<T: FromToml>(list: Vec<Node>) -> Result<Vec<T>, Found> {
    let items: List<T> = items(list);
    items.into_iter().filter_map(|item| item.content).collect()
}
