//! Segment codes: what stands between a value and the RAM.
//!
//! A segment code, or code for short, holds what one digit is to show, with one bit for each of its
//! strokes and marks. Numbers and text are first *spelled* into one code for each digit, by rules
//! that know no wiring. The field's painter, which knows only the wiring, then *paints* those into
//! the RAM.

use core::fmt::Debug;
use core::ops::{BitAnd, BitOr, BitOrAssign, BitXor};

use crate::draw::wiring::Mask;

/// An integer that is wide enough for a segment code.
pub trait SegmentCode:
    Copy
    + Debug
    + Eq
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitOrAssign
    + BitXor<Output = Self>
    + 'static
{
    /// Nothing lit.
    const BLANK: Self;

    /// The eight bits from bit `first` up. Bits that it lacks are zeros.
    fn byte(self, first: i8) -> u8;

    /// Whether it has any of these bits.
    #[inline(always)]
    fn has(self, any: Self) -> bool {
        self & any != Self::BLANK
    }
}

macro_rules! segment_codes {
    ($($type:ty),*) => {$(
        impl SegmentCode for $type {
            const BLANK: Self = 0;

            #[inline(always)]
            fn byte(self, first: i8) -> u8 {
                let by = first.unsigned_abs().into();
                if first < 0 { (self as u8).wrapping_shl(by) } else { self.checked_shr(by).unwrap_or(0) as u8 }
            }
        }
    )*};
}

segment_codes!(u8, u16, u32, u64);

/// A table for each digit of a field.
#[derive(Debug)]
pub struct PerDigit<'a, T: ?Sized> {
    /// That of a digit with no entry in `each`.
    pub usual: &'a T,
    /// From the left; empty if every digit has the usual one.
    pub each: &'a [&'a T],
}

impl<T: ?Sized> Clone for PerDigit<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for PerDigit<'_, T> {}

impl<'a, T: ?Sized> PerDigit<'a, T> {
    /// The table of a digit, counted from 0 at the left.
    #[inline(always)]
    pub fn of(&self, digit: usize) -> &'a T {
        match self.each.get(digit) {
            Some(own) => own,
            None => self.usual,
        }
    }
}

/// Some bits of a segment code that lie in one RAM byte, and where they lie in it.
#[derive(Clone, Copy, Debug)]
pub struct Wire {
    /// The bits in the RAM.
    pub mask: Mask,
    /// The bit of the code that lines up with bit 0 of the RAM byte.
    pub first: i8,
}

/// Lights or turns off the RAM bits that a code stands for. `panel!` writes this out for whole fields.
pub fn paint(ram: &mut [u8], wires: &[Wire], code: impl SegmentCode, on: bool) {
    for &Wire { mask, first } in wires {
        Mask { bits: mask.bits & code.byte(first), ..mask }.apply(ram, on);
    }
}

#[inline(always)]
pub(crate) fn clear<C: SegmentCode>(codes: &mut [C]) {
    for code in codes {
        *code = C::BLANK;
    }
}

/// Adds bits to a digit's code, if the field has that digit.
#[inline(always)]
pub(crate) fn add<C: SegmentCode>(codes: &mut [C], digit: usize, bits: C) {
    if let Some(code) = codes.get_mut(digit) {
        *code |= bits;
    }
}

/// An entry of a table of codes or glyphs, which is blank past its end.
#[inline(always)]
pub(crate) fn or_blank<C: SegmentCode>(table: &[C], index: usize) -> C {
    match table.get(index) {
        Some(&entry) => entry,
        None => C::BLANK,
    }
}
