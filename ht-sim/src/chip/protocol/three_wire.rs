//! The framing of the three-wire bus: an ID, then commands, or an address and nibbles.

use super::{Decoder, conclude, ht1621};
use crate::chip::Violation;
use crate::chip::device::Device;
use crate::chip::waveform::Line;

#[derive(Debug, Default)]
pub(super) struct ThreeWire {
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
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
enum Phase {
    #[default]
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
    fn width(self) -> u8 {
        match self {
            Self::Id => 3,
            Self::Command => 9,
            Self::WriteAddress | Self::ReadAddress => 6,
            Self::Write => 4,
            Self::Read | Self::Ignored => 1,
        }
    }
}

impl Decoder for ThreeWire {
    fn latch(&mut self, device: &mut Device, bit: bool) {
        self.word = self.word << 1 | u16::from(bit);
        self.count += 1;
        if self.count == self.phase.width() {
            self.phase = self.take_word(device).unwrap_or_else(|violation| {
                device.report(violation);
                Phase::Ignored
            });
            (self.word, self.count) = (0, 0);
        }
    }

    fn clock_fell(&mut self, device: &mut Device, clock: Line) -> Option<bool> {
        if clock != Line::Rd || self.phase == Phase::Ignored {
            return None;
        }
        let bit = self.read_bit(device);
        bit.inspect_err(|&violation| device.report(violation)).ok()
    }

    /// An unfinished command is dropped, but an unfinished nibble may be half written.
    fn finish(&self, device: &mut Device) {
        if self.phase == Phase::Write && self.count > 0 {
            self.store(device);
        }
    }
}

impl ThreeWire {
    fn take_word(&mut self, device: &mut Device) -> Result<Phase, Violation> {
        let low_byte = self.word as u8;
        match self.phase {
            Phase::Id => match low_byte {
                0b100 => Ok(Phase::Command),
                0b101 => Ok(Phase::WriteAddress),
                0b110 => Ok(Phase::ReadAddress),
                id => Err(Violation::UnknownId(id)),
            },
            Phase::Command => {
                let result = ht1621::execute(device, (self.word >> 1) as u8);
                conclude(device, result);
                Ok(Phase::Command)
            }
            Phase::WriteAddress => self.seek(device, low_byte).map(|()| Phase::Write),
            Phase::ReadAddress => self.seek(device, low_byte).map(|()| Phase::Read),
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

    fn seek(&mut self, device: &Device, address: u8) -> Result<(), Violation> {
        self.address = address.into();
        if self.address >= nibbles(device) {
            return Err(Violation::AddressOutOfRange(address));
        }
        Ok(())
    }

    fn step(&mut self) {
        self.address += 1;
        self.bits_read = 0;
    }

    fn store(&self, device: &mut Device) {
        let nibble = self.address % nibbles(device);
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
            Phase::Read if self.bits_read == 4 => self.step(),
            Phase::Read => {}
            Phase::Write if self.count == 0 && self.bits_read < 4 => {}
            _ => return Err(Violation::ClockOutOfTurn),
        }
        if self.address >= nibbles(device) {
            return Err(Violation::PastEndOfRam);
        }
        let (index, shift) = locate(self.address);
        let bit = device.ram.bytes[index] >> (shift + self.bits_read) & 1 != 0;
        self.bits_read += 1;
        Ok(bit)
    }
}

fn nibbles(device: &Device) -> usize {
    2 * device.map().len()
}

/// The byte that holds a nibble, and the position of its D0 there.
fn locate(nibble: usize) -> (usize, u8) {
    (nibble / 2, if nibble.is_multiple_of(2) { 0 } else { 4 })
}
