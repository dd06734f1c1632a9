//! One type for every value, and its parts.

use super::fixed::Fixed;

/// A value as its type holds it. Each type makes one variant only, so that a `match` folds away.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Single(f32),
    Double(f64),
    Fixed(Fixed),
    /// An integer or a `Decimal`, whose type has `bits` bits for the magnitude.
    Exact {
        negative: bool,
        magnitude: u64,
        decimals: u8,
        bits: u8,
    },
}

/// A number as ±`mantissa` × 2^`twos` / 10^`decimals`.
#[derive(Clone, Copy)]
pub(super) struct Unpacked {
    pub(super) negative: bool,
    pub(super) mantissa: u64,
    /// How many bits its type has for the mantissa.
    pub(super) bits: u8,
    pub(super) twos: i32,
    pub(super) decimals: u8,
    pub(super) class: Class,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Class {
    Exact,
    Fixed,
    /// It stands for any decimal to which it is the nearest of its type.
    Float,
    /// Infinity or NaN, whose parts are those of a very large float.
    NotFinite,
}

impl Number {
    /// By its bits, since `f32::is_nan` would link a float comparison.
    #[inline(always)]
    pub(crate) fn is_nan(self) -> bool {
        match self {
            Self::Single(value) => value.to_bits() << 1 > f32::INFINITY.to_bits() << 1,
            Self::Double(value) => value.to_bits() << 1 > f64::INFINITY.to_bits() << 1,
            Self::Fixed(_) | Self::Exact { .. } => false,
        }
    }

    #[inline(always)]
    pub(super) fn unpack(self) -> Unpacked {
        match self {
            Self::Single(value) => Unpacked::float::<23, 8>(value.to_bits().into()),
            Self::Double(value) => Unpacked::float::<52, 11>(value.to_bits()),
            Self::Fixed(Fixed { raw, fraction_bits }) => Unpacked {
                negative: raw < 0,
                mantissa: raw.unsigned_abs().into(),
                bits: 32,
                twos: i32::from(fraction_bits).wrapping_neg(),
                decimals: 0,
                class: Class::Fixed,
            },
            Self::Exact { negative, magnitude: mantissa, decimals, bits } => {
                Unpacked { negative, mantissa, bits, twos: 0, decimals, class: Class::Exact }
            }
        }
    }
}

impl Unpacked {
    /// Takes apart an IEEE 754 number whose fields have the given widths. Zero and the subnormals
    /// gain a leading bit that they do not have, which still rounds to 0 at any readout's scale.
    #[inline(always)]
    fn float<const FRACTION: u8, const EXPONENT: u8>(bits: u64) -> Self {
        let (leading, top) = const { (1 << FRACTION, (1 << EXPONENT) - 1) };
        let exponent = (bits >> FRACTION) as i32 & top;
        Self {
            negative: bits >> (FRACTION + EXPONENT) != 0,
            mantissa: bits & (leading - 1) | leading,
            bits: FRACTION + 1,
            twos: exponent.wrapping_sub(top / 2 + i32::from(FRACTION)),
            decimals: 0,
            class: if exponent == top { Class::NotFinite } else { Class::Float },
        }
    }
}
