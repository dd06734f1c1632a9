//! The contents of one transfer.

use heapless::Vec;

use crate::flush::LONGEST_RUN;

/// The bytes of one transfer, which a backend writes and a bus sends.
///
/// It holds 128 bytes: the longest run that a flush asks for, and eight more.
#[derive(Clone, Debug, Default)]
#[repr(C)]
pub struct Packet {
    /// The low bits of the last byte that are not part of the message, after `push_bits`.
    spare: u8,
    bytes: Vec<u8, { LONGEST_RUN + 8 }, u8>,
}

impl Packet {
    /// An empty packet.
    #[inline]
    pub const fn new() -> Self {
        Self { bytes: Vec::new(), spare: 0 }
    }

    /// Adds a byte, if there is room.
    #[inline]
    pub fn push(&mut self, byte: u8) {
        self.bytes.push(byte).ok();
    }

    /// Adds bytes, as far as there is room.
    #[inline]
    pub fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.push(byte));
    }

    /// What has been added.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.bytes.clear();
    }

    /// Adds the low `count` bits of `bits`, highest first: 1 to 16 of them.
    pub(crate) fn push_bits(&mut self, bits: u16, count: u8) {
        let spare = if self.is_empty() { 0 } else { self.spare % 8 };
        // They start where the last byte's message ends, which is bit 24 plus what is spare.
        let mut rest = u32::from(bits) << (16 - count) << 8 << spare;
        if let Some(last) = self.bytes.last_mut() {
            *last |= (rest >> 24) as u8;
        }
        self.spare = spare;
        while self.spare < count {
            rest <<= 8;
            self.push((rest >> 24) as u8);
            self.spare += 8;
        }
        self.spare -= count;
    }

    /// Fills the spare bits from the top of `padding`, for a bus that sends whole bytes.
    pub(crate) fn pad(&mut self, padding: u8) {
        if let Some(last) = self.bytes.last_mut() {
            *last |= (u16::from(padding) << (self.spare % 8) >> 8) as u8;
        }
    }

    /// The bits of the message, without the padding.
    pub(crate) fn bits(&self) -> impl Iterator<Item = bool> {
        let count = (8 * self.bytes.len()).saturating_sub(self.spare.into());
        (0..count).map(|bit| self.bytes.get(bit / 8).is_some_and(|byte| byte << (bit % 8) >= 0x80))
    }
}
