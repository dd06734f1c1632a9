//! The contents of one transfer.

use core::ops::Range;

use heapless::Vec;

use crate::drive::plan::LONGEST_RUN;
use crate::rolled::keep_rolled;

/// The bytes of one transfer, which a backend writes and a bus sends.
///
/// It holds 128 bytes: the longest run that a flush asks for, and eight more.
///
/// ```
/// let mut packet = ht_render::bus::Packet::new();
/// packet.push(0x80);
/// packet.extend(&[1, 2]);
/// assert_eq!(packet.bytes(), [0x80, 1, 2]);
/// ```
#[derive(Clone, Debug, Default)]
#[repr(C)]
pub struct Packet {
    /// The low bits of the last byte that are not part of the message, on the three-wire bus.
    spare: usize,
    bytes: Vec<u8, { Packet::CAPACITY }>,
}

impl Packet {
    pub(crate) const CAPACITY: usize = LONGEST_RUN + 8;

    /// An empty packet.
    #[inline(always)]
    pub const fn new() -> Self {
        Self { bytes: Vec::new(), spare: 0 }
    }

    /// Adds a byte, if there is room.
    #[inline(always)]
    pub fn push(&mut self, byte: u8) {
        self.bytes.push(byte).ok();
    }

    /// Adds bytes, as far as there is room.
    #[inline(always)]
    pub fn extend(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.push(byte);
        }
    }

    /// What has been added.
    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn of(bytes: &[u8]) -> Self {
        let mut packet = Self::new();
        packet.extend(bytes);
        packet
    }

    /// Adds some bytes of RAM. On a Cortex-M0 this is smaller than `extend` with a checked slice.
    #[inline(always)]
    pub(crate) fn push_run(&mut self, ram: &[u8], run: Range<usize>) {
        for index in run {
            let Some(&byte) = ram.get(index) else { break };
            self.push(byte);
            keep_rolled();
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.bytes.clear();
    }

    /// Adds a byte whose low `spare` bits are padding, for a bus that can leave them out.
    #[inline(always)]
    pub(crate) fn push_last(&mut self, byte: u8, spare: usize) {
        self.push(byte);
        self.spare = spare;
    }

    /// Adds nine bits, highest first, in place of the padding. The new padding is zeros.
    pub(crate) fn push_nine(&mut self, bits: u16) {
        let spare = if self.is_empty() { 0 } else { self.spare % 8 };
        // The bits that go into the last byte, into one more, and into a third if none were spare.
        let [_, last, next, third] =
            (u32::from(bits) << 7).wrapping_shl(spare as u32).to_be_bytes();
        if let Some(byte) = self.bytes.last_mut() {
            *byte |= last;
        }
        self.push_last(next, spare.wrapping_sub(1));
        if spare == 0 {
            self.push_last(third, 7);
        }
    }

    /// The length of the message in bits, without the padding.
    #[inline(always)]
    pub(crate) fn bit_count(&self) -> usize {
        (self.bytes.len() << 3).saturating_sub(self.spare)
    }
}
