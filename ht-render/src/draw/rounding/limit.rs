//! Comparing a value with a readout's `limits`.

use core::cmp::Ordering;

use super::decimal;
use super::number::Number;

/// One limit, in the form that suits each type of value. Only those in use reach the firmware.
#[derive(Clone, Copy, Debug)]
pub struct Limit {
    /// Whether it is below zero.
    pub negative: bool,
    /// Its magnitude is exactly `digits` × 10^`tens`.
    pub digits: u64,
    /// The power of ten of the last digit.
    pub tens: i32,
    /// The last integer that is allowed.
    pub integer: i128,
    /// The bits of the nearest `f32`, which counts as the limit itself.
    pub single: u32,
    /// The same for `f64`.
    pub double: u64,
    /// The bits of the last `f64` that is strictly allowed. Every `Fixed` equals some `f64`.
    pub fixed: u64,
}

impl Limit {
    /// Compares the limit with a number: `Greater` if the limit is above it.
    #[inline(always)]
    pub(crate) fn compare(&self, number: Number) -> Ordering {
        match number {
            Number::Single(value) => rank_32(self.single).cmp(&rank_32(value.to_bits())),
            Number::Double(value) => rank_64(self.double).cmp(&rank_64(value.to_bits())),
            Number::Fixed(value) => rank_64(self.fixed).cmp(&value.rank()),
            Number::Exact { negative, magnitude, decimals: 0, .. } => {
                let magnitude = i128::from(magnitude);
                self.integer.cmp(&if negative { magnitude.wrapping_neg() } else { magnitude })
            }
            Number::Exact { negative, magnitude, decimals, .. } => decimal::compare(
                (self.negative, self.digits, self.tens),
                (negative, magnitude, i32::from(decimals).wrapping_neg()),
            ),
        }
    }
}

/// An integer that is in the same order as the float with these bits, with no float code.
#[inline(always)]
fn rank_32(bits: u32) -> i32 {
    let magnitude = bits as i32 & i32::MAX;
    if bits >> 31 != 0 { magnitude.wrapping_neg() } else { magnitude }
}

#[inline(always)]
fn rank_64(bits: u64) -> i64 {
    let magnitude = bits as i64 & i64::MAX;
    if bits >> 63 != 0 { magnitude.wrapping_neg() } else { magnitude }
}
