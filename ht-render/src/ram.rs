//! Where each SEG/COM bit lives in a chip's display RAM.

use core::ops::Range;

/// The place of every SEG/COM bit in display RAM.
///
/// RAM bit = (SEG − first SEG) × `seg_stride` + COM × `com_stride`, counted from bit 0 of byte 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RamMap {
    #[doc(hidden)]
    pub first_seg: u16,
    #[doc(hidden)]
    pub end_seg: u16,
    #[doc(hidden)]
    pub coms: u16,
    #[doc(hidden)]
    pub seg_stride: u16,
    #[doc(hidden)]
    pub com_stride: u16,
    #[doc(hidden)]
    pub msb_first: bool,
}

impl RamMap {
    /// A map in which the COMs of one SEG lie side by side, as on most LCD controllers.
    pub(crate) const fn by_seg(segs: Range<u16>, coms: u16, seg_stride: u16) -> Self {
        Self {
            first_seg: segs.start,
            end_seg: segs.end,
            coms,
            seg_stride,
            com_stride: 1,
            msb_first: false,
        }
    }

    /// The SEG numbers that have RAM.
    pub const fn segs(&self) -> Range<u16> {
        self.first_seg..self.end_seg
    }

    /// The number of commons, which is also the duty's denominator.
    pub const fn coms(&self) -> u16 {
        self.coms
    }

    /// The size of the RAM in bytes.
    pub const fn bytes(&self) -> usize {
        let last = self.bit(self.end_seg.saturating_sub(1), self.coms.saturating_sub(1));
        last as usize / 8 + 1
    }

    /// The RAM byte that holds a SEG/COM bit, and the bit's mask in it.
    #[inline]
    pub const fn locate(&self, seg: u16, com: u16) -> Option<(usize, u8)> {
        if seg < self.first_seg || seg >= self.end_seg || com >= self.coms {
            return None;
        }
        let bit = self.bit(seg, com);
        let mask = if self.msb_first { 0x80 >> (bit % 8) } else { 1 << (bit % 8) };
        Some((bit as usize / 8, mask))
    }

    const fn bit(&self, seg: u16, com: u16) -> u32 {
        let by_seg = seg.saturating_sub(self.first_seg) as u32 * self.seg_stride as u32;
        by_seg.wrapping_add(com as u32 * self.com_stride as u32)
    }
}
