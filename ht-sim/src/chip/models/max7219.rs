//! MAX7219 and MAX7221: a shift register of 16 bits, latched as LOAD rises.

use crate::chip::controller::{Chip, Controller, Output, SerialChip};
use crate::chip::device::Device;
use crate::chip::ram::{Cell, Segment};
use crate::chip::settings::Settings;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::violation::Violation;
use crate::chip::wiring::{Framing, Line, Wiring};

const WIRING: Wiring = Wiring {
    wires: &[(Line::Cs, "LOAD"), (Line::Clock, "CLK"), (Line::Data, "DIN")],
    framing: Framing::Load { shifts_while_high: true },
    notation: Notation::HighBitFirst,
    clock_idles_high: false,
    open_drain: false,
    timing: Timing { write_cycle: 100, cs_high: 50, ..Timing::NO_LIMITS },
};

/// Code B: 0 to 9, a dash, E, H, L, P and a blank in their usual shapes, with segments A to G in bits 6 to 0.
const FONT: [u8; 16] = [
    0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70, 0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0x00,
];
/// The data bit of the point, which does not go through the font.
const POINT: u16 = 7;

pub(super) fn max7219() -> Chip {
    chip("max7219", WIRING, 0)
}

pub(super) fn max7221() -> Chip {
    let wires = &[(Line::Cs, "CS"), (Line::Clock, "CLK"), (Line::Data, "DIN")];
    chip(
        "max7221",
        Wiring { wires, framing: Framing::Load { shifts_while_high: false }, ..WIRING },
        0,
    )
}

fn chip(name: &'static str, wiring: Wiring, position: usize) -> Chip {
    Chip::Serial(Box::new(Max7219 { name, wiring, position, shift: 0, clocks: 0 }))
}

#[derive(Debug)]
struct Max7219 {
    name: &'static str,
    wiring: Wiring,
    /// The number of chips between it and the host.
    position: usize,
    shift: u16,
    /// Since LOAD last rose.
    clocks: usize,
}

impl Controller for Max7219 {
    fn name(&self) -> &'static str {
        self.name
    }

    fn start_up_ns(&self) -> u64 {
        0
    }

    /// The sheet's reset, but in the display test, as real chips are often found.
    fn power_on(&mut self, rng: &mut fastrand::Rng) -> Settings {
        self.shift = rng.u16(..);
        Settings { oscillator: true, duty: Some(1), test_mode: true, ..Settings::NEUTRAL }
    }

    fn cells(&self, settings: &Settings) -> Vec<Cell> {
        digits(settings.duty.unwrap_or(1))
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device.ram.bytes[..device.settings.duty.map_or(1, usize::from)].to_vec()
    }

    fn segments(&self, device: &Device) -> Vec<Segment> {
        let Device { settings, ram, .. } = device;
        if settings.test_mode {
            return ram.segments(digits(8)).into_iter().map(Segment::forced_on).collect();
        }
        let mut segments = ram.segments(self.cells(settings));
        for Segment { seg, com, lit, .. } in &mut segments {
            if settings.decoding >> *com & 1 != 0 && *seg != POINT {
                *lit = FONT[usize::from(ram.bytes[usize::from(*com)] & 0x0F)] >> *seg & 1 != 0;
            }
        }
        segments
    }

    fn drives_glass(&self, settings: &Settings) -> bool {
        settings.is_on() || settings.test_mode
    }

    fn next_in_chain(&self) -> Option<Chip> {
        Some(chip(self.name, self.wiring, self.position + 1))
    }
}

impl SerialChip for Max7219 {
    fn wiring(&self) -> Wiring {
        self.wiring
    }

    fn latch(&mut self, _: &mut Device, bit: bool) {
        self.shift = self.shift << 1 | u16::from(bit);
        self.clocks += 1;
    }

    fn clock_fell(&mut self, _: &mut Device, _: Line) -> Output {
        Output::Released
    }

    /// Whatever is in the shift register is carried out, new or not.
    fn finish(&mut self, device: &mut Device) {
        let [register, data] = self.shift.to_be_bytes();
        let result = execute(device, register & 0x0F, data);
        let is_new = std::mem::take(&mut self.clocks) >= 16 * (self.position + 1);
        device.judge(if is_new { result } else { Err(Violation::ShortFrame) });
    }

    fn data_out(&self) -> bool {
        self.shift & 0x8000 != 0
    }
}

fn execute(device: &mut Device, register: u8, data: u8) -> Result<(), Violation> {
    let settings = &mut device.settings;
    match register {
        0x00 => {}
        0x01..=0x08 => device.ram.write(usize::from(register - 1), 0xFF, data),
        0x09 => settings.decoding = data,
        0x0A => settings.brightness = data & 0x0F,
        0x0B => settings.duty = Some((data & 0x07) + 1),
        0x0C => settings.display = data & 1 != 0,
        0x0F => settings.test_mode = data & 1 != 0,
        _ => return Err(Violation::UnknownCommand(register)),
    }
    Ok(())
}

fn digits(count: u8) -> Vec<Cell> {
    Cell::grid(0..8, count.into(), |bit, digit| (digit, bit))
}
