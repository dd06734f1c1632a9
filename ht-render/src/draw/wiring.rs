//! The shapes that compiled wiring takes: masks, the grid of SEG by COM, and pixels.
//!
//! Tables come from the layout compiler and always lie inside the RAM. They are still read with
//! `get`, so that no panic is linked.

use core::ops::Range;

use crate::draw::fit::Fit;
use crate::ram::RamMap;
use crate::rolled::keep_rolled;

/// Some bits of one RAM byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Mask {
    /// Its index in the RAM.
    pub byte: u16,
    /// A one for each of the bits.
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

/// Sets the bits of `masks`.
#[inline(never)]
pub fn light(ram: &mut [u8], masks: &[Mask]) {
    for mask in masks {
        mask.apply(ram, true);
        keep_rolled();
    }
}

/// Clears the bits of `masks`.
#[inline(never)]
pub fn turn_off(ram: &mut [u8], masks: &[Mask]) {
    for mask in masks {
        mask.apply(ram, false);
        keep_rolled();
    }
}

/// Whether all the bits of `masks` are set.
#[inline(always)]
pub fn is_lit(ram: &[u8], masks: &[Mask]) -> bool {
    let is_set =
        |mask: &Mask| ram.get(usize::from(mask.byte)).is_some_and(|byte| !byte & mask.bits == 0);
    match masks {
        [only] => is_set(only),
        _ => masks.iter().all(is_set),
    }
}

/// [`light`] or [`turn_off`] for masks that are usually a constant: a lone one then needs no table.
#[inline(always)]
pub fn switch(ram: &mut [u8], masks: &[Mask], on: bool) {
    match masks {
        [] => {}
        [only] => only.apply(ram, on),
        _ if on => light(ram, masks),
        _ => turn_off(ram, masks),
    }
}

/// The bytes from the first to the last of `masks`, which are in order, that have changed.
pub fn changed(frame: &[u8], sent: &[u8], masks: &[Mask]) -> Range<usize> {
    let mut span = 0..0;
    for mask in masks {
        let byte = usize::from(mask.byte);
        if let (Some(new), Some(old)) = (frame.get(byte), sent.get(byte))
            && *new != *old
        {
            span = if span.end == 0 { byte } else { span.start }..byte.wrapping_add(1);
        }
    }
    span
}

/// All the bits of a panel, by SEG and COM.
#[derive(Clone, Copy, Debug)]
pub struct Grid<'a> {
    /// Where each bit lies in the RAM.
    pub map: RamMap,
    /// The bits that nothing may turn off.
    pub always_on: &'a [Mask],
}

impl Grid<'_> {
    /// A frame's `set_bit`.
    #[inline]
    pub fn set(&self, ram: &mut [u8], seg: u16, com: u16, on: bool) -> Fit {
        let Some((byte, bits)) = self.map.locate(seg, com) else {
            return Fit::LostCharacters;
        };
        Mask { byte: byte as u16, bits }.apply(ram, on);
        switch(ram, self.always_on, true);
        Fit::Shown
    }

    /// Lights one bit and turns off all others, even those that are always on.
    pub fn light_only(&self, ram: &mut [u8], seg: u16, com: u16) -> Fit {
        ram.fill(0);
        Self { always_on: &[], ..*self }.set(ram, seg, com, true)
    }

    /// Whether a bit is lit, if the chip has it.
    #[inline]
    pub fn get(&self, ram: &[u8], seg: u16, com: u16) -> Option<bool> {
        let (byte, bits) = self.map.locate(seg, com)?;
        Some(ram.get(byte)? & bits != 0)
    }
}

/// Which bits each pixel of a canvas owns.
#[derive(Clone, Copy, Debug)]
pub struct Pixels<'a> {
    /// In pixels.
    pub width: u16,
    /// Each row's first column that has a segment, and its entries from there to the last. An entry is
    /// the number of a RAM bit, [`GROUP`](Self::GROUP) plus an index, or [`NONE`](Self::NONE).
    pub rows: &'a [(u16, &'a [u16])],
    /// The bits of the pixels that own more than one.
    pub groups: &'a [&'a [Mask]],
}

impl Pixels<'_> {
    /// The entry for the first of `groups`.
    pub const GROUP: u16 = 0x8000;
    /// The entry for a pixel with no segment.
    pub const NONE: u16 = u16::MAX;
}
