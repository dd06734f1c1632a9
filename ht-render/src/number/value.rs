//! The types that a readout takes.

use super::digits::Source;
use super::narrow::{Exact, Float, Word};

/// An exact decimal number: `Decimal::new(1234, 2)` is 12.34.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Decimal {
    units: i64,
    decimals: u8,
}

impl Decimal {
    /// The number `units` / 10^`decimals`.
    pub const fn new(units: i64, decimals: u8) -> Self {
        Self { units, decimals }
    }
}

/// A value as its type holds it. Each type makes one variant only, so that a `match` folds away.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Single(f32),
    Double(f64),
    Exact { negative: bool, magnitude: u64, decimals: u8 },
}

/// What a readout shows: any integer of up to 64 bits, `f32`, `f64` or a [`Decimal`].
#[diagnostic::on_unimplemented(
    message = "a readout cannot show `{Self}`",
    label = "not an integer of up to 64 bits, `f32`, `f64` or `Decimal`"
)]
pub trait Value: Copy + sealed::Sealed {}

/// Any integer of up to 64 bits.
pub trait Integer: Value {}

pub(crate) mod sealed {
    pub trait Sealed {
        fn number(self) -> super::Number;

        /// The same value for a field that is short enough.
        fn narrow<W: super::Word, const DIVIDES: bool>(self) -> impl super::Source;
    }
}

impl Number {
    /// The sign and the magnitude of an [`Integer`].
    #[inline(always)]
    pub(crate) fn whole(integer: impl Integer) -> (bool, u64) {
        match integer.number() {
            Self::Exact { negative, magnitude, .. } => (negative, magnitude),
            Self::Single(_) | Self::Double(_) => (false, u64::MAX),
        }
    }
}

macro_rules! value {
    ($type:ty => |$value:ident| $number:expr, $narrow:expr) => {
        impl Value for $type {}

        impl sealed::Sealed for $type {
            #[inline(always)]
            fn number(self) -> Number {
                let $value = self;
                $number
            }

            #[inline(always)]
            fn narrow<W: Word, const DIVIDES: bool>(self) -> impl Source {
                let $value = self;
                $narrow
            }
        }
    };
}

macro_rules! integers {
    ($magnitude:ty: $($type:ty),*) => {$(
        impl Integer for $type {}

        value!($type => |value|
            Number::Exact { negative: (value as i128) < 0, magnitude: value.abs_diff(0) as u64, decimals: 0 },
            Exact::<_, W>::new((value as i128) < 0, value.abs_diff(0) as $magnitude, 0)
        );
    )*};
}

integers!(u32: u8, u16, u32, i8, i16, i32);
integers!(u64: u64, i64);
#[cfg(target_pointer_width = "64")]
integers!(u64: usize, isize);
#[cfg(not(target_pointer_width = "64"))]
integers!(u32: usize, isize);
value!(f32 => |value| Number::Single(value), Float::<_, W, DIVIDES>::new(value.to_bits()));
value!(f64 => |value| Number::Double(value), Float::<_, W, DIVIDES>::new(value.to_bits()));
value!(Decimal => |value|
    Number::Exact { negative: value.units < 0, magnitude: value.units.unsigned_abs(), decimals: value.decimals },
    Exact::<_, W>::new(value.units < 0, value.units.unsigned_abs(), value.decimals)
);
