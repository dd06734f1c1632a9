//! Exact rounding in registers, for the common case of a field of up to nine digits.
//!
//! What does not fit 32 bits saturates, and so has too many digits for the field.

use core::marker::PhantomData;

use super::digits::{Digits, Rounded, Short, Source};

/// The most digits that a field may have here, and the most for [`Short`].
pub(super) const DIGITS: usize = 9;
pub(super) const SHORT_DIGITS: usize = 4;

/// The largest scale for a float: twice its mantissa, times 5³, still fits the float's own width.
pub(super) const FLOAT_SCALE: i32 = 3;

/// A float that is divided must not fit its field from 2⁶⁴ on, which has more digits than this.
pub(super) const DIVIDEND_DIGITS: i32 = 19;

/// A rounded magnitude in a register.
pub trait Word: Rounded + Copy {
    /// Whether a number of 2²³, where an `f32` has no fraction left, can fit the field.
    const WHOLE_FLOATS: bool;

    fn new(number: u32) -> Self;
}

impl Word for Short {
    const WHOLE_FLOATS: bool = false;

    #[inline(always)]
    fn new(number: u32) -> Self {
        Self(number)
    }
}

impl Rounded for Short {
    type Digits<'a> = Self;

    #[inline(always)]
    fn digits(&self) -> Option<Self> {
        (self.0 >> 16 == 0).then_some(*self)
    }
}

impl Word for u32 {
    const WHOLE_FLOATS: bool = true;

    #[inline(always)]
    fn new(number: u32) -> Self {
        number
    }
}

impl Rounded for u32 {
    type Digits<'a> = Self;

    #[inline(always)]
    fn digits(&self) -> Option<Self> {
        Some(*self)
    }
}

/// The bits of an `f32` or an `f64`. Only with `DIVIDES` can it be rounded at a negative scale,
/// and then only to the nearest.
#[derive(Clone, Copy)]
pub(super) struct Float<B, W, const DIVIDES: bool>(B, PhantomData<W>);

impl<B, W, const DIVIDES: bool> Float<B, W, DIVIDES> {
    #[inline(always)]
    pub(super) fn new(bits: B) -> Self {
        Self(bits, PhantomData)
    }
}

macro_rules! float {
    ($float:ty, $bits:ty) => {
        impl<W: Word, const DIVIDES: bool> Source for Float<$bits, W, DIVIDES> {
            type Rounded = W;

            #[inline]
            fn is_negative(self) -> bool {
                self.0 >> (<$bits>::BITS - 1) != 0
            }

            #[inline]
            fn is_nan(self) -> bool {
                self.0 << 1 > <$float>::INFINITY.to_bits() << 1
            }

            /// 10^scale is 5^scale and a shift. Zero and the subnormals gain a leading bit that
            /// they do not have, which still rounds to 0; infinity and NaN saturate.
            #[inline]
            fn round(self, scale: i32, truncate: bool) -> W {
                const BITS: i32 = <$bits>::BITS as i32;
                const FRACTION: i32 = <$float>::MANTISSA_DIGITS as i32 - 1;
                const HALF: $bits = 1 << (BITS - 1);

                let mantissa = self.0 & ((1 << FRACTION) - 1) | 1 << FRACTION;
                let twos = (self.0 << 1 >> (FRACTION + 1)) as i32 + 1 - <$float>::MAX_EXP;
                if DIVIDES && scale < 0 {
                    let aligned = u64::from(mantissa) << (63 - FRACTION);
                    return W::new(round_to_tens(aligned, twos, -scale));
                }
                let fives = u32::from_le_bytes([1, 5, 25, 125]).wrapping_shr(8 * scale as u32);
                let fives = <$bits>::from(fives as u8);
                let scaled = mantissa * fives;
                let rounded = match FRACTION - twos - scale {
                    BITS.. => 0,
                    shift @ 1.. => {
                        let (whole, rest) = (scaled >> shift, scaled << (BITS - shift));
                        let nearest = whole + <$bits>::from(rest | whole & 1 > HALF);
                        // Half a step above the value is the last that converts back to it.
                        let last = (2 * scaled + fives) >> shift >> 1;
                        if truncate { nearest.min(last) } else { nearest }
                    }
                    shift @ -8..
                        if BITS == 32
                            && W::WHOLE_FLOATS
                            && scaled << -shift >> -shift == scaled =>
                    {
                        scaled << -shift
                    }
                    _ => <$bits>::MAX,
                };
                W::new(u32::try_from(rounded).unwrap_or(u32::MAX))
            }
        }
    };
}

float!(f32, u32);
float!(f64, u64);

/// `mantissa` × 2^(`twos` − 63) / 10^`tens`, to the nearest. The mantissa has its top bit set.
#[inline]
fn round_to_tens(mantissa: u64, twos: i32, tens: i32) -> u32 {
    let (whole, inexact) = match twos {
        ..0 => return 0,
        0..64 => (mantissa >> (63 - twos), mantissa << twos << 1 != 0),
        64.. => return u32::MAX,
    };
    let (whole, up) = divide(whole, inexact, tens, false);
    u32::try_from(whole).unwrap_or(u32::MAX).saturating_add(up.into())
}

/// An integer or a `Decimal`: `magnitude` / 10^`decimals`.
#[derive(Clone, Copy)]
pub(super) struct Exact<M, W> {
    negative: bool,
    magnitude: M,
    decimals: u8,
    word: PhantomData<W>,
}

impl<M, W> Exact<M, W> {
    #[inline(always)]
    pub(super) fn new(negative: bool, magnitude: M, decimals: u8) -> Self {
        Self { negative, magnitude, decimals, word: PhantomData }
    }
}

impl<M: Digits + TryInto<u32>, W: Word> Source for Exact<M, W> {
    type Rounded = W;

    #[inline]
    fn is_negative(self) -> bool {
        self.negative
    }

    #[inline]
    fn is_nan(self) -> bool {
        false
    }

    #[inline]
    fn round(self, scale: i32, truncate: bool) -> W {
        let zeros = scale - i32::from(self.decimals);
        let (whole, up) = divide(self.magnitude, false, -zeros, truncate);
        let whole = whole.try_into().unwrap_or(u32::MAX).saturating_add(up.into());
        // Past 2²⁸, ten times the number has ten digits, and stays there.
        W::new((0..zeros).fold(whole, |number, _| number.min(1 << 28) * 10))
    }
}

/// Drops the `count` lowest digits of a number, which may have an `inexact` rest below them.
/// Returns what is left, and whether it is to be rounded up.
#[inline(always)]
fn divide<M: Digits>(mut number: M, mut inexact: bool, count: i32, truncate: bool) -> (M, bool) {
    // The highest digit that is dropped.
    let mut guard = 0;
    for _ in 0..count {
        inexact |= guard != 0;
        guard = number.take();
    }
    (number, !truncate && guard + usize::from(inexact || number.is_odd()) > 5)
}

/// The lowest digits of an exact value, zeros included, as an odometer shows them.
#[derive(Clone, Copy)]
pub(super) struct Low {
    whole: u64,
    /// The zeros below `whole`.
    zeros: i32,
    count: usize,
}

impl Low {
    /// The lowest `count` digits of `magnitude` × 10^`zeros`.
    #[inline(always)]
    pub(super) fn new(magnitude: u64, zeros: i32, truncate: bool, count: usize) -> Self {
        let (whole, up) = divide(magnitude, false, -zeros, truncate);
        Self { whole: whole.saturating_add(up.into()), zeros, count }
    }
}

impl Digits for Low {
    #[inline]
    fn is_spent(self) -> bool {
        self.count == 0
    }

    #[inline]
    fn take(&mut self) -> usize {
        (self.count, self.zeros) = (self.count.saturating_sub(1), self.zeros - 1);
        if self.zeros < 0 { self.whole.take() } else { 0 }
    }
}
