//! MAX7219 and MAX7221: a shift register of 16 bits, latched as LOAD rises.

use std::time::Duration;

use crate::chip::instance::Chip;
use crate::chip::logic::{Interface, Logic, Output, SerialLogic};
use crate::chip::protocol::shift_register::ShiftRegister;
use crate::chip::ram::{Crossing, RamBit};
use crate::chip::serial::{Framing, Line, SerialSpec};
use crate::chip::state::State;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::{Settings, Violation};

/// The sheet's reset, but in the display test, as real chips are often found.
const AFTER_RESET: Settings =
    Settings { oscillator: true, duty: Some(1), test_mode: true, ..Settings::NEUTRAL };

const WORD_BITS: u8 = 16;

const SERIAL: SerialSpec = SerialSpec {
    lines: &[(Line::Cs, "LOAD"), (Line::Clock, "CLK"), (Line::Data, "DIN")],
    framing: Framing::Load { bits: WORD_BITS, shifts_while_high: true },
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

pub(super) fn max7219(position: usize) -> Chip {
    chip("max7219", SERIAL, position)
}

pub(super) fn max7221(position: usize) -> Chip {
    let lines = &[(Line::Cs, "CS"), (Line::Clock, "CLK"), (Line::Data, "DIN")];
    let framing = Framing::Load { bits: WORD_BITS, shifts_while_high: false };
    chip("max7221", SerialSpec { lines, framing, ..SERIAL }, position)
}

fn chip(name: &'static str, serial: SerialSpec, position: usize) -> Chip {
    let logic = Box::new(Max7219 { shift: ShiftRegister::new(WORD_BITS.into(), position) });
    Chip::new(name, Duration::ZERO, AFTER_RESET, Interface::Serial(serial, logic)).chainable()
}

#[derive(Debug)]
struct Max7219 {
    shift: ShiftRegister,
}

impl Logic for Max7219 {
    fn scramble(&mut self, _: &mut Settings, rng: &mut fastrand::Rng) {
        self.shift.scramble(rng);
    }

    fn ram_map(&self, settings: &Settings) -> Vec<RamBit> {
        digits(settings.duty.unwrap_or(1))
    }

    fn crossings(&self, state: &State) -> Vec<Crossing> {
        let State { settings, ram, .. } = state;
        if settings.test_mode {
            return ram.crossings(digits(8)).into_iter().map(Crossing::forced_on).collect();
        }
        let mut crossings = ram.crossings(self.ram_map(settings));
        for Crossing { seg, com, lit, .. } in &mut crossings {
            if settings.decoding >> *com & 1 != 0 && *seg != POINT {
                *lit = FONT[usize::from(ram.bytes[usize::from(*com)] & 0x0F)] >> *seg & 1 != 0;
            }
        }
        crossings
    }

    fn drives_glass(&self, settings: &Settings) -> bool {
        settings.is_on() || settings.test_mode
    }
}

impl SerialLogic for Max7219 {
    fn latch(&mut self, _: &mut State, bit: bool) {
        self.shift.shift_in(bit);
    }

    fn clock_fell(&mut self, _: &mut State, _: Line) -> Output {
        Output::Released
    }

    /// Whatever is in the shift register is carried out, new or not.
    fn finish(&mut self, state: &mut State) {
        let ([register, data], is_new) = self.shift.latch();
        let result = execute(state, register & 0x0F, data);
        state.ok_or_report(is_new.and(result));
    }

    fn data_out(&self) -> bool {
        self.shift.data_out()
    }
}

fn execute(state: &mut State, register: u8, data: u8) -> Result<(), Violation> {
    let settings = &mut state.settings;
    match register {
        0x00 => {}
        0x01..=0x08 => state.ram.write(usize::from(register - 1), 0xFF, data),
        0x09 => settings.decoding = data,
        0x0A => settings.brightness = data & 0x0F,
        0x0B => settings.duty = Some((data & 0x07) + 1),
        0x0C => settings.display = data & 1 != 0,
        0x0F => settings.test_mode = data & 1 != 0,
        _ => return Err(Violation::UnknownCommand(register)),
    }
    Ok(())
}

fn digits(count: u8) -> Vec<RamBit> {
    RamBit::grid(0..8, count.into(), |bit, digit| (digit, bit))
}
