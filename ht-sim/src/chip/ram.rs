//! Display RAM, and where each SEG and COM lies in it.

use std::ops::Range;

use super::Model;

/// The largest RAM of the family: HT16C24 at 1/16 duty.
const CAPACITY: usize = 120;

/// The bytes, with a record of the bits that the host cannot know.
#[derive(Debug)]
pub(super) struct Ram {
    pub(super) bytes: [u8; CAPACITY],
    /// Bits not written since power-on.
    random: [u8; CAPACITY],
    /// Bits upset since they were last written.
    flipped: [u8; CAPACITY],
}

impl Ram {
    pub(super) fn at_power_on(rng: &mut fastrand::Rng) -> Self {
        Self {
            bytes: std::array::from_fn(|_| rng.u8(..)),
            random: [0xFF; CAPACITY],
            flipped: [0; CAPACITY],
        }
    }

    pub(super) fn write(&mut self, index: usize, mask: u8, value: u8) {
        self.bytes[index] = self.bytes[index] & !mask | value & mask;
        self.random[index] &= !mask;
        self.flipped[index] &= !mask;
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

    pub(super) fn flip(&mut self, cell: Cell) {
        self.bytes[cell.index] ^= cell.mask;
        self.flipped[cell.index] ^= cell.mask;
    }

    pub(super) fn is_set(&self, cell: Cell) -> bool {
        self.bytes[cell.index] & cell.mask != 0
    }

    pub(super) fn is_random(&self, cell: Cell) -> bool {
        self.random[cell.index] & cell.mask != 0
    }

    pub(super) fn is_written_up_to(&self, len: usize) -> bool {
        self.random[..len].iter().all(|&bits| bits == 0)
    }
}

/// One bit of RAM, and the crossing that it drives.
#[derive(Debug, Clone, Copy)]
pub(super) struct Cell {
    pub(super) seg: u16,
    pub(super) com: u16,
    index: usize,
    mask: u8,
}

/// A chip's RAM map at one duty.
#[derive(Debug)]
pub(super) struct Map {
    model: Model,
    segs: Range<u16>,
    coms: u16,
}

impl Map {
    pub(super) fn new(model: Model, duty: Option<u8>) -> Self {
        let coms = duty.map_or(4, u16::from);
        // On HT16C21, HT16C23 and HT16C24, commons beyond four take over the first segments.
        let first = coms.saturating_sub(4);
        let segs = match model {
            Model::Ht16c22 | Model::Ht16c22a => 0..44,
            Model::Ht16c21 => first..20,
            Model::Ht16c23 => first..56,
            Model::Ht16c24 => first..72,
            Model::Ht16k33 { .. } => 0..16,
            Model::Ht1629g { .. } => 0..240,
            Model::Ht16220 { .. }
            | Model::Ht1622 { .. }
            | Model::Ht1621 { .. }
            | Model::Tm1621 { .. } => 0..32,
        };
        Self { model, segs, coms }
    }

    /// The size of RAM in bytes.
    pub(super) fn len(&self) -> usize {
        let bits_per_seg = if self.model.is_ht1621() { 4 } else { self.coms };
        self.segs.len() * usize::from(bits_per_seg) / 8
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> {
        let row = move |seg| (0..self.coms).map(move |com| self.cell(seg, com));
        self.segs.clone().flat_map(row)
    }

    fn cell(&self, seg: u16, com: u16) -> Cell {
        let (byte, bit) = match (self.model, self.coms) {
            (Model::Ht16k33 { .. }, _) => (2 * com + seg / 8, seg % 8),
            (Model::Ht1629g { .. }, 1) => (seg / 8, 7 - seg % 8),
            (Model::Ht1629g { .. }, _) => (seg / 4, 7 - 2 * (seg % 4) - com),
            (_, 16) => (2 * (seg - self.segs.start) + com / 8, com % 8),
            (_, 8) => (seg - self.segs.start, com),
            _ => (seg / 2, com + 4 * (seg % 2)),
        };
        Cell { seg, com, index: byte.into(), mask: 1 << bit }
    }
}
