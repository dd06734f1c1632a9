//! A rounded magnitude as a stream of digits, and what produces one.

/// Digits, taken lowest first. Once they are spent, zeros follow.
pub trait Digits: Copy {
    fn is_spent(self) -> bool;

    fn take(&mut self) -> usize;

    #[inline(always)]
    fn is_odd(mut self) -> bool {
        self.take() & 1 != 0
    }

    /// Whether these digits, with `zeros` zeros below them, are at least `bound`, which is also
    /// lowest first.
    fn reach(mut self, mut zeros: u8, bound: &[u8]) -> bool {
        let mut reached = true;
        for &limit in bound {
            let digit = if zeros == 0 { self.take() as u8 } else { 0 };
            zeros = zeros.saturating_sub(1);
            if digit != limit {
                reached = digit > limit;
            }
        }
        reached || !self.is_spent()
    }

    /// Whether a number that has `dropped` some of its decimals is at least `bound`.
    #[inline(always)]
    fn reach_bound(self, dropped: u8, bound: &Bound<'_>) -> bool {
        self.reach(dropped, bound.digits)
    }
}

/// Where the next range starts, as the digits that would show that.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Bound<'a> {
    /// For a number in 32 bits: the least that reaches it with 0, 1, 2… decimals dropped.
    pub words: &'a [u32],
    /// For any other: with all decimals, lowest digit first. Empty if there is no other.
    pub digits: &'a [u8],
}

/// A value that can be rounded to any place.
pub trait Source: Copy {
    type Rounded: Rounded;

    fn is_negative(self) -> bool;

    /// The magnitude × 10^`scale`, as an integer. Infinity and NaN are too large for any field.
    fn round(self, scale: i32, truncate: bool) -> Self::Rounded;
}

/// What [`Source::round`] gives.
pub trait Rounded {
    type Digits<'a>: Digits
    where
        Self: 'a;

    /// The digits; or, for more than any field that uses this type can show, `None` or too many.
    fn digits(&self) -> Option<Self::Digits<'_>>;
}

/// At most 65,535. A Cortex-M0 cannot divide, but in this range one multiplication does it.
#[derive(Clone, Copy)]
pub(super) struct Short(pub(super) u32);

#[inline(always)]
fn short_tenth(number: u32) -> u32 {
    number.wrapping_mul(52_429) >> 19
}

#[inline(never)]
fn tenth(number: u32) -> u32 {
    if number >> 16 == 0 {
        return short_tenth(number);
    }
    // Multiplies by 0.8 in binary, 0.1100 1100…, and divides by 8. That is at most 1 too low.
    let mut tenth = (number >> 1).wrapping_add(number >> 2);
    tenth = tenth.wrapping_add(tenth >> 4);
    tenth = tenth.wrapping_add(tenth >> 8);
    tenth = tenth.wrapping_add(tenth >> 16) >> 3;
    tenth.wrapping_add(u32::from(number.wrapping_sub(tenth.wrapping_mul(10)) > 9))
}

/// Replaces a number with its `tenth`, and gives the digit that is left over.
#[inline(always)]
fn step(number: &mut u32, tenth: u32) -> usize {
    let digit = number.wrapping_sub(tenth.wrapping_mul(10));
    *number = tenth;
    digit as usize
}

impl Digits for Short {
    #[inline(always)]
    fn is_spent(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    fn take(&mut self) -> usize {
        let tenth = short_tenth(self.0);
        step(&mut self.0, tenth)
    }

    #[inline(always)]
    fn reach_bound(self, dropped: u8, bound: &Bound<'_>) -> bool {
        self.0.reach_bound(dropped, bound)
    }
}

impl Digits for u32 {
    #[inline(always)]
    fn is_spent(self) -> bool {
        self == 0
    }

    #[inline(always)]
    fn is_odd(self) -> bool {
        self & 1 != 0
    }

    #[inline(always)]
    fn take(&mut self) -> usize {
        step(self, tenth(*self))
    }

    #[inline(always)]
    fn reach_bound(self, dropped: u8, bound: &Bound<'_>) -> bool {
        matches!(bound.words.get(usize::from(dropped)), Some(&least) if self >= least)
    }
}

impl Digits for u64 {
    #[inline(always)]
    fn is_spent(self) -> bool {
        self == 0
    }

    #[inline(always)]
    fn is_odd(self) -> bool {
        self & 1 != 0
    }

    #[inline(always)]
    fn take(&mut self) -> usize {
        let mut low = *self as u32;
        *self = long_tenth(*self);
        step(&mut low, *self as u32)
    }
}

/// Long division in three pieces, so that it needs only the 32-bit routine.
#[inline(never)]
fn long_tenth(number: u64) -> u64 {
    let (mut high, mut low) = ((number >> 32) as u32, number as u32);
    let mut middle = 0;
    if high != 0 {
        middle = (high.take() as u32) << 16 | low >> 16;
        low = (middle.take() as u32) << 16 | low & 0xFFFF;
    }
    u64::from(high) << 32 | u64::from(middle << 16 | tenth(low))
}

impl Digits for &[u8] {
    #[inline(always)]
    fn is_spent(self) -> bool {
        self.is_empty()
    }

    #[inline(always)]
    fn take(&mut self) -> usize {
        let [digit, rest @ ..] = *self else { return 0 };
        *self = rest;
        usize::from(*digit)
    }
}

/// An integer in radix 2, 8 or 16, which has nothing to round.
#[derive(Clone, Copy)]
pub(super) struct Based {
    pub(super) negative: bool,
    pub(super) magnitude: u64,
    /// The bits of one digit: 1, 3 or 4.
    pub(super) bits: u32,
}

impl Source for Based {
    type Rounded = Self;

    #[inline(always)]
    fn is_negative(self) -> bool {
        self.negative
    }

    #[inline(always)]
    fn round(self, _: i32, _: bool) -> Self {
        self
    }
}

impl Rounded for Based {
    type Digits<'a> = Self;

    #[inline(always)]
    fn digits(&self) -> Option<Self> {
        Some(*self)
    }
}

impl Digits for Based {
    #[inline(always)]
    fn is_spent(self) -> bool {
        self.magnitude == 0
    }

    #[inline(always)]
    fn take(&mut self) -> usize {
        let digit = self.magnitude as usize & !usize::MAX.wrapping_shl(self.bits);
        self.magnitude = self.magnitude.wrapping_shr(self.bits);
        digit
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_division_is_exact() {
        for number in 0..=65_535 {
            let mut short = Short(number);
            assert_eq!((short.take() as u32, short.0), (number % 10, number / 10));
        }
    }

    #[test]
    fn long_division_is_exact() {
        for number in (0..=u32::MAX).step_by(65_521).chain(u32::MAX - 100..=u32::MAX) {
            let mut rest = number;
            assert_eq!((rest.take() as u32, rest), (number % 10, number / 10));
        }
        let large = (0..=u64::MAX).step_by(281_474_976_710_597).chain(u64::MAX - 100..=u64::MAX);
        for number in large.flat_map(|number| [number, number >> 30, number >> 40]) {
            let mut rest = number;
            assert_eq!((rest.take() as u64, rest), (number % 10, number / 10));
        }
    }
}
