//! Titan's TM1650, from sheet v2.1, and WCH's CH455, from sheet 1C. A transfer is two bytes.

use std::time::Duration;

use crate::chip::instance::Chip;
use crate::chip::logic::{I2cLogic, Interface, Logic, Output, SerialLogic};
use crate::chip::ram::RamBit;
use crate::chip::serial::{Framing, I2C_LINES, Line, SerialSpec};
use crate::chip::state::State;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::{IntPin, Settings, Violation};

const START_UP: Duration = Duration::from_millis(60);
const AFTER_RESET: Settings =
    Settings { oscillator: true, duty: Some(4), brightness: 7, ..Settings::NEUTRAL };

const SYSTEM: u8 = 0x48;
const READ_KEY: u8 = 0x4F;
/// In a key's code.
const DOWN: u8 = 0x40;
const POINT: u16 = 7;

const CH455_PINS: SerialSpec = SerialSpec {
    lines: I2C_LINES,
    framing: Framing::StartStop { acknowledged: true },
    notation: Notation::HighBitFirst,
    clock_idles_high: true,
    open_drain: true,
    timing: Timing {
        write_pulse: 100,
        write_cycle: 250,
        read_cycle: 250,
        data_setup: 30,
        data_hold: 10,
        cs_setup: 100,
        cs_hold: 100,
        cs_high: 100,
        ..Timing::NO_LIMITS
    },
};

pub(super) fn tm1650() -> Chip {
    Chip::new("tm1650", START_UP, AFTER_RESET, Interface::I2c(Box::new(Tm1650::new())))
}

pub(super) fn ch455() -> Chip {
    Chip::new(
        "ch455",
        START_UP,
        AFTER_RESET,
        Interface::Serial(CH455_PINS, Box::new(Tm1650::new())),
    )
}

/// It is a TM1650 on I²C, and a CH455 on pins.
#[derive(Debug)]
struct Tm1650 {
    /// The first byte of the transfer.
    command: u8,
    /// The code of the last key, which stays as it is while the chip does not scan.
    key: u8,
    key_is_unread: bool,
    /// On pins: the last bits, and how many clocks have risen since the START.
    shift: u8,
    clocks: u8,
}

impl Logic for Tm1650 {
    fn ram_map(&self, _: &Settings) -> Vec<RamBit> {
        RamBit::grid(0..8, 4, |seg, digit| (digit, seg))
    }

    fn lost_seg(&self, settings: &Settings) -> Option<u16> {
        (settings.int_pin != IntPin::Row).then_some(POINT)
    }

    fn irq_is_low(&self, state: &State) -> bool {
        self.key_is_unread && state.settings.is_on()
    }

    fn has_key(&self, digit: u8, seg: u8) -> bool {
        digit < 4 && seg < 7
    }

    /// SEG0 and SEG1 of one digit together come first, and then the lowest code.
    fn scan_keys(&mut self, state: &mut State) {
        let held = &state.held_keys;
        state.settings.oscillator |= held.iter().any(|&(_, seg)| seg <= 3);
        if !state.settings.is_on() {
            return;
        }
        let code = |digit: u8, seg: u8| DOWN | seg << 3 | 0x04 | digit;
        let pair = (0..4).find(|&digit| held.contains(&(digit, 0)) && held.contains(&(digit, 1)));
        let single = held.iter().map(|&(digit, seg)| code(digit, seg)).min();
        let key = pair.map(|digit| code(digit, 7)).or(single).unwrap_or(self.key & !DOWN);
        self.key_is_unread |= key != self.key && key & DOWN != 0;
        self.key = key;
    }
}

impl I2cLogic for Tm1650 {
    fn start(&mut self, address: u8, reading: bool) -> Result<bool, Violation> {
        self.command = address << 1 | u8::from(reading);
        Ok(matches!(
            self.command,
            SYSTEM | 0x49 | 0x4B | 0x4D | READ_KEY | 0x68 | 0x6A | 0x6C | 0x6E
        ))
    }

    fn write(&mut self, state: &mut State, message: &[u8]) -> Result<bool, Violation> {
        let &[data] = message else { return Err(Violation::TrailingBytes(self.command)) };
        // In standby "the chip stops working", and its RAM "will not change".
        if self.command != SYSTEM && !state.settings.oscillator {
            return Err(Violation::OscillatorOff);
        }
        let was_on = state.settings.display;
        self.execute(state, data)?;
        // The sheet asks for a new start-up after the display was off.
        if was_on && !state.settings.display {
            state.ram.forget();
        }
        Ok(true)
    }

    fn end_write(&mut self, state: &mut State, message: &[u8]) {
        if message.is_empty() {
            state.report(Violation::MissingArgument(self.command));
        }
    }

    fn read(&mut self, state: &mut State) -> u8 {
        self.scan_keys(state);
        self.key_is_unread = false;
        self.key
    }
}

impl SerialLogic for Tm1650 {
    fn latch(&mut self, state: &mut State, bit: bool) {
        (self.shift, self.clocks) =
            (self.shift << 1 | u8::from(bit), self.clocks.saturating_add(1));
        match self.clocks {
            8 => {
                // Any command ends CH455's sleep.
                (self.command, state.settings.oscillator) = (self.shift, true);
                if self.command == READ_KEY {
                    self.read(state);
                }
            }
            17 if self.command != READ_KEY => {
                let result = self.execute(state, self.shift);
                state.ok_or_report(result);
            }
            _ => {}
        }
    }

    fn clock_fell(&mut self, _: &mut State, _: Line) -> Output {
        match self.clocks {
            8 | 17 => Output::NoAcknowledge,
            9..=16 if self.command == READ_KEY => {
                Output::Bit(self.key >> (16 - self.clocks) & 1 != 0)
            }
            _ => Output::Released,
        }
    }

    /// SCL has to rise once more before a STOP.
    fn finish(&mut self, state: &mut State) {
        match std::mem::take(&mut self.clocks) {
            0 | 1 | 18 | 19 => {}
            9 | 10 => state.report(Violation::MissingArgument(self.command)),
            20.. => state.report(Violation::TrailingBytes(self.command)),
            _ => state.report(Violation::UnfinishedByte),
        }
    }
}

impl Tm1650 {
    fn new() -> Self {
        Self { command: 0, key: 0x2E, key_is_unread: false, shift: 0, clocks: 0 }
    }

    fn execute(&mut self, state: &mut State, data: u8) -> Result<(), Violation> {
        let (command, settings) = (self.command, &mut state.settings);
        match command {
            SYSTEM if data & 0x82 != 0 => {
                return Err(Violation::BadArgument { command, argument: data });
            }
            SYSTEM => {
                // 1 to 7 are so many eighths, and 0 is all eight.
                settings.brightness = ((data >> 4) + 7) % 8;
                settings.int_pin = if data & 0x08 != 0 { IntPin::ActiveLow } else { IntPin::Row };
                (settings.oscillator, settings.display) = (data & 0x04 == 0, data & 0x01 != 0);
                self.scan_keys(state);
            }
            0x68 | 0x6A | 0x6C | 0x6E => state.ram.write(usize::from(command >> 1 & 3), 0xFF, data),
            _ => return Err(Violation::UnknownCommand(command)),
        }
        Ok(())
    }
}
