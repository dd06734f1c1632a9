//! Exact rounding in registers, for a number of up to 19 digits.
//!
//! What does not fit the register saturates, and so has too many digits for the field.

use super::digits::{Digits, Short};
use super::long::DigitBuffer;
use super::number::{Class, Number, Unpacked};
use super::{Round, Rule};
use crate::rolled::keep_rolled;

/// The most digits of a number that is rounded into a [`Short`].
pub(crate) const SHORT_DIGITS: usize = 4;
/// The most digits of a number that is rounded into a `u32`.
pub const U32_DIGITS: usize = 9;
/// The most digits of a number that is rounded into a `u64`.
pub(crate) const U64_DIGITS: usize = 19;

/// The largest scale for a float or a `Fixed`: twice an `f32`'s mantissa, times 5³, fits 32 bits.
const LARGEST_SCALE: i32 = 3;

/// How a float or a `Fixed` is scaled, cheapest first. Other values always can be in registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scaling {
    /// Only multiplied, by at most 1,000.
    Multiplied,
    /// Divided at times, as for kilowatts.
    Divided,
    /// By long arithmetic.
    Long,
}

impl Scaling {
    /// The cheapest that is exact at `scale`, for a number of at most `digits` digits.
    pub fn at(scale: i32, truncate: bool, digits: usize) -> Self {
        match scale {
            0..=LARGEST_SCALE => Self::Multiplied,
            // What is divided saturates at 20 digits, and must then be too large for the field.
            ..0 if !truncate && digits as i32 - scale <= U64_DIGITS as i32 => Self::Divided,
            _ => Self::Long,
        }
    }
}

/// A value, to be rounded to at most `DIGITS` digits. A float or a `Fixed` can be rounded at a
/// negative scale only with `DIVIDES`, and then only to the nearest.
#[derive(Clone, Copy)]
pub(crate) struct InRegisters<V, const DIGITS: usize, const DIVIDES: bool>(pub(crate) V);

macro_rules! round {
    ($digits:ident, |$rounded:ident| $narrowed:expr) => {
        impl<V: Copy + Into<Number>, const DIVIDES: bool> Round
            for InRegisters<V, $digits, DIVIDES>
        {
            #[inline(always)]
            fn is_negative(self) -> bool {
                self.0.into().unpack().negative
            }

            #[inline(always)]
            fn round(self, scale: i32, rule: Rule, _: &mut DigitBuffer) -> Option<impl Digits> {
                let $rounded = scaled::<$digits, DIVIDES>(self.0.into().unpack(), scale, rule);
                $narrowed
            }
        }
    };
}

round!(SHORT_DIGITS, |rounded| Short::new(saturate(rounded)));
round!(U32_DIGITS, |rounded| Some(saturate(rounded)));
round!(U64_DIGITS, |rounded| Some(rounded));

#[inline(always)]
pub(crate) fn saturate(number: u64) -> u32 {
    if number >> 32 == 0 { number as u32 } else { u32::MAX }
}

/// The magnitude × 10^`scale`, rounded in the narrowest register that the type and `DIGITS` allow.
#[inline(always)]
fn scaled<const DIGITS: usize, const DIVIDES: bool>(
    value: Unpacked,
    scale: i32,
    rule: Rule,
) -> u64 {
    if matches!(value.class, Class::Exact) {
        let scale = scale.wrapping_sub(value.decimals.into());
        let kept = if value.bits <= 32 {
            drop_digits(value.mantissa as u32, false, scale, rule)
        } else {
            drop_digits(value.mantissa, false, scale, rule)
        };
        if DIGITS <= U32_DIGITS {
            let kept = saturate(kept);
            u64::from(if scale > 0 { add_zeros_32(kept, scale) } else { kept })
        } else if scale > 0 {
            add_zeros_64(kept, scale)
        } else {
            kept
        }
    } else if DIVIDES && scale < 0 {
        divided(value.mantissa, value.twos, scale, rule.half_up)
    } else if DIGITS <= U32_DIGITS && u32::from(value.bits) <= f32::MANTISSA_DIGITS {
        multiplied_32::<DIGITS>(value, scale, rule).into()
    } else {
        multiplied_64::<DIGITS>(value, scale, rule)
    }
}

macro_rules! arithmetic {
    ($multiplied:ident, $add_zeros:ident in $word:ty) => {
        /// A float or a `Fixed` × 10^`scale`, which is the mantissa × 5^`scale` and a shift.
        #[inline(always)]
        fn $multiplied<const DIGITS: usize>(value: Unpacked, scale: i32, rule: Rule) -> $word {
            const BITS: i32 = <$word>::BITS as i32;
            const FIVES: u32 = u32::from_le_bytes([1, 5, 25, 125]);

            let is_float = !matches!(value.class, Class::Fixed);
            let fives = <$word>::from(FIVES.wrapping_shr((scale as u32) << 3) as u8);
            let product = (value.mantissa as $word).wrapping_mul(fives);
            let right = value.twos.wrapping_add(scale).wrapping_neg();
            if right >= BITS {
                return 0;
            }
            if right <= 0 {
                // A float with no fraction left has at least a quarter as many digits as bits.
                let can_fit = !is_float || DIGITS > usize::from(value.bits) / 4;
                let left = right.unsigned_abs();
                let whole = product.wrapping_shl(left);
                let kept = right > -BITS && whole.wrapping_shr(left) == product;
                return if can_fit && kept { whole } else { <$word>::MAX };
            }
            // Adding just under a half rounds a tie down, and adding one more rounds it up.
            let right = right as u32;
            let tie_up = product.wrapping_shr(right) & 1 | <$word>::from(rule.half_up);
            let under_half = (1 as $word).wrapping_shl(right.wrapping_sub(1)).wrapping_sub(1);
            let nearest = product.wrapping_add(tie_up).wrapping_add(under_half).wrapping_shr(right);
            if !rule.truncate {
                return nearest;
            }
            // All up to halfway to the next float converts back to this one, and so counts as it.
            let slack = if is_float { fives } else { 0 };
            let last = (product << 1).wrapping_add(slack).wrapping_shr(right) >> 1;
            if last < nearest { last } else { nearest }
        }

        /// Appends one zero or more.
        #[inline(never)]
        fn $add_zeros(mut number: $word, mut zeros: i32) -> $word {
            loop {
                let has_room = number >> (<$word>::BITS - 4) == 0;
                number = if has_room { number.wrapping_mul(10) } else { <$word>::MAX };
                zeros = zeros.wrapping_sub(1);
                if zeros == 0 {
                    return number;
                }
                keep_rolled();
            }
        }
    };
}

arithmetic!(multiplied_32, add_zeros_32 in u32);
arithmetic!(multiplied_64, add_zeros_64 in u64);

/// `mantissa` × 2^`twos` × 10^`scale` to the nearest, for a negative `scale`. It saturates from
/// 2⁶⁴ on, before the division.
fn divided(mantissa: u64, twos: i32, scale: i32, half_up: bool) -> u64 {
    let by = twos.unsigned_abs();
    let (whole, inexact) = match twos {
        ..=-64 => return 0,
        -63..0 => (mantissa.wrapping_shr(by), mantissa.wrapping_shl(by.wrapping_neg()) != 0),
        0..64 if mantissa.wrapping_shl(by).wrapping_shr(by) == mantissa => {
            (mantissa.wrapping_shl(by), false)
        }
        _ => return u64::MAX,
    };
    drop_digits(whole, inexact, scale, Rule { truncate: false, half_up })
}

/// Rounds off as many digits as `scale` is below 0. The number may have an `inexact` rest below them.
#[inline(always)]
fn drop_digits<M: Digits + Into<u64>>(
    mut number: M,
    inexact: bool,
    mut scale: i32,
    rule: Rule,
) -> u64 {
    // The highest digit that is dropped, and something other than 0 if anything below it is.
    let (mut guard, mut below) = (0, usize::from(inexact));
    while scale < 0 {
        below |= guard;
        (guard, scale) = (number.pop(), scale.wrapping_add(1));
    }
    // A 5 is a tie only with nothing below it. From 6 on, the sum carries.
    let past_tie = usize::from(rule.half_up || below | usize::from(number.is_odd()) != 0);
    let up = if rule.truncate { 0 } else { guard.wrapping_add(past_tie).wrapping_add(16 - 6) >> 4 };
    number.into().wrapping_add(up as u64)
}

/// The digits of an exact value at some scale, however many: `whole`, with `zeros` zeros below it.
#[derive(Clone, Copy)]
pub(crate) struct Padded {
    whole: u64,
    zeros: i32,
}

impl Padded {
    /// `magnitude` × 10^`scale`, rounded.
    #[inline(always)]
    pub(crate) fn new(magnitude: u64, scale: i32, rule: Rule) -> Self {
        Self { whole: drop_digits(magnitude, false, scale, rule), zeros: scale }
    }
}

impl Digits for Padded {
    #[inline(always)]
    fn is_zero(self) -> bool {
        self.whole == 0
    }

    #[inline(always)]
    fn pop(&mut self) -> usize {
        self.zeros = self.zeros.wrapping_sub(1);
        if self.zeros < 0 { self.whole.pop() } else { 0 }
    }
}
