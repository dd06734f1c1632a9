//! HT1629G: the "Program Instruction Description" of its sheet.

use super::{Decoder, conclude, pointer};
use crate::chip::device::Device;
use crate::chip::waveform::Line;
use crate::chip::{Model, Supply, Violation};

#[derive(Debug, Default)]
pub(super) struct Ht1629g {
    phase: Phase,
    /// The byte on its way in or out, and how many of its bits have been clocked.
    shift: u8,
    count: u8,
}

/// What the next byte is.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq)]
enum Phase {
    #[default]
    Command,
    Write,
    Dummy,
    Read,
    /// The sheet shows one command a transfer, and this one has had it.
    After(u8),
    Ignored,
}

impl Decoder for Ht1629g {
    fn latch(&mut self, device: &mut Device, bit: bool) {
        self.shift = self.shift << 1 | u8::from(bit);
        self.count = (self.count + 1) % 8;
        if self.count == 0 {
            let next = self.take_byte(device);
            self.phase = next.unwrap_or(Phase::Ignored);
            conclude(device, next.map(drop));
        }
    }

    fn clock_fell(&mut self, device: &mut Device, _: Line) -> Option<bool> {
        if self.phase != Phase::Read {
            return None;
        }
        if self.count == 0 {
            self.shift = pointer::read(device);
        }
        Some(self.shift & 0x80 != 0)
    }

    fn finish(&self, device: &mut Device) {
        if self.count != 0 {
            device.report(Violation::UnfinishedByte);
        }
    }
}

impl Ht1629g {
    fn take_byte(&self, device: &mut Device) -> Result<Phase, Violation> {
        match self.phase {
            Phase::Command => execute(device, self.shift),
            Phase::Write => pointer::write(device, &[self.shift]).map(|()| Phase::Write),
            Phase::Dummy | Phase::Read => Ok(Phase::Read),
            Phase::After(command) => Err(Violation::TrailingBytes(command)),
            Phase::Ignored => Ok(Phase::Ignored),
        }
    }
}

fn execute(device: &mut Device, command: u8) -> Result<Phase, Violation> {
    let settings = &mut device.settings;
    let bit = |n: u8| command >> n & 1 != 0;
    match command {
        // 0 0 A5 A4 A3 A2 A1 A0
        0x00..=0x3F => return pointer::set(device, command).map(|()| Phase::Write),
        // 0 1 A5 A4 A3 A2 A1 A0
        0x40..=0x7F => return pointer::set(device, command & 0x3F).map(|()| Phase::Dummy),
        // 1 0 X FS F D S L
        0x80..=0xBF => {
            settings.fs = bit(4);
            settings.frame_hz = Some(if bit(3) { 200 } else { 100 });
            settings.leds_on = bit(2);
            settings.oscillator = bit(1);
            settings.display = bit(0);

            let at_3v =
                matches!(device.model, Model::Ht1629g { supply, .. } if supply == Supply::V3);
            if settings.oscillator && settings.fs != at_3v {
                device.report(Violation::SupplyMismatch);
            }
        }
        // 1 1 E1 E0 P3 P2 P1 P0
        0xC0..=0xFF => settings.led_levels[usize::from(command >> 4 & 0b11)] = command & 0x0F,
    }
    Ok(Phase::After(command))
}
