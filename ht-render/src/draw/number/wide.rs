//! Exact rounding of any value at any scale, by long arithmetic on decimal digits.

use heapless::Vec;

use super::digits::{Digits, Rounded, Short, Source};
use super::narrow::Binary;
use super::value::Number;

/// Enough for the 40 digits of a rollover, the 18 that a range may divide away and a guard digit.
const CAPACITY: usize = 64;

/// Any value: `mantissa` × 2^`twos` / 10^`decimals`.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    mantissa: u64,
    twos: i16,
    decimals: u8,
    negative: bool,
    class: Class,
}

#[derive(Clone, Copy, PartialEq)]
enum Class {
    Exact,
    Float,
    NotFinite,
}

impl Wide {
    #[inline(always)]
    pub(super) fn new(number: Number) -> Self {
        match number {
            Number::Single(value) => Self::float::<23, 8>(value.to_bits().into()),
            Number::Double(value) => Self::float::<52, 11>(value.to_bits()),
            Number::Fixed(value) => Self {
                mantissa: value.mantissa(),
                twos: value.twos() as i16,
                decimals: 0,
                negative: value.is_negative(),
                class: Class::Exact,
            },
            Number::Exact { negative, magnitude, decimals } => {
                Self { mantissa: magnitude, twos: 0, decimals, negative, class: Class::Exact }
            }
        }
    }

    /// Takes apart an IEEE 754 number whose fields have the given widths.
    #[inline(always)]
    fn float<const FRACTION: i16, const EXPONENT: i16>(bits: u64) -> Self {
        let top = (1 << EXPONENT) - 1;
        let exponent = (bits >> FRACTION) as i16 & top;
        let fraction = bits & ((1 << FRACTION) - 1);
        Self {
            mantissa: fraction | u64::from(exponent != 0) << FRACTION,
            twos: exponent.max(1).wrapping_sub(top / 2 + FRACTION),
            decimals: 0,
            negative: bits >> (FRACTION + EXPONENT) != 0,
            class: if exponent == top { Class::NotFinite } else { Class::Float },
        }
    }

    #[inline(always)]
    pub(super) fn is_finite(self) -> bool {
        self.class != Class::NotFinite
    }

    /// Whether `above`, the next integer above this float × 10^`scale`, converts back to it.
    fn is_nearest_float_to(self, above: &Long, scale: i32) -> bool {
        // Halfway to the next float. That point itself converts to the one that is even.
        let mut limit = Long::new();
        limit.load(
            Self { mantissa: self.mantissa << 1 | 1, twos: self.twos.wrapping_sub(1), ..self },
            scale,
        );
        let (limit_is_whole, odd) = (!limit.inexact && limit.guard() == 0, self.mantissa & 1 != 0);
        if limit_is_whole && odd {
            limit.huge || !above.whole().reach(0, limit.whole())
        } else {
            limit.huge || limit.whole().reach(0, above.whole())
        }
    }
}

impl Source for Wide {
    type Rounded = Long;

    #[inline]
    fn is_negative(self) -> bool {
        self.negative
    }

    #[inline]
    fn round(self, scale: i32, truncate: bool) -> Long {
        let mut long = Long::new();
        long.load(self, scale);
        if (!truncate || self.class == Class::Float) && long.is_nearer_the_next() {
            long.multiply_add(long.point, 1, 1);
            if truncate && !self.is_nearest_float_to(&long, scale) {
                long.load(self, scale);
            }
        }
        long.huge |= !self.is_finite();
        long
    }
}

/// A number in decimal digits, lowest first, with no zeros at the high end.
pub(super) struct Long {
    digits: Vec<u8, CAPACITY, u8>,
    /// How many digits lie below the units; at least one, the guard digit.
    point: usize,
    /// Whether anything below the guard digit is not zero.
    inexact: bool,
    /// Whether high digits were lost. The low ones are still right.
    huge: bool,
}

impl Long {
    #[inline(always)]
    fn new() -> Self {
        Self { digits: Vec::new(), point: 1, inexact: false, huge: false }
    }

    /// Becomes the magnitude of `value` × 10^`scale`.
    fn load(&mut self, value: Wide, scale: i32) {
        self.digits.clear();
        (self.inexact, self.huge) = (false, false);
        let zeros = scale.wrapping_add(1).wrapping_sub(value.decimals.into());
        (0..zeros).for_each(|_| self.push(0));
        self.point = (zeros.min(0).unsigned_abs() as usize).wrapping_add(1);

        let lowest = self.digits.len();
        for byte in value.mantissa.to_be_bytes() {
            self.multiply_add(lowest, 256, byte.into());
        }
        let mut twos = i32::from(value.twos);
        while twos != 0 {
            // The limits keep each step within `Short` and within 32 bits.
            let step = if twos > 0 { twos.min(12) } else { twos.max(-28) };
            if step > 0 {
                self.multiply_add(0, 1_u32.wrapping_shl(step as u32), 0);
            } else {
                self.halve(step.unsigned_abs());
            }
            twos = twos.wrapping_sub(step);
        }
        while self.digits.last() == Some(&0) {
            self.digits.pop();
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
                Some(digit) => *digit = sum.take() as u8,
                None => self.push(sum.take() as u8),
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

    /// A tie goes to even.
    fn is_nearer_the_next(&self) -> bool {
        self.guard() > 5 || self.guard() == 5 && (self.inexact || self.whole().is_odd())
    }

    /// The digits from the units up. The low ones are right even if high ones were lost.
    pub(super) fn whole(&self) -> &[u8] {
        self.digits.get(self.point..).unwrap_or_default()
    }
}

impl Rounded for Long {
    type Digits<'a> = &'a [u8];

    #[inline]
    fn digits(&self) -> Option<&[u8]> {
        (!self.huge).then(|| self.whole())
    }
}
