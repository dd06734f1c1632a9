//! The value of a readout, from its text on the command line.

use ht_layout::tables::Tables;
use ht_render::__private::Group;
use ht_render::{Decimal, Fit, Value};

/// A readout, and the RAM to show a value in. Each method gives nothing for text that it cannot read.
pub(super) struct Readout<'a> {
    pub(super) tables: &'a Tables<'a>,
    pub(super) index: usize,
    pub(super) ram: &'a mut [u8],
}

impl Readout<'_> {
    /// A number is exact as written if a `Decimal` or a `u64` holds it, unless it names a float type.
    pub(super) fn number(self, text: &str) -> Option<Fit> {
        if text == "none" || integer(text).is_some() {
            return self.integer(text);
        }
        if let Some(single) = text.strip_suffix("f32") {
            return self.set(single.parse::<f32>().ok()?);
        }
        let double: f64 = text.strip_suffix("f64").unwrap_or(text).parse().ok()?;
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        match (format!("{whole}{fraction}").parse(), fraction.len().try_into()) {
            (Ok(units), Ok(decimals)) => self.set(Decimal::new(units, decimals)),
            _ => self.set(double),
        }
    }

    pub(super) fn integer(self, text: &str) -> Option<Fit> {
        if text == "none" {
            return self.set(None::<u8>);
        }
        let integer = integer(text)?;
        match u64::try_from(integer) {
            Ok(positive) => self.set(positive),
            Err(_) => self.set(integer as i64),
        }
    }

    /// One punctuation mark or space parts two numbers, so in `1--2` the second is negative.
    pub(super) fn groups(self, groups: &[Group], text: &str) -> Option<Fit> {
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
        self.tables.set_pattern(self.ram, self.index, &values)
    }

    fn set(self, value: impl Value) -> Option<Fit> {
        self.tables.set_number(self.ram, self.index, value)
    }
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
