//! Exact rounding of any value at any scale, by long arithmetic on decimal digits.

use heapless::Vec;

use super::digits::{Digits, Short};
use super::number::{Class, Number, Unpacked};
use super::{Round, Rule};

/// Enough for the 40 digits of a rollover, the 18 that a range may divide away and a guard digit.
const CAPACITY: usize = 64;

/// Any value, to be rounded in a [`DigitBuffer`].
#[derive(Clone, Copy)]
pub(crate) struct InBuffer(Unpacked);

impl InBuffer {
    #[inline(always)]
    pub(crate) fn new(number: Number) -> Self {
        Self(number.unpack())
    }

    #[inline(always)]
    pub(crate) fn is_finite(self) -> bool {
        self.0.class != Class::NotFinite
    }

    /// Fills `buffer` with the magnitude × 10^`scale`, rounded.
    #[inline]
    pub(crate) fn round_into(self, scale: i32, rule: Rule, buffer: &mut DigitBuffer) {
        let Rule { truncate, half_up } = rule;
        buffer.load(self.0, scale);
        if (!truncate || self.0.class == Class::Float) && buffer.is_nearer_the_next(half_up) {
            buffer.multiply_add(buffer.point, 1, 1);
            if truncate && !self.is_nearest_float_to(buffer, scale) {
                buffer.load(self.0, scale);
            }
        }
    }

    /// Whether `above`, the next integer above this float × 10^`scale`, converts back to it.
    fn is_nearest_float_to(self, above: &DigitBuffer, scale: i32) -> bool {
        let Unpacked { mantissa, twos, .. } = self.0;
        // Halfway to the next float. That point itself converts to the one that is even.
        let halfway =
            Unpacked { mantissa: mantissa << 1 | 1, twos: twos.wrapping_sub(1), ..self.0 };
        let mut limit = DigitBuffer::new();
        limit.load(halfway, scale);
        let (limit_is_whole, odd) = (!limit.inexact && limit.guard() == 0, mantissa & 1 != 0);
        if limit_is_whole && odd {
            limit.huge || !above.whole().is_at_least(0, limit.whole())
        } else {
            limit.huge || limit.whole().is_at_least(0, above.whole())
        }
    }
}

impl Round for InBuffer {
    #[inline(always)]
    fn is_negative(self) -> bool {
        self.0.negative
    }

    #[inline(always)]
    fn round(self, scale: i32, rule: Rule, buffer: &mut DigitBuffer) -> Option<impl Digits> {
        self.round_into(scale, rule, buffer);
        if self.is_finite() && !buffer.huge { Some(buffer.whole()) } else { None }
    }
}

/// A number in decimal digits, lowest first, with no zeros at the high end.
pub(crate) struct DigitBuffer {
    digits: Vec<u8, CAPACITY, u8>,
    /// How many digits lie below the units; at least one, the guard digit.
    point: usize,
    /// Whether anything below the guard digit is not zero.
    inexact: bool,
    /// Whether high digits were lost. The low ones are still right.
    huge: bool,
}

impl DigitBuffer {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { digits: Vec::new(), point: 1, inexact: false, huge: false }
    }

    /// Becomes the magnitude of `value` × 10^`scale`.
    fn load(&mut self, value: Unpacked, scale: i32) {
        self.digits.clear();
        (self.inexact, self.huge) = (false, false);
        let zeros = scale.wrapping_add(1).wrapping_sub(value.decimals.into());
        (0..zeros).for_each(|_| self.push(0));
        self.point = (zeros.min(0).unsigned_abs() as usize).wrapping_add(1);

        let lowest = self.digits.len();
        for byte in value.mantissa.to_be_bytes() {
            self.multiply_add(lowest, 256, byte.into());
        }
        let mut twos = value.twos;
        loop {
            while self.digits.last() == Some(&0) {
                self.digits.pop();
            }
            if twos == 0 {
                break;
            }
            // The limits keep each step within `Short` and within 32 bits.
            let step = if twos > 0 { twos.min(12) } else { twos.max(-28) };
            if step > 0 {
                self.multiply_add(0, 1_u32.wrapping_shl(step as u32), 0);
            } else {
                self.halve(step.unsigned_abs());
            }
            twos = twos.wrapping_sub(step);
        }
        self.inexact |=
            self.digits.iter().take(self.point.wrapping_sub(1)).any(|&digit| digit != 0);
    }

    fn push(&mut self, digit: u8) {
        self.huge |= self.digits.push(digit).is_err();
    }

    /// Multiplies the digits from `lowest` up by `factor`, and adds `carry` to them.
    fn multiply_add(&mut self, lowest: usize, factor: u32, mut carry: u32) {
        let mut index = lowest;
        while index < self.digits.len() || carry != 0 {
            let digit = self.digits.get(index).copied().unwrap_or(0);
            let mut sum = Short(u32::from(digit).wrapping_mul(factor).wrapping_add(carry));
            match self.digits.get_mut(index) {
                Some(digit) => *digit = sum.pop() as u8,
                None => self.push(sum.pop() as u8),
            }
            carry = sum.0;
            index = index.wrapping_add(1);
        }
    }

    fn halve(&mut self, times: u32) {
        let mut rest = 0_u32;
        for digit in self.digits.iter_mut().rev() {
            rest = rest.wrapping_mul(10).wrapping_add((*digit).into());
            *digit = rest.wrapping_shr(times) as u8;
            rest &= !u32::MAX.wrapping_shl(times);
        }
        self.inexact |= rest != 0;
    }

    fn guard(&self) -> u8 {
        self.digits.get(self.point.wrapping_sub(1)).copied().unwrap_or(0)
    }

    /// A tie goes to even, unless it is `half_up`.
    fn is_nearer_the_next(&self, half_up: bool) -> bool {
        self.guard() > 5 || self.guard() == 5 && (half_up || self.inexact || self.whole().is_odd())
    }

    /// The digits from the units up. The low ones are right even if high ones were lost.
    pub(crate) fn whole(&self) -> &[u8] {
        self.digits.get(self.point..).unwrap_or_default()
    }
}
