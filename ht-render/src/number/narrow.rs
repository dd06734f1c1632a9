//! Exact rounding within 32 bits, for the common case: an `f32` or a small integer on a field of
//! up to nine digits.
//!
//! What does not fit 32 bits saturates, and so has too many digits for the field.

use core::marker::PhantomData;

use super::digits::{Rounded, Short, Source};

/// The most digits that a field may have here, and the most for [`Short`].
pub(super) const DIGITS: usize = 9;
pub(super) const SHORT_DIGITS: usize = 4;

/// The largest scale for an `f32`: twice its 24-bit mantissa, times 5³, still fits.
pub(super) const SINGLE_SCALE: i32 = 3;

/// A rounded magnitude in a register.
pub(super) trait Word: Rounded {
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

/// The bits of an `f32`.
#[derive(Clone, Copy)]
pub(super) struct Single<W>(u32, PhantomData<W>);

impl<W> Single<W> {
    #[inline(always)]
    pub(super) fn new(value: f32) -> Self {
        Self(value.to_bits(), PhantomData)
    }
}

impl<W: Word + Copy> Source for Single<W> {
    type Rounded = W;

    #[inline]
    fn is_negative(self) -> bool {
        self.0 >> 31 != 0
    }

    #[inline]
    fn is_nan(self) -> bool {
        self.0 << 1 > 0xFF00_0000
    }

    /// 10^scale is 5^scale and a shift. Zero and the subnormals gain a leading bit that they do
    /// not have, which still rounds to 0; infinity and NaN saturate.
    #[inline]
    fn round(self, scale: i32, truncate: bool) -> W {
        let fives = u32::from_le_bytes([1, 5, 25, 125]).wrapping_shr(8 * scale as u32) & 0xFF;
        let scaled = ((self.0 << 8 | 1 << 31) >> 8) * fives;
        let shift = 150 - (self.0 << 1 >> 24) as i32 - scale;
        W::new(match shift {
            32.. => 0,
            1.. => {
                let (whole, rest) = (scaled >> shift, scaled << (32 - shift));
                let nearest = whole + u32::from(rest | whole & 1 > 1 << 31);
                // Half a step above the value is the last that converts back to the same float.
                if truncate { nearest.min((2 * scaled + fives) >> shift >> 1) } else { nearest }
            }
            -8.. if W::WHOLE_FLOATS && scaled << -shift >> -shift == scaled => scaled << -shift,
            _ => u32::MAX,
        })
    }
}

/// An integer of at most 32 bits.
#[derive(Clone, Copy)]
pub(super) struct Whole<W> {
    negative: bool,
    magnitude: u32,
    word: PhantomData<W>,
}

impl<W> Whole<W> {
    #[inline(always)]
    pub(super) fn new(negative: bool, magnitude: u32) -> Self {
        Self { negative, magnitude, word: PhantomData }
    }
}

impl<W: Word + Copy> Source for Whole<W> {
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
    fn round(self, scale: i32, _truncate: bool) -> W {
        // Past 2²⁸, ten times the number has ten digits, and stays there.
        W::new((0..scale).fold(self.magnitude, |number, _| number.min(1 << 28) * 10))
    }
}
