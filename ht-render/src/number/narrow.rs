//! Exact rounding within 32 bits, for the common case: an `f32` or a small integer on a field of
//! up to nine digits.
//!
//! What does not fit 32 bits saturates, and so has too many digits for the field.

use core::marker::PhantomData;

use super::digits::{Digits, Rounded, Short, Source};

/// The most digits that a field may have here, and the most for [`Short`].
pub(super) const DIGITS: usize = 9;
pub(super) const SHORT_DIGITS: usize = 4;

/// The largest scale for an `f32`: twice its 24-bit mantissa, times 5³, still fits.
pub(super) const SINGLE_SCALE: i32 = 3;

pub(super) trait Word: Digits + From<u32> {}

impl Word for Short {}
impl Word for u32 {}

impl<W: Word> Rounded for W {
    type Digits<'a>
        = W
    where
        W: 'a;

    #[inline(always)]
    fn digits(&self) -> Option<W> {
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

impl<W: Word> Source for Single<W> {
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
        let fives = u32::from([1_u8, 5, 25, 125][scale as usize % 4]);
        let scaled = ((self.0 << 8 | 1 << 31) >> 8) * fives;
        let shift = 150 - (self.0 << 1 >> 24) as i32 - scale;
        W::from(match shift {
            32.. => 0,
            1.. => {
                let odd = scaled >> shift & 1;
                let nearest = (scaled + odd + (1 << (shift - 1)) - 1) >> shift;
                // Half a step above the value is the last that converts back to the same float.
                if truncate { nearest.min((2 * scaled + fives) >> shift >> 1) } else { nearest }
            }
            -8.. if scaled << -shift >> -shift == scaled => scaled << -shift,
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

impl<W: Word> Source for Whole<W> {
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
        W::from((0..scale).fold(self.magnitude, |number, _| number.min(1 << 28) * 10))
    }
}
