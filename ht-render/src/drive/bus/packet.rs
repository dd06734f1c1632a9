//! A buffer for one transfer.

use heapless::Vec;

use crate::drive::plan::LONGEST_RUN;

/// A buffer for the bytes of one transfer.
///
/// It holds 128 bytes: the longest run that a flush asks for, and eight more.
///
/// ```
/// let mut packet = ht_render::bus::Packet::new();
/// packet.push(0x80);
/// packet.extend(&[1, 2]);
/// assert_eq!(packet.bytes(), [0x80, 1, 2]);
/// ```
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Packet {
    /// The low bits of the last byte that are only padding, on the three-wire bus.
    pub(super) spare: usize,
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

    /// Adds a byte whose low `spare` bits are padding, for a bus that can leave them out.
    #[inline(always)]
    pub(super) fn push_last(&mut self, byte: u8, spare: usize) {
        self.push(byte);
        self.spare = spare;
    }
}

impl Default for Packet {
    #[inline(always)]
    fn default() -> Self {
        Self::new()
    }
}
