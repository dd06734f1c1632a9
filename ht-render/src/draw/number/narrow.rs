//! Exact rounding in registers, for a number of up to 19 digits.
//!
//! What does not fit the register saturates, and so has too many digits for the field.

use core::marker::PhantomData;

use super::digits::{Digits, Rounded, Short, Source};
use crate::rolled::keep_rolled;

/// The largest scale for a [`Binary`]: twice an `f32`'s mantissa, times 5³, still fits 32 bits.
pub(super) const BINARY_SCALE: i32 = 3;

/// The most digits of a number that is rounded in 32 bits.
pub const NARROW_DIGITS: usize = 9;

/// A rounded magnitude in a register.
pub trait Word: Rounded + Copy {
    /// The most digits that a number may have.
    const DIGITS: usize;

    fn new(number: u64) -> Self;

    fn times_ten(self) -> Self;
}

impl Word for u32 {
    const DIGITS: usize = NARROW_DIGITS;

    #[inline(always)]
    fn new(number: u64) -> Self {
        if number >> 32 == 0 { number as u32 } else { u32::MAX }
    }

    #[inline(always)]
    fn times_ten(self) -> Self {
        if self >> 28 == 0 { self.wrapping_mul(10) } else { u32::MAX }
    }
}

impl Word for Short {
    const DIGITS: usize = 4;

    #[inline(always)]
    fn new(number: u64) -> Self {
        Self(u32::new(number))
    }

    #[inline(always)]
    fn times_ten(self) -> Self {
        Self(self.0.times_ten())
    }
}

impl Word for u64 {
    const DIGITS: usize = 19;

    #[inline(always)]
    fn new(number: u64) -> Self {
        number
    }

    #[inline(always)]
    fn times_ten(self) -> Self {
        if self >> 60 == 0 { self.wrapping_mul(10) } else { u64::MAX }
    }
}

impl Rounded for Short {
    type Digits<'a> = Self;

    #[inline(always)]
    fn digits(&self) -> Option<Self> {
        if self.0 >> 16 == 0 { Some(*self) } else { None }
    }
}

macro_rules! own_digits {
    ($($word:ty),*) => {$(
        impl Rounded for $word {
            type Digits<'a> = Self;

            #[inline(always)]
            fn digits(&self) -> Option<Self> {
                Some(*self)
            }
        }
    )*};
}

own_digits!(u32, u64);

/// A value of the form ±`mantissa` × 2^`twos`: a float or a [`Fixed`](super::Fixed).
pub(super) trait Binary: Copy {
    const MANTISSA_BITS: u32;
    /// Whether it stands for any decimal to which it is the nearest of its type.
    const IS_FLOAT: bool;

    fn is_negative(self) -> bool;

    fn mantissa(self) -> u64;

    fn twos(self) -> i32;
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        /// Zero and the subnormals gain a leading bit that they do not have, which still rounds to
        /// 0. Infinity and NaN pass for very large numbers.
        impl Binary for $float {
            const MANTISSA_BITS: u32 = <$float>::MANTISSA_DIGITS;
            const IS_FLOAT: bool = true;

            #[inline(always)]
            fn is_negative(self) -> bool {
                self.is_sign_negative()
            }

            #[inline(always)]
            fn mantissa(self) -> u64 {
                const LEADING: u64 = 1 << (<$float>::MANTISSA_DIGITS - 1);
                u64::from(self.to_bits()) & (LEADING - 1) | LEADING
            }

            #[inline(always)]
            fn twos(self) -> i32 {
                const BIAS: i32 = <$float>::MAX_EXP + <$float>::MANTISSA_DIGITS as i32 - 2;
                ((self.to_bits() << 1 >> <$float>::MANTISSA_DIGITS) as i32).wrapping_sub(BIAS)
            }
        }
    )*};
}

floats!(f32, f64);

/// A [`Binary`] that is rounded into a `W`. Only with `DIVIDES` can that be at a negative scale,
/// and then only to the nearest.
#[derive(Clone, Copy)]
pub(super) struct Scaled<T, W, const DIVIDES: bool>(T, PhantomData<W>);

impl<T, W, const DIVIDES: bool> Scaled<T, W, DIVIDES> {
    #[inline(always)]
    pub(super) fn new(value: T) -> Self {
        Self(value, PhantomData)
    }
}

impl<T: Binary, W: Word, const DIVIDES: bool> Source for Scaled<T, W, DIVIDES> {
    type Rounded = W;

    #[inline(always)]
    fn is_negative(self) -> bool {
        self.0.is_negative()
    }

    #[inline(always)]
    fn round(self, scale: i32, truncate: bool) -> W {
        let Self(value, _) = self;
        W::new(if DIVIDES && scale < 0 {
            divided(value.mantissa(), value.twos(), scale)
        } else if T::MANTISSA_BITS <= f32::MANTISSA_DIGITS && W::DIGITS <= u32::DIGITS {
            multiplied_32::<T, W>(value, scale, truncate).into()
        } else {
            multiplied_64::<T, W>(value, scale, truncate)
        })
    }
}

macro_rules! multiplied {
    ($($name:ident in $bits:ty),*) => {$(
        /// `value` × 10^`scale`, which is the mantissa × 5^`scale` and a shift.
        #[inline(always)]
        fn $name<T: Binary, W: Word>(value: T, scale: i32, truncate: bool) -> $bits {
            const BITS: i32 = <$bits>::BITS as i32;
            const FIVES: u32 = u32::from_le_bytes([1, 5, 25, 125]);

            let fives = <$bits>::from(FIVES.wrapping_shr((scale as u32) << 3) as u8);
            let product = (value.mantissa() as $bits).wrapping_mul(fives);
            let right = value.twos().wrapping_add(scale).wrapping_neg();
            if right >= BITS {
                return 0;
            }
            if right <= 0 {
                // A float with no fraction left has at least a quarter as many digits as bits.
                let can_fit = !T::IS_FLOAT || W::DIGITS > T::MANTISSA_BITS as usize / 4;
                let left = right.unsigned_abs();
                let whole = product.wrapping_shl(left);
                let kept = right > -BITS && whole.wrapping_shr(left) == product;
                return if can_fit && kept { whole } else { <$bits>::MAX };
            }
            // Adding just under a half rounds a tie down, and the lowest bit then makes it even.
            let (right, odd) = (right as u32, product.wrapping_shr(right as u32) & 1);
            let under_half = (1 as $bits).wrapping_shl(right.wrapping_sub(1)).wrapping_sub(1);
            let nearest = product.wrapping_add(odd).wrapping_add(under_half).wrapping_shr(right);
            if !truncate {
                return nearest;
            }
            // All up to halfway to the next float converts back to this one, and so counts as it.
            let slack = if T::IS_FLOAT { fives } else { 0 };
            let last = (product << 1).wrapping_add(slack).wrapping_shr(right) >> 1;
            if last < nearest { last } else { nearest }
        }
    )*};
}

multiplied!(multiplied_32 in u32, multiplied_64 in u64);

/// `mantissa` × 2^`twos` × 10^`scale` to the nearest, for a negative `scale`. It saturates from
/// 2⁶⁴ on, before the division.
fn divided(mantissa: u64, twos: i32, scale: i32) -> u64 {
    let by = twos.unsigned_abs();
    let (whole, inexact) = match twos {
        ..=-64 => return 0,
        -63..0 => (mantissa.wrapping_shr(by), mantissa.wrapping_shl(by.wrapping_neg()) != 0),
        0..64 if mantissa.wrapping_shl(by).wrapping_shr(by) == mantissa => {
            (mantissa.wrapping_shl(by), false)
        }
        _ => return u64::MAX,
    };
    drop_digits(whole, inexact, scale, false)
}

/// An integer or a `Decimal`, `magnitude` / 10^`decimals`, that is rounded into a `W`.
#[derive(Clone, Copy)]
pub(super) struct Exact<M, W> {
    magnitude: M,
    negative: bool,
    decimals: u8,
    word: PhantomData<W>,
}

impl<M, W> Exact<M, W> {
    #[inline(always)]
    pub(super) fn new(negative: bool, magnitude: M, decimals: u8) -> Self {
        Self { negative, magnitude, decimals, word: PhantomData }
    }
}

impl<M: Digits + Into<u64>, W: Word> Source for Exact<M, W> {
    type Rounded = W;

    #[inline(always)]
    fn is_negative(self) -> bool {
        self.negative
    }

    #[inline(always)]
    fn round(self, scale: i32, truncate: bool) -> W {
        let scale = scale.wrapping_sub(self.decimals.into());
        let word = W::new(drop_digits(self.magnitude, false, scale, truncate));
        if scale > 0 { add_zeros(word, scale) } else { word }
    }
}

/// Adds one zero or more.
#[inline(never)]
fn add_zeros<W: Word>(mut word: W, mut zeros: i32) -> W {
    loop {
        (word, zeros) = (word.times_ten(), zeros.wrapping_sub(1));
        if zeros == 0 {
            return word;
        }
        keep_rolled();
    }
}

/// Rounds off as many digits as `scale` is below 0. The number may have an `inexact` rest below them.
#[inline(always)]
fn drop_digits<M: Digits + Into<u64>>(
    mut number: M,
    inexact: bool,
    mut scale: i32,
    truncate: bool,
) -> u64 {
    // The highest digit that is dropped, and something other than 0 if anything below it is.
    let (mut guard, mut below) = (0, usize::from(inexact));
    while scale < 0 {
        below |= guard;
        (guard, scale) = (number.take(), scale.wrapping_add(1));
    }
    // A 5 is a tie only with nothing below it, and then goes to even. From 6 on, the sum carries.
    let past_tie = usize::from(below | usize::from(number.is_odd()) != 0);
    let up = if truncate { 0 } else { guard.wrapping_add(past_tie).wrapping_add(16 - 6) >> 4 };
    number.into().wrapping_add(up as u64)
}

/// The digits of an exact value at some scale, however many: `whole`, with `zeros` zeros below it.
#[derive(Clone, Copy)]
pub(super) struct Padded {
    whole: u64,
    zeros: i32,
}

impl Padded {
    /// `magnitude` × 10^`scale`, rounded.
    #[inline(always)]
    pub(super) fn new(magnitude: u64, scale: i32, truncate: bool) -> Self {
        Self { whole: drop_digits(magnitude, false, scale, truncate), zeros: scale }
    }
}

impl Digits for Padded {
    #[inline(always)]
    fn is_spent(self) -> bool {
        self.whole == 0
    }

    #[inline(always)]
    fn take(&mut self) -> usize {
        self.zeros = self.zeros.wrapping_sub(1);
        if self.zeros < 0 { self.whole.take() } else { 0 }
    }
}
