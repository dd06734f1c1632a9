//! The types that a readout takes.

use super::decimal::Decimal;
use super::digits::Source;
use super::fixed::Fixed;
use super::narrow::{Exact, Scaled, Word};
use sealed::{Present, Sealed};

/// A value as its type holds it. Each type makes one variant only, so that a `match` folds away.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    Single(f32),
    Double(f64),
    Fixed(Fixed),
    Exact { negative: bool, magnitude: u64, decimals: u8 },
}

impl Number {
    /// The sign and the magnitude of an [`Integer`].
    #[inline(always)]
    pub(crate) fn whole(integer: impl Integer) -> (bool, u64) {
        match integer.present().map(Present::number) {
            Some(Self::Exact { negative, magnitude, .. }) => (negative, magnitude),
            _ => (false, u64::MAX),
        }
    }

    /// By its bits, since `f32::is_nan` would link a float comparison.
    #[inline(always)]
    pub(super) fn is_nan(self) -> bool {
        match self {
            Self::Single(value) => value.to_bits() << 1 > f32::INFINITY.to_bits() << 1,
            Self::Double(value) => value.to_bits() << 1 > f64::INFINITY.to_bits() << 1,
            Self::Fixed(_) | Self::Exact { .. } => false,
        }
    }
}

/// What a readout shows: any integer of up to 64 bits, `f32`, `f64`, a [`Decimal`], a [`Fixed`], or
/// an `Option` of one of them.
#[diagnostic::on_unimplemented(
    message = "a readout cannot show `{Self}`",
    label = "not an integer of up to 64 bits, `f32`, `f64`, `Decimal`, `Fixed` or an `Option` of one"
)]
pub trait Value: Copy + Sealed {}

/// Any integer of up to 64 bits.
pub trait Integer: Value {}

/// What a readout with a `radix` shows: an [`Integer`], or an `Option` of one.
#[diagnostic::on_unimplemented(
    message = "a readout with a `radix` cannot show `{Self}`",
    label = "not an integer of up to 64 bits, or an `Option` of one"
)]
pub trait IntegerValue: Value {}

#[diagnostic::do_not_recommend]
impl<T: Integer> IntegerValue for T {}

impl<T: Integer> IntegerValue for Option<T> {}

pub(super) mod sealed {
    pub trait Sealed {
        /// The value inside, unless it is `None`.
        fn present(self) -> Option<impl Present>;
    }

    pub trait Present: Copy {
        fn number(self) -> super::Number;

        /// The same value, for a number that fits a `W`.
        fn narrow<W: super::Word, const DIVIDES: bool>(self) -> impl super::Source;
    }
}

impl<T: Value> Value for Option<T> {}

impl<T: Value> Sealed for Option<T> {
    #[inline(always)]
    fn present(self) -> Option<impl Present> {
        self?.present()
    }
}

macro_rules! value {
    ($type:ty => |$value:ident| $number:expr, $narrow:expr) => {
        impl Value for $type {}

        impl Sealed for $type {
            #[inline(always)]
            fn present(self) -> Option<impl Present> {
                Some(self)
            }
        }

        impl Present for $type {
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
value!(f32 => |value| Number::Single(value), Scaled::<_, W, DIVIDES>::new(value));
value!(f64 => |value| Number::Double(value), Scaled::<_, W, DIVIDES>::new(value));
value!(Fixed => |value| Number::Fixed(value), Scaled::<_, W, DIVIDES>::new(value));
value!(Decimal => |value|
    Number::Exact { negative: value.units < 0, magnitude: value.units.unsigned_abs(), decimals: value.decimals },
    Exact::<_, W>::new(value.units < 0, value.units.unsigned_abs(), value.decimals)
);
