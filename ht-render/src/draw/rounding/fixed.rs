//! Exact binary fractions.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

/// An exact binary fraction, as many sensors give: `Fixed::new(0x0191, 4)` is 401 / 16, or 25.0625.
///
/// Like decimals, they compare by value.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::Fixed;
///
/// let sixteenths = 0x0191;
/// let mut frame = lcd::Frame::new();
/// frame.set_value(Fixed::new(sixteenths, 4));
/// assert_eq!(ht_sim::View::of(&frame).text("main"), "25.06");
/// assert_eq!(Fixed::new(1, 1), Fixed::new(8, 4));
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fixed {
    pub(super) raw: i32,
    pub(super) fraction_bits: u8,
}

impl Fixed {
    /// The number `raw` / 2^`fraction_bits`.
    #[inline(always)]
    pub const fn new(raw: i32, fraction_bits: u8) -> Self {
        Self { raw, fraction_bits }
    }

    /// The bits of the `f64` that equals its magnitude, with its sign. They rise with its value.
    #[inline]
    pub(super) fn rank(self) -> i64 {
        if self.raw == 0 {
            return 0;
        }
        let mut mantissa = self.raw.unsigned_abs();
        let mut exponent = (1023 + 31_u32).wrapping_sub(self.fraction_bits.into());
        while mantissa >> 31 == 0 {
            (mantissa, exponent) = (mantissa << 1, exponent.wrapping_sub(1));
        }
        let bits = i64::from(exponent) << 52 | i64::from(mantissa << 1) << 20;
        if self.raw < 0 { bits.wrapping_neg() } else { bits }
    }
}

impl Ord for Fixed {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Fixed {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fixed {
    fn eq(&self, other: &Self) -> bool {
        self.rank() == other.rank()
    }
}

impl Eq for Fixed {}

impl Hash for Fixed {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rank().hash(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn they_compare_as_their_values_do() {
        let raws = [i32::MIN, -48, -3, -1, 0, 1, 3, 48, i32::MAX];
        let all = || raws.into_iter().flat_map(|raw| [0, 1, 4, 31, 255].map(|bits| (raw, bits)));
        let value = |(raw, bits): (i32, u8)| (0..bits).fold(f64::from(raw), |value, _| value / 2.0);
        for (left, right) in all().flat_map(|left| all().map(move |right| (left, right))) {
            let (ours, theirs) = (Fixed::new(left.0, left.1), Fixed::new(right.0, right.1));
            assert_eq!(ours.partial_cmp(&theirs), value(left).partial_cmp(&value(right)));
            assert_eq!(ours == theirs, value(left) == value(right));
        }
    }
}
