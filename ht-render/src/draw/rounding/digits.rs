//! A rounded magnitude as a stream of digits.

/// The digits of a whole number, which come off lowest first.
pub trait Digits: Copy {
    /// Whether only zeros are left.
    fn is_zero(self) -> bool;

    /// Removes and returns the lowest digit.
    fn pop(&mut self) -> usize;

    #[inline(always)]
    fn is_odd(mut self) -> bool {
        self.pop() & 1 != 0
    }

    /// Whether these digits, with `zeros` zeros below them, are at least `bound`, which is also
    /// lowest first.
    fn is_at_least(mut self, mut zeros: u8, bound: &[u8]) -> bool {
        let mut reached = true;
        for &limit in bound {
            let digit = if zeros == 0 { self.pop() as u8 } else { 0 };
            zeros = zeros.saturating_sub(1);
            if digit != limit {
                reached = digit > limit;
            }
        }
        reached || !self.is_zero()
    }

    /// Whether a number that has `dropped` some of its decimals is at least `bound`.
    #[inline(always)]
    fn reaches(self, dropped: u8, bound: &Bound<'_>) -> bool {
        self.is_at_least(dropped, bound.digits)
    }
}

/// Where the next range starts, as the digits that would show that.
#[derive(Clone, Copy, Debug)]
pub struct Bound<'a> {
    /// For a number in 32 bits: the least that reaches it with 0, 1, 2… decimals dropped.
    pub in_32_bits: &'a [u32],
    /// For any other: with all decimals, lowest digit first. Empty if there is no other.
    pub digits: &'a [u8],
}

/// At most 65,535. A Cortex-M0 cannot divide, but in this range one multiplication does it.
#[derive(Clone, Copy)]
pub(crate) struct Short(pub(super) u32);

impl Short {
    #[inline(always)]
    pub(super) fn new(number: u32) -> Option<Self> {
        if number >> 16 == 0 { Some(Self(number)) } else { None }
    }

    #[inline(always)]
    pub(crate) fn saturating(number: u64) -> Self {
        Self(number.min(u16::MAX.into()) as u32)
    }
}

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

/// Replaces a number with its `tenth`, and returns the digit that is left over.
#[inline(always)]
fn step(number: &mut u32, tenth: u32) -> usize {
    let digit = number.wrapping_sub(tenth.wrapping_mul(10));
    *number = tenth;
    digit as usize
}

impl Digits for Short {
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0 == 0
    }

    #[inline(always)]
    fn pop(&mut self) -> usize {
        let tenth = short_tenth(self.0);
        step(&mut self.0, tenth)
    }

    #[inline(always)]
    fn reaches(self, dropped: u8, bound: &Bound<'_>) -> bool {
        self.0.reaches(dropped, bound)
    }
}

impl Digits for u32 {
    #[inline(always)]
    fn is_zero(self) -> bool {
        self == 0
    }

    #[inline(always)]
    fn is_odd(self) -> bool {
        self & 1 != 0
    }

    #[inline(always)]
    fn pop(&mut self) -> usize {
        step(self, tenth(*self))
    }

    #[inline(always)]
    fn reaches(self, dropped: u8, bound: &Bound<'_>) -> bool {
        matches!(bound.in_32_bits.get(usize::from(dropped)), Some(&least) if self >= least)
    }
}

impl Digits for u64 {
    #[inline(always)]
    fn is_zero(self) -> bool {
        self == 0
    }

    #[inline(always)]
    fn is_odd(self) -> bool {
        self & 1 != 0
    }

    #[inline(always)]
    fn pop(&mut self) -> usize {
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
        middle = (high.pop() as u32) << 16 | low >> 16;
        low = (middle.pop() as u32) << 16 | low & 0xFFFF;
    }
    u64::from(high) << 32 | u64::from(middle << 16 | tenth(low))
}

impl Digits for &[u8] {
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.is_empty()
    }

    #[inline(always)]
    fn pop(&mut self) -> usize {
        let [digit, rest @ ..] = *self else { return 0 };
        *self = rest;
        usize::from(*digit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_division_is_exact() {
        for number in 0..=65_535 {
            let mut short = Short(number);
            assert_eq!((short.pop() as u32, short.0), (number % 10, number / 10));
        }
    }

    #[test]
    fn long_division_is_exact() {
        for number in (0..=u32::MAX).step_by(65_521).chain(u32::MAX - 100..=u32::MAX) {
            let mut rest = number;
            assert_eq!((rest.pop() as u32, rest), (number % 10, number / 10));
        }
        let large = (0..=u64::MAX).step_by(281_474_976_710_597).chain(u64::MAX - 100..=u64::MAX);
        for number in large.flat_map(|number| [number, number >> 30, number >> 40]) {
            let mut rest = number;
            assert_eq!((rest.pop() as u64, rest), (number % 10, number / 10));
        }
    }
}
