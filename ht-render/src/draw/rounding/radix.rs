//! Integers in radix 2, 8 or 16, which have nothing to round.

use super::digits::Digits;
use super::long::DigitBuffer;
use super::number::Number;
use super::{Round, Rule};

/// An integer in such a radix, which is its own digits.
#[derive(Clone, Copy)]
pub(crate) struct InRadix {
    negative: bool,
    magnitude: u64,
    /// The bits of one digit: 1, 3 or 4.
    bits: u32,
}

impl InRadix {
    /// `None` in radix 10. Only integers reach a readout with any other.
    #[inline(always)]
    pub(crate) fn new(number: Number, radix: u8) -> Option<Self> {
        match number {
            Number::Exact { negative, magnitude, .. } if radix != 10 => {
                Some(Self { negative, magnitude, bits: radix.trailing_zeros() })
            }
            _ => None,
        }
    }
}

impl Round for InRadix {
    #[inline(always)]
    fn is_negative(self) -> bool {
        self.negative
    }

    #[inline(always)]
    fn round(self, _: i32, _: Rule, _: &mut DigitBuffer) -> Option<impl Digits> {
        Some(self)
    }
}

impl Digits for InRadix {
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.magnitude == 0
    }

    #[inline(always)]
    fn pop(&mut self) -> usize {
        let digit = self.magnitude as usize & !usize::MAX.wrapping_shl(self.bits);
        self.magnitude = self.magnitude.wrapping_shr(self.bits);
        digit
    }
}
