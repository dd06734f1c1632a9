//! The types that a readout takes.

use super::decimal::Decimal;
use super::fixed::Fixed;
use super::number::Number;

/// What a readout shows: any integer of up to 64 bits, `f32`, `f64`, a [`Decimal`], a [`Fixed`], or
/// an `Option` of one of them.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::Value;
///
/// fn shown(value: impl Value) -> String {
///     let mut frame = lcd::Frame::new();
///     frame.set_value(value); // a readout with two decimals
///     ht_sim::View::of(&frame).text("main")
/// }
///
/// assert_eq!(shown(12), "12.00");
/// assert_eq!(shown(-1.236_f32), "-1.24");
/// assert_eq!(shown(None::<i32>), "----");
/// ```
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

/// Keeps other crates from implementing [`Value`].
pub trait Sealed {
    /// The value inside, unless it is `None`. Values that give the same type share their code.
    fn present(self) -> Option<impl Copy + Into<Number>>;
}

impl<T: Value> Value for Option<T> {}

impl<T: Value> Sealed for Option<T> {
    #[inline(always)]
    fn present(self) -> Option<impl Copy + Into<Number>> {
        self?.present()
    }
}

macro_rules! value {
    ($type:ty, |$value:ident| $present:expr) => {
        impl Value for $type {}

        impl Sealed for $type {
            #[inline(always)]
            fn present(self) -> Option<impl Copy + Into<Number>> {
                let $value = self;
                Some($present)
            }
        }
    };
}

macro_rules! integers {
    ($magnitude:ty: $($type:ty),*) => {$(
        impl Integer for $type {}

        value!($type, |value| Exact {
            negative: (value as i128) < 0,
            magnitude: value.abs_diff(0) as $magnitude,
            decimals: 0,
        });
    )*};
}

/// Types that are a variant of [`Number`] as they are.
macro_rules! variants {
    ($($variant:ident($type:ty)),*) => {$(
        value!($type, |value| value);

        impl From<$type> for Number {
            #[inline(always)]
            fn from(value: $type) -> Self {
                Self::$variant(value)
            }
        }
    )*};
}

variants!(Single(f32), Double(f64), Fixed(Fixed));
integers!(u32: u8, u16, u32, i8, i16, i32);
integers!(u64: u64, i64);
#[cfg(target_pointer_width = "64")]
integers!(u64: usize, isize);
#[cfg(not(target_pointer_width = "64"))]
integers!(u32: usize, isize);
value!(Decimal, |value| Exact {
    negative: value.units < 0,
    magnitude: value.units.unsigned_abs(),
    decimals: value.decimals,
});

/// An integer or a [`Decimal`], whose magnitude is a `u32` or a `u64`.
#[derive(Clone, Copy)]
struct Exact<M> {
    negative: bool,
    magnitude: M,
    decimals: u8,
}

impl<M: Into<u64>> From<Exact<M>> for Number {
    #[inline(always)]
    fn from(Exact { negative, magnitude, decimals }: Exact<M>) -> Self {
        let bits = const { 8 * size_of::<M>() as u8 };
        Self::Exact { negative, magnitude: magnitude.into(), decimals, bits }
    }
}

/// Whether an integer is below zero, and its absolute value.
#[inline(always)]
pub(crate) fn sign_and_magnitude(integer: impl Integer) -> (bool, u64) {
    match integer.present().map(Into::into) {
        Some(Number::Exact { negative, magnitude, .. }) => (negative, magnitude),
        _ => (false, u64::MAX),
    }
}
