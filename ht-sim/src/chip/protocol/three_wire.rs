//! The framing of the three-wire bus: an ID, then commands, or an address and nibbles.

use crate::chip::device::Device;
use crate::chip::violation::Violation;
use crate::chip::wiring::Line;

/// The RAM that the frames reach.
#[derive(Debug, Clone, Copy)]
pub(in crate::chip) struct Nibbles {
    pub(in crate::chip) count: usize,
    pub(in crate::chip) address_bits: u8,
    pub(in crate::chip) can_be_read: bool,
}

/// Follows one transfer, from the fall of chip select to its rise.
#[derive(Debug)]
pub(in crate::chip) struct ThreeWire {
    nibbles: Nibbles,
    phase: Phase,
    /// The bits of the current word so far, the first highest, and their number.
    word: u16,
    count: u8,
    /// The current nibble. It counts on past the end of RAM, which is how that is noticed.
    address: usize,
    /// The bits of that nibble that have been read.
    bits_read: u8,
}

/// What the next word is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Phase {
    Id,
    Command,
    WriteAddress,
    ReadAddress,
    Write,
    Read,
    Ignored,
}

impl Phase {
    /// The WR clocks in one word.
    fn width(self, address_bits: u8) -> u8 {
        match self {
            Self::Id => 3,
            Self::Command => 9,
            Self::WriteAddress | Self::ReadAddress => address_bits,
            Self::Write => 4,
            Self::Read | Self::Ignored => 1,
        }
    }
}

impl ThreeWire {
    pub(in crate::chip) fn new(nibbles: Nibbles) -> Self {
        Self { nibbles, phase: Phase::Id, word: 0, count: 0, address: 0, bits_read: 0 }
    }

    /// Takes a bit, and returns the command that it completes.
    pub(in crate::chip) fn latch(&mut self, device: &mut Device, bit: bool) -> Option<u8> {
        self.word = self.word << 1 | u16::from(bit);
        self.count += 1;
        if self.count < self.phase.width(self.nibbles.address_bits) {
            return None;
        }
        let command = (self.phase == Phase::Command).then_some((self.word >> 1) as u8);
        let next = self.take_word(device);
        self.phase = device.judge(next).unwrap_or(Phase::Ignored);
        (self.word, self.count) = (0, 0);
        command
    }

    /// Returns the bit that the chip drives from this edge on, if any.
    pub(in crate::chip) fn clock_fell(&mut self, device: &mut Device, clock: Line) -> Option<bool> {
        if clock != Line::Rd || self.phase == Phase::Ignored {
            return None;
        }
        let bit = self.read_bit(device);
        device.judge(bit)
    }

    /// An unfinished command is dropped, but an unfinished nibble may be half written.
    pub(in crate::chip) fn finish(&mut self, device: &mut Device) {
        if self.phase == Phase::Write && self.count > 0 {
            self.store(device);
        }
        *self = Self::new(self.nibbles);
    }

    fn take_word(&mut self, device: &mut Device) -> Result<Phase, Violation> {
        let low_byte = self.word as u8;
        match self.phase {
            Phase::Id => match low_byte {
                0b100 => Ok(Phase::Command),
                0b101 => Ok(Phase::WriteAddress),
                0b110 if self.nibbles.can_be_read => Ok(Phase::ReadAddress),
                0b110 => Err(Violation::WriteOnly),
                id => Err(Violation::UnknownId(id)),
            },
            Phase::Command => Ok(Phase::Command),
            Phase::WriteAddress => self.seek(low_byte).map(|()| Phase::Write),
            Phase::ReadAddress => self.seek(low_byte).map(|()| Phase::Read),
            // Read-modify-write reads all of a nibble or none of it.
            Phase::Write if matches!(self.bits_read, 0 | 4) => {
                self.store(device);
                self.step();
                Ok(Phase::Write)
            }
            Phase::Write | Phase::Read => Err(Violation::ClockOutOfTurn),
            Phase::Ignored => Ok(Phase::Ignored),
        }
    }

    fn seek(&mut self, address: u8) -> Result<(), Violation> {
        self.address = address.into();
        if self.address >= self.nibbles.count {
            return Err(Violation::AddressOutOfRange(address));
        }
        Ok(())
    }

    fn step(&mut self) {
        self.address += 1;
        self.bits_read = 0;
    }

    fn store(&self, device: &mut Device) {
        let nibble = self.address % self.nibbles.count;
        let (index, shift) = locate(nibble);
        // D0 came first.
        let value = (self.word as u8).reverse_bits() >> (8 - self.count) << shift;
        let mask = ((1 << self.count) - 1) << shift;

        let is_certain = self.count == 4 && nibble == self.address;
        if is_certain {
            device.ram.write(index, mask, value);
        } else if device.ram.write_perhaps(index, mask, value) {
            device.report(Violation::UnsafePadding(nibble as u8));
        }
    }

    fn read_bit(&mut self, device: &Device) -> Result<bool, Violation> {
        match self.phase {
            _ if !self.nibbles.can_be_read => return Err(Violation::WriteOnly),
            Phase::Read if self.bits_read == 4 => self.step(),
            Phase::Read => {}
            Phase::Write if self.count == 0 && self.bits_read < 4 => {}
            _ => return Err(Violation::ClockOutOfTurn),
        }
        if self.address >= self.nibbles.count {
            return Err(Violation::PastEndOfRam);
        }
        let (index, shift) = locate(self.address);
        let bit = device.ram.bytes[index] >> (shift + self.bits_read) & 1 != 0;
        self.bits_read += 1;
        Ok(bit)
    }
}

/// The byte that holds a nibble, and the position of its D0 there.
fn locate(nibble: usize) -> (usize, u8) {
    (nibble / 2, if nibble.is_multiple_of(2) { 0 } else { 4 })
}
