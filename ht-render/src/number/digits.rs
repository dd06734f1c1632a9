//! A rounded magnitude as a stream of decimal digits, and what produces one.

/// Decimal digits, taken lowest first. Once they are spent, zeros follow.
pub trait Digits: Copy {
    fn is_spent(self) -> bool;

    fn take(&mut self) -> usize;

    #[inline(always)]
    fn is_odd(mut self) -> bool {
        self.take() & 1 != 0
    }

    /// Whether these digits, with `zeros` zeros below them, are at least `bound`, which is also
    /// lowest first.
    fn reach(mut self, mut zeros: usize, bound: &[u8]) -> bool {
        let mut reached = true;
        for limit in bound.iter().map(|&limit| usize::from(limit)) {
            let digit = if zeros == 0 { self.take() } else { 0 };
            zeros = zeros.saturating_sub(1);
            if digit != limit {
                reached = digit > limit;
            }
        }
        reached || !self.is_spent()
    }
}

/// A value that can be rounded to any place.
pub trait Source: Copy {
    type Rounded: Rounded;

    fn is_negative(self) -> bool;

    fn is_nan(self) -> bool;

    /// The magnitude × 10^`scale`, as an integer.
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
pub(crate) struct Short(pub(crate) u32);

impl Digits for Short {
    #[inline]
    fn is_spent(self) -> bool {
        self.0 == 0
    }

    #[inline]
    fn take(&mut self) -> usize {
        let tenth = self.0.wrapping_mul(52_429) >> 19;
        let digit = self.0.wrapping_sub(tenth * 10);
        self.0 = tenth;
        digit as usize
    }
}

macro_rules! long_digits {
    ($type:ty, $($shift:literal),*) => {
        impl Digits for $type {
            #[inline]
            fn is_spent(self) -> bool {
                self == 0
            }

            #[inline]
            fn is_odd(self) -> bool {
                self & 1 != 0
            }

            /// Multiplies by 0.8 in binary, 0.1100 1100…, and divides by 8. That is at most 1 too low.
            #[inline]
            fn take(&mut self) -> usize {
                let mut tenth = (*self >> 1) + (*self >> 2);
                $(tenth += tenth >> $shift;)*
                tenth >>= 3;
                let mut digit = (*self as u32).wrapping_sub((tenth as u32).wrapping_mul(10));
                if digit > 9 {
                    digit -= 10;
                    tenth += 1;
                }
                *self = tenth;
                digit as usize
            }
        }
    };
}

long_digits!(u32, 4, 8, 16);
long_digits!(u64, 4, 8, 16, 32);

/// Zeros at the high end count as digits, which is how a rolled-over number keeps them.
impl Digits for &[u8] {
    #[inline]
    fn is_spent(self) -> bool {
        self.is_empty()
    }

    #[inline]
    fn take(&mut self) -> usize {
        self.split_off_first().map_or(0, |&digit| digit.into())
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
        for number in (0..=u64::MAX).step_by(281_474_976_710_597).chain(u64::MAX - 100..=u64::MAX) {
            let mut rest = number;
            assert_eq!((rest.take() as u64, rest), (number % 10, number / 10));
        }
    }
}
