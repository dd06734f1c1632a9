//! The shapes that compiled wiring takes: masks for what is fixed, lanes for glyphs, and pixels.
//!
//! Tables come from the layout compiler and always lie inside the RAM. They are still read with
//! `get`, so that no panic is linked.

use crate::{Fit, RamMap};

/// Some bits of one RAM byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mask {
    pub byte: u16,
    pub bits: u8,
}

impl Mask {
    #[inline(always)]
    pub(crate) fn apply(&self, ram: &mut [u8], on: bool) {
        if let Some(byte) = ram.get_mut(usize::from(self.byte)) {
            *byte = if on { *byte | self.bits } else { *byte & !self.bits };
        }
    }
}

#[inline]
pub(crate) fn light(ram: &mut [u8], masks: &[Mask]) {
    masks.iter().for_each(|mask| mask.apply(ram, true));
}

#[inline]
pub(crate) fn put_out(ram: &mut [u8], masks: &[Mask]) {
    masks.iter().for_each(|mask| mask.apply(ram, false));
}

/// A loop up to a constant, written out if it is short. A compiler that optimises for size keeps
/// loops, though wiring in line takes about as much flash as its table would, and runs far faster.
macro_rules! unroll {
    (for $index:ident in ..$end:expr => $body:block) => {
        unroll!($index, $end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23)
    };
    ($index:ident, $end:expr, $body:block, $($value:literal)*) => {
        // Unoptimised, every copy would stay.
        if cfg!(debug_assertions) || $end > [$($value),*].len() {
            for $index in 0..$end $body
        } else {
            $(let $index: usize = $value;
            if $index < $end $body)*
        }
    };
}

pub(crate) use unroll;

/// [`switch`] for `masks` that are a constant.
#[inline(always)]
pub(crate) fn unrolled(ram: &mut [u8], masks: &[Mask], on: bool) {
    unroll!(for index in ..masks.len() => {
        if let Some(mask) = masks.get(index) {
            mask.apply(ram, on);
        }
    });
}

#[inline]
pub fn switch(ram: &mut [u8], masks: &[Mask], on: bool) {
    if on { light(ram, masks) } else { put_out(ram, masks) }
}

/// Lights one of `options`, or none, and puts out the rest.
#[inline]
pub fn choose(ram: &mut [u8], options: &[&[Mask]], chosen: Option<usize>) {
    options.iter().for_each(|option| put_out(ram, option));
    // Last, since options may have pieces in common.
    if let Some(option) = chosen.and_then(|index| options.get(index)) {
        light(ram, option);
    }
}

/// All the bits of a panel, by SEG and COM.
#[derive(Clone, Copy, Debug)]
pub struct Grid<'a> {
    pub map: RamMap,
    pub always_on: &'a [Mask],
}

impl Grid<'_> {
    #[inline]
    pub fn set(&self, ram: &mut [u8], seg: u16, com: u16, on: bool) -> Fit {
        let Some((byte, bits)) = self.map.locate(seg, com) else {
            return Fit::LostCharacters;
        };
        switch(ram, &[Mask { byte: byte as u16, bits }], on);
        light(ram, self.always_on);
        Fit::Shown
    }

    pub fn light_only(&self, ram: &mut [u8], seg: u16, com: u16) -> Fit {
        ram.fill(0);
        Self { always_on: &[], ..*self }.set(ram, seg, com, true)
    }

    #[inline]
    pub fn get(&self, ram: &[u8], seg: u16, com: u16) -> Option<bool> {
        let (byte, bits) = self.map.locate(seg, com)?;
        Some(ram.get(byte)? & bits != 0)
    }
}

/// One RAM byte of a digit, with what each glyph lights in it. Digits wired alike point to the
/// same `glyphs`.
#[derive(Debug)]
pub struct Lane<'a, T: ?Sized> {
    pub glyphs: &'a T,
    pub byte: u16,
}

/// Draws a glyph on a digit. A glyph that the digit cannot draw has no bits, and gives `false`.
#[inline(always)]
pub(crate) fn draw<T>(ram: &mut [u8], digit: &[Lane<'_, T>], glyph: usize) -> bool
where
    T: AsRef<[u8]> + ?Sized,
{
    let mut drawn = 0;
    for lane in digit {
        let byte = ram.get_mut(usize::from(lane.byte));
        if let (Some(byte), Some(bits)) = (byte, lane.glyphs.as_ref().get(glyph)) {
            *byte |= bits;
            drawn |= bits;
        }
    }
    drawn != 0
}

/// A row of digits. Each has the same number of lanes, so a digit needs no table of its own.
#[derive(Debug)]
pub struct Row<'a, T: ?Sized> {
    pub lanes: &'a [Lane<'a, T>],
    /// At least 1.
    pub per_digit: usize,
}

impl<'a, T: ?Sized> Row<'a, T> {
    #[inline(always)]
    pub(crate) fn digit(&self, index: usize) -> Option<&'a [Lane<'a, T>]> {
        // A checked product would link a 64-bit multiplication on a Cortex-M0.
        let first = usize::from(u16::try_from(index).ok()?).wrapping_mul(self.per_digit);
        self.lanes.get(first..)?.get(..self.per_digit)
    }
}

impl<T: ?Sized> Clone for Row<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Row<'_, T> {}

/// Which bits each pixel of a canvas owns.
#[derive(Clone, Copy, Debug)]
pub struct Pixels<'a> {
    pub width: u16,
    /// Each row's first column that has a segment, and its cells from there to the last. A cell is
    /// the number of a RAM bit, [`GROUP`](Self::GROUP) plus an index, or [`NONE`](Self::NONE).
    pub rows: &'a [(u16, &'a [u16])],
    /// The bits of the pixels that own more than one.
    pub groups: &'a [&'a [Mask]],
}

impl Pixels<'_> {
    pub const GROUP: u16 = 0x8000;
    pub const NONE: u16 = u16::MAX;
}
