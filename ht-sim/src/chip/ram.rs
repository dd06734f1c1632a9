//! Display RAM, and the crossings that its bits drive.

use std::ops::Range;

/// The largest RAM: HT16C24 at 1/16 duty.
pub(super) const CAPACITY: usize = 120;

/// The bytes, with a record of the bits that the host cannot know.
#[derive(Debug, Clone)]
pub(super) struct Ram {
    pub(super) bytes: [u8; CAPACITY],
    /// Bits not written since power-on.
    pub(super) random: [u8; CAPACITY],
    /// Bits upset since they were last written.
    flipped: [u8; CAPACITY],
    /// Bits written since someone last cleared this.
    pub(super) recent: [u8; CAPACITY],
}

impl Ram {
    pub(super) const UNWRITTEN: Self = Self {
        bytes: [0; CAPACITY],
        random: [0xFF; CAPACITY],
        flipped: [0; CAPACITY],
        recent: [0; CAPACITY],
    };

    pub(super) fn scramble(&mut self, rng: &mut fastrand::Rng) {
        self.bytes.fill_with(|| rng.u8(..));
    }

    pub(super) fn write(&mut self, index: usize, mask: u8, value: u8) {
        self.bytes[index] = self.bytes[index] & !mask | value & mask;
        self.random[index] &= !mask;
        self.flipped[index] &= !mask;
        self.recent[index] |= mask;
    }

    /// A write that a real chip may or may not carry out, so it makes no random bit known.
    ///
    /// Returns whether it changed a bit that the host had written.
    pub(super) fn write_perhaps(&mut self, index: usize, mask: u8, value: u8) -> bool {
        let known = mask & !self.random[index] & !self.flipped[index];
        let changed = (self.bytes[index] ^ value) & known;
        self.bytes[index] ^= changed;
        changed != 0
    }

    /// The bytes stay, but the host can no longer rely on them.
    pub(super) fn forget(&mut self) {
        self.random = Self::UNWRITTEN.random;
    }

    pub(super) fn flip(&mut self, bit: RamBit) {
        self.bytes[bit.index] ^= bit.mask;
        self.flipped[bit.index] ^= bit.mask;
    }

    pub(super) fn is_set(&self, bit: RamBit) -> bool {
        self.bytes[bit.index] & bit.mask != 0
    }

    pub(super) fn is_random(&self, bit: RamBit) -> bool {
        self.random[bit.index] & bit.mask != 0
    }

    /// What these bits make of the glass.
    pub(super) fn crossings(&self, map: Vec<RamBit>) -> Vec<Crossing> {
        let crossing = |bit @ RamBit { seg, com, .. }| Crossing {
            seg,
            com,
            lit: self.is_set(bit),
            random: self.is_random(bit),
        };
        map.into_iter().map(crossing).collect()
    }

    /// The bytes that `map` reaches, and at least `min_len`, with zeros for the bits that it lacks.
    pub(super) fn image(&self, map: &[RamBit], min_len: usize) -> Vec<u8> {
        let len = map.iter().map(|bit| bit.index + 1).fold(min_len, usize::max);
        let mut image = vec![0; len];
        for bit in map {
            image[bit.index] |= self.bytes[bit.index] & bit.mask;
        }
        image
    }
}

/// One bit of RAM, and the crossing that it drives.
#[derive(Debug, Clone, Copy)]
pub(super) struct RamBit {
    pub(super) seg: u16,
    pub(super) com: u16,
    pub(super) index: usize,
    pub(super) mask: u8,
}

impl RamBit {
    pub(super) fn new(seg: u16, com: u16, (byte, bit): (u16, u16)) -> Self {
        Self { seg, com, index: byte.into(), mask: 1 << bit }
    }

    /// Every crossing, with the byte and the bit that `locate` gives for its SEG and COM.
    pub(super) fn grid(
        segs: Range<u16>,
        coms: u16,
        locate: impl Fn(u16, u16) -> (u16, u16),
    ) -> Vec<Self> {
        let crossings = segs.flat_map(|seg| (0..coms).map(move |com| (seg, com)));
        crossings.map(|(seg, com)| Self::new(seg, com, locate(seg, com))).collect()
    }
}

/// A crossing as the glass shows it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Crossing {
    pub(super) seg: u16,
    pub(super) com: u16,
    pub(super) lit: bool,
    /// It follows a bit that was not written since power-on.
    pub(super) random: bool,
}

impl Crossing {
    /// The same crossing, lit whatever RAM holds.
    pub(super) fn forced_on(self) -> Self {
        Self { lit: true, random: false, ..self }
    }
}
