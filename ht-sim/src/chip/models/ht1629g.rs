//! HT1629G: the "Program Instruction Description" and "A.C. Characteristics" of its sheet.

use crate::chip::controller::{Chip, Controller, Output, SerialChip};
use crate::chip::device::Device;
use crate::chip::protocol::pointer::Pointer;
use crate::chip::ram::Cell;
use crate::chip::settings::Settings;
use crate::chip::supply::Supply;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::violation::Violation;
use crate::chip::wiring::{Framing, Line, Wiring};

const WIRING: Wiring = Wiring {
    wires: &[(Line::Cs, "CSB"), (Line::Clock, "CLK"), (Line::Data, "DIO")],
    framing: Framing::Select,
    notation: Notation::HighBitFirst,
    clock_idles_high: true,
    open_drain: false,
    timing: Timing {
        write_pulse: 100,
        write_cycle: 250,
        // DIO takes up to 350 ns of the low half, and the host needs the rest to set up.
        read_cycle: 1000,
        data_setup: 50,
        data_hold: 50,
        cs_setup: 50,
        cs_hold: 2000,
        cs_high: 100,
        ..Timing::NO_LIMITS
    },
};

/// The level of the HT1629G's DS pin.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum DutyPin {
    /// High: one common.
    Static,
    /// Low: two commons.
    Half,
}

impl DutyPin {
    pub(super) fn of(commons: u8) -> Self {
        if commons == 1 { Self::Static } else { Self::Half }
    }
}

pub(super) fn ht1629g(duty: DutyPin, supply: Supply) -> Chip {
    let coms = match duty {
        DutyPin::Static => 1,
        DutyPin::Half => 2,
    };
    let pointer = Pointer::WRAPPING;
    Chip::Serial(Box::new(Ht1629g {
        coms,
        supply,
        pointer,
        phase: Phase::Command,
        shift: 0,
        count: 0,
    }))
}

#[derive(Debug)]
struct Ht1629g {
    coms: u8,
    supply: Supply,
    pointer: Pointer,
    phase: Phase,
    /// The byte on its way in or out, and how many of its bits have been clocked.
    shift: u8,
    count: u8,
}

/// What the next byte is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Phase {
    Command,
    Write,
    Dummy,
    Read,
    /// The sheet shows one command a transfer, and this one has had it.
    After(u8),
    Ignored,
}

impl Controller for Ht1629g {
    fn name(&self) -> &'static str {
        "ht1629g"
    }

    fn start_up_ns(&self) -> u64 {
        1_000_000
    }

    fn power_on(&mut self, _: &mut fastrand::Rng) -> Settings {
        let coms = Some(self.coms);
        Settings { bias: coms, duty: coms, frame_hz: Some(100), ..Settings::NEUTRAL }
    }

    fn cells(&self, _: &Settings) -> Vec<Cell> {
        Cell::grid(0..240, self.coms.into(), |seg, com| match self.coms {
            1 => (seg / 8, 7 - seg % 8),
            _ => (seg / 4, 7 - 2 * (seg % 4) - com),
        })
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device.ram.bytes[..self.len()].to_vec()
    }
}

impl SerialChip for Ht1629g {
    fn wiring(&self) -> Wiring {
        WIRING
    }

    fn latch(&mut self, device: &mut Device, bit: bool) {
        self.shift = self.shift << 1 | u8::from(bit);
        self.count = (self.count + 1) % 8;
        if self.count == 0 {
            let next = self.take_byte(device);
            self.phase = device.judge(next).unwrap_or(Phase::Ignored);
        }
    }

    fn clock_fell(&mut self, device: &mut Device, _: Line) -> Output {
        if self.phase != Phase::Read {
            return Output::Released;
        }
        if self.count == 0 {
            self.shift = self.pointer.read(device, self.len());
        }
        Output::Bit(self.shift & 0x80 != 0)
    }

    fn finish(&mut self, device: &mut Device) {
        if self.count != 0 {
            device.report(Violation::UnfinishedByte);
        }
        (self.phase, self.count) = (Phase::Command, 0);
    }
}

impl Ht1629g {
    fn len(&self) -> usize {
        30 * usize::from(self.coms)
    }

    fn take_byte(&mut self, device: &mut Device) -> Result<Phase, Violation> {
        match self.phase {
            Phase::Command => self.execute(device, self.shift),
            Phase::Write => {
                self.pointer.write(device, self.shift, self.len()).and(Ok(Phase::Write))
            }
            Phase::Dummy | Phase::Read => Ok(Phase::Read),
            Phase::After(command) => Err(Violation::TrailingBytes(command)),
            Phase::Ignored => Ok(Phase::Ignored),
        }
    }

    fn execute(&mut self, device: &mut Device, command: u8) -> Result<Phase, Violation> {
        let settings = &mut device.settings;
        let bit = |n: u8| command >> n & 1 != 0;
        match command {
            // 0 R A5 A4 A3 A2 A1 A0
            0x00..=0x7F => {
                self.pointer.set(command & 0x3F, self.len())?;
                return Ok(if bit(6) { Phase::Dummy } else { Phase::Write });
            }
            // 1 0 X FS F D S L
            0x80..=0xBF => {
                settings.fs = bit(4);
                settings.frame_hz = Some(if bit(3) { 200 } else { 100 });
                settings.leds_on = bit(2);
                settings.oscillator = bit(1);
                settings.display = bit(0);
                if settings.oscillator && settings.fs != (self.supply == Supply::V3) {
                    device.report(Violation::SupplyMismatch);
                }
            }
            // 1 1 E1 E0 P3 P2 P1 P0
            0xC0..=0xFF => settings.led_levels[usize::from(command >> 4 & 0b11)] = command & 0x0F,
        }
        Ok(Phase::After(command))
    }
}
