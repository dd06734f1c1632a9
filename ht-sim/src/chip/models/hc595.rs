//! 74HC595: a shift register of 8 bits, whose outputs take them as RCLK rises. From public drivers.

use std::time::Duration;

use super::glass::ALWAYS_ON;
use crate::chip::Settings;
use crate::chip::instance::Chip;
use crate::chip::level::{Drive, Level};
use crate::chip::logic::{Interface, Logic, Output, SerialLogic};
use crate::chip::matrix::{Kind, Matrix};
use crate::chip::protocol::shift_register::ShiftRegister;
use crate::chip::ram::{Crossing, RamBit};
use crate::chip::serial::{Framing, Line, SerialSpec};
use crate::chip::state::State;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;

const SERIAL: SerialSpec = SerialSpec {
    lines: &[(Line::Cs, "RCLK"), (Line::Clock, "SRCLK"), (Line::Data, "SER")],
    framing: Framing::Load { bits: 8, shifts_while_high: true },
    notation: Notation::HighBitFirst,
    clock_idles_high: false,
    open_drain: false,
    timing: Timing::NO_LIMITS,
};

/// One register of a chain, with an LED on each output.
pub(super) fn hc595(segs_on: Level, position: usize) -> Chip {
    chip("74hc595", Load::Leds { segs_on }, ShiftRegister::new(8, position), 1).chainable()
}

/// Two registers, of which the first drives the COMs and the second the SEGs.
pub(super) fn module(coms: u8, segs_on: Level, coms_on: Level) -> Result<Chip, String> {
    if !matches!(coms, 1..=8) {
        return Err(format!("a 74HC595 drives 1 to 8 COMs, not {coms}"));
    }
    let matrix = Matrix::new(Kind::Leds { segs_on, coms_on }, 8, coms.into());
    Ok(chip("two 74hc595", Load::Matrix(matrix), ShiftRegister::new(16, 0), coms))
}

fn chip(name: &'static str, load: Load, shift: ShiftRegister, coms: u8) -> Chip {
    let logic = Box::new(Hc595 { load, shift });
    let settings = Settings { duty: Some(coms), ..ALWAYS_ON };
    Chip::new(name, Duration::ZERO, settings, Interface::Serial(SERIAL, logic))
}

#[derive(Debug)]
struct Hc595 {
    load: Load,
    /// Q0 is a byte's lowest bit.
    shift: ShiftRegister,
}

/// What is on the outputs.
#[derive(Debug)]
enum Load {
    Leds { segs_on: Level },
    Matrix(Matrix),
}

impl Logic for Hc595 {
    fn scramble(&mut self, _: &mut Settings, rng: &mut fastrand::Rng) {
        self.shift.scramble(rng);
    }

    fn ram_map(&self, _: &Settings) -> Vec<RamBit> {
        match self.load {
            Load::Leds { .. } => RamBit::grid(0..8, 1, |output, _| (0, output)),
            Load::Matrix(_) => Vec::new(),
        }
    }

    fn crossings(&self, state: &State) -> Vec<Crossing> {
        match &self.load {
            Load::Leds { .. } => state.ram.crossings(self.ram_map(&state.settings)),
            Load::Matrix(matrix) => matrix.look(),
        }
    }

    fn advance(&mut self, state: &mut State, ns: u64) {
        if let Load::Matrix(matrix) = &mut self.load {
            matrix.advance(state, ns);
        }
    }

    fn matrix(&self) -> Option<&Matrix> {
        if let Load::Matrix(matrix) = &self.load { Some(matrix) } else { None }
    }
}

impl SerialLogic for Hc595 {
    fn latch(&mut self, _: &mut State, bit: bool) {
        self.shift.shift_in(bit);
    }

    fn clock_fell(&mut self, _: &mut State, _: Line) -> Output {
        Output::Released
    }

    /// Whatever is in the shift register reaches the outputs, new or not.
    fn finish(&mut self, state: &mut State) {
        let ([second, first], is_new) = self.shift.latch();
        state.ok_or_report(is_new);
        match &mut self.load {
            Load::Leds { segs_on } => {
                state.ram.write(0, 0xFF, if *segs_on == Level::High { first } else { !first });
            }
            Load::Matrix(matrix) => {
                let level = |byte: u8, output: usize| Drive::from(byte >> output & 1 != 0);
                let segs = (0..8).filter_map(|it| Some((matrix.seg_pin(it)?, level(second, it))));
                let coms = (0..8).filter_map(|it| Some((matrix.com_pin(it)?, level(first, it))));
                let changes = Vec::from_iter(segs.chain(coms));
                state.ok_or_report(matrix.set(changes));
            }
        }
    }

    fn data_out(&self) -> bool {
        self.shift.data_out()
    }
}
