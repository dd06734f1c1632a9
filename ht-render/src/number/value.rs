//! The types that a readout takes.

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
    /// An integer of at most 32 bits.
    Whole {
        negative: bool,
        magnitude: u32,
    },
    Scaled {
        negative: bool,
        magnitude: u64,
        decimals: u8,
    },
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
    }
}

impl Number {
    /// The sign and the magnitude of an [`Integer`].
    #[inline(always)]
    pub(crate) fn whole(integer: impl Integer) -> (bool, u64) {
        match integer.number() {
            Self::Whole { negative, magnitude } => (negative, magnitude.into()),
            Self::Scaled { negative, magnitude, .. } => (negative, magnitude),
            Self::Single(_) | Self::Double(_) => (false, u64::MAX),
        }
    }
}

macro_rules! values {
    ($($type:ty),* => |$value:ident| $number:expr) => {$(
        impl Value for $type {}

        impl sealed::Sealed for $type {
            #[inline(always)]
            fn number(self) -> Number {
                let $value = self;
                $number
            }
        }
    )*};
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl Integer for $type {}

        values!($type => |value| {
            let (negative, magnitude) = ((value as i128) < 0, value.abs_diff(0));
            if <$type>::BITS <= 32 {
                Number::Whole { negative, magnitude: magnitude as u32 }
            } else {
                Number::Scaled { negative, magnitude: magnitude as u64, decimals: 0 }
            }
        });
    )*};
}

integers!(u8, u16, u32, u64, usize, i8, i16, i32, i64, isize);
values!(f32 => |value| Number::Single(value));
values!(f64 => |value| Number::Double(value));
values!(Decimal => |value| Number::Scaled {
    negative: value.units < 0,
    magnitude: value.units.unsigned_abs(),
    decimals: value.decimals,
});
