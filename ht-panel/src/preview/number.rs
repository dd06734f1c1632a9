//! The value of a readout, from its text.

use ht_layout::model::Group;

/// A value, in the type that firmware would pass to the readout.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Argument {
    Missing,
    /// One that an `i64` or a `u64` holds.
    Integer(i128),
    /// The units, and the count of decimals.
    Decimal(i64, u8),
    Single(f32),
    Double(f64),
}

impl Argument {
    /// A number is exact as written if a `Decimal` or a `u64` holds it, unless it names a float type.
    pub(super) fn parse(text: &str) -> Option<Self> {
        if let Some(whole) = Self::parse_whole(text) {
            return Some(whole);
        }
        if let Some(single) = text.strip_suffix("f32") {
            return single.parse().ok().map(Self::Single);
        }
        let double: f64 = text.strip_suffix("f64").unwrap_or(text).parse().ok()?;
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        Some(match (format!("{whole}{fraction}").parse(), fraction.len().try_into()) {
            (Ok(units), Ok(decimals)) => Self::Decimal(units, decimals),
            _ => Self::Double(double),
        })
    }

    pub(super) fn parse_whole(text: &str) -> Option<Self> {
        if text == "none" { Some(Self::Missing) } else { integer(text).map(Self::Integer) }
    }
}

/// A value for each group of a pattern. One punctuation mark or space separates two numbers, so in
/// `1--2` the second is negative.
pub(super) fn parse_groups(groups: &[Group], text: &str) -> Option<Vec<i64>> {
    let mut after_digit = false;
    let parts = text.split(|character: char| {
        std::mem::replace(&mut after_digit, character.is_ascii_digit())
            && (character == ' ' || character.is_ascii_punctuation())
    });
    let (mut values, mut carried) = (Vec::new(), false);
    for (index, part) in parts.map(str::trim).enumerate() {
        let value: i64 = part.parse().ok()?;
        // No integer is -0, so in `-0:30` the sign moves on to the minutes.
        carried &= groups.get(index)?.joined;
        values.push(if carried && value > 0 { -value } else { value });
        carried = value == 0 && (carried || part.starts_with('-'));
    }
    (values.len() == groups.len()).then_some(values)
}

/// An integer as Rust writes it, in any radix, if an `i64` or a `u64` holds it.
fn integer(text: &str) -> Option<i128> {
    let magnitude = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (radix, digits) = match magnitude.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, magnitude),
    };
    let magnitude = u64::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?;
    let integer = if text.starts_with('-') { -i128::from(magnitude) } else { magnitude.into() };
    (integer >= i64::MIN.into()).then_some(integer)
}
