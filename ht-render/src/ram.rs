//! Where each SEG/COM bit lives in a chip's display RAM.

use core::ops::Range;

/// The place of every SEG/COM bit in display RAM.
///
/// RAM bit = (SEG − first SEG) × `seg_stride` + COM × `com_stride`, counted from bit 0 of byte 0.
/// With several chips, each one's bytes follow those of the one before, and so do its SEG numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RamMap {
    #[doc(hidden)]
    pub first_seg: u16,
    /// One past the first chip's last SEG.
    #[doc(hidden)]
    pub end_seg: u16,
    #[doc(hidden)]
    pub coms: u16,
    #[doc(hidden)]
    pub seg_stride: u16,
    #[doc(hidden)]
    pub com_stride: u16,
    #[doc(hidden)]
    pub chip_bytes: u16,
    #[doc(hidden)]
    pub chips: u8,
    #[doc(hidden)]
    pub msb_first: bool,
    /// Whether no write can reach the last COM of a chip's last SEG.
    #[doc(hidden)]
    pub lacks_last_bit: bool,
}

impl RamMap {
    /// One chip whose RAM ends with the byte of its last bit.
    #[doc(hidden)]
    pub const fn new(segs: Range<u16>, coms: u16, seg_stride: u16, com_stride: u16) -> Self {
        let mut map = Self {
            first_seg: segs.start,
            end_seg: segs.end,
            coms,
            seg_stride,
            com_stride,
            chip_bytes: 0,
            chips: 1,
            msb_first: false,
            lacks_last_bit: false,
        };
        let last = map.bit(segs.end.saturating_sub(1), coms.saturating_sub(1));
        map.chip_bytes = (last / 8 + 1) as u16;
        map
    }

    /// A map in which the COMs of one SEG lie side by side, as on most LCD controllers.
    pub(crate) const fn by_seg(segs: Range<u16>, coms: u16) -> Self {
        Self::new(segs, coms, coms, 1)
    }

    /// A map with `bytes` for each COM, as on LED controllers.
    pub(crate) const fn by_com(segs: u16, coms: u16, bytes: u16) -> Self {
        let chip_bytes = coms.wrapping_mul(bytes);
        Self { chip_bytes, ..Self::new(0..segs, coms, 1, bytes.wrapping_mul(8)) }
    }

    /// The same with each byte filled from bit 7 down.
    pub(crate) const fn msb_first(self) -> Self {
        Self { msb_first: true, ..self }
    }

    /// The SEG numbers from the first that has RAM to the last. Where a chip's first SEG is not
    /// SEG0, some between one chip and the next have none.
    pub const fn segs(&self) -> Range<u16> {
        self.first_seg..self.end_seg.saturating_mul(self.chips as u16)
    }

    /// The number of commons, which is also the duty's denominator.
    pub const fn coms(&self) -> u16 {
        self.coms
    }

    /// The size of the RAM in bytes.
    pub const fn bytes(&self) -> usize {
        (self.chip_bytes as usize).wrapping_mul(self.chips as usize)
    }

    /// The RAM byte that holds a SEG/COM bit, and the bit's mask in it.
    #[inline]
    pub const fn locate(&self, seg: u16, com: u16) -> Option<(usize, u8)> {
        // Counting chips takes less code than a division, and none for a single one.
        let (mut seg, mut start, mut chips_left) = (seg, 0_usize, self.chips);
        while chips_left > 1 && seg >= self.end_seg {
            seg = seg.wrapping_sub(self.end_seg);
            start = start.wrapping_add(self.chip_bytes as usize);
            chips_left = chips_left.wrapping_sub(1);
        }
        let is_last = seg.wrapping_add(1) == self.end_seg && com.wrapping_add(1) == self.coms;
        let is_inside = seg >= self.first_seg && seg < self.end_seg && com < self.coms;
        if !is_inside || is_last && self.lacks_last_bit {
            return None;
        }
        let bit = self.bit(seg, com);
        let mask = if self.msb_first { 0x80 >> (bit % 8) } else { 1 << (bit % 8) };
        Some((start.wrapping_add(bit as usize / 8), mask))
    }

    const fn bit(&self, seg: u16, com: u16) -> u32 {
        let by_seg = seg.saturating_sub(self.first_seg) as u32 * self.seg_stride as u32;
        by_seg.wrapping_add(com as u32 * self.com_stride as u32)
    }
}
