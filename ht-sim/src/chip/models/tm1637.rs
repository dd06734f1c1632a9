//! Titan's TM1637, TM1638 and TM1640: from sheets v2.4, v2.2 and v1.6.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::chip::instance::Chip;
use crate::chip::logic::{Interface, Logic, Output, SerialLogic};
use crate::chip::ram::RamBit;
use crate::chip::serial::{Framing, Line, SerialSpec};
use crate::chip::state::State;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::{Settings, Violation};

#[derive(Debug, Clone, Copy)]
struct Variant {
    name: &'static str,
    segs: u16,
    grids: u16,
    serial: SerialSpec,
    keys: Option<KeyScan>,
}

#[derive(Debug, Clone, Copy)]
struct KeyScan {
    k_lines: u8,
    /// What a read gives while these keys are down.
    encode: fn(&BTreeSet<(u8, u8)>) -> Vec<u8>,
    /// A second read finds no key unless another command came between.
    needs_command_between: bool,
}

/// The sheets give no times for START, STOP or the edges of STB; they get those of data.
const TIMING: Timing = Timing {
    write_pulse: 400,
    write_cycle: 1000,
    data_setup: 100,
    data_hold: 100,
    cs_setup: 100,
    cs_hold: 100,
    cs_high: 100,
    ..Timing::NO_LIMITS
};

const SERIAL: SerialSpec = SerialSpec {
    lines: &[(Line::Clock, "CLK"), (Line::Data, "DIO")],
    framing: Framing::StartStop { acknowledged: true },
    notation: Notation::LowBitFirst,
    clock_idles_high: true,
    open_drain: true,
    timing: Timing { write_cycle: 2000, read_cycle: 4000, ..TIMING },
};

pub(super) fn tm1637() -> Chip {
    // It reports one key at a time, and nothing says which of several.
    let encode = |held: &BTreeSet<(u8, u8)>| match held.first() {
        Some((seg, k)) if held.len() == 1 => vec![0xF7 - 8 * k - seg],
        _ => vec![0xFF],
    };
    let keys = Some(KeyScan { k_lines: 2, encode, needs_command_between: true });
    chip(Variant { name: "tm1637", segs: 8, grids: 6, serial: SERIAL, keys })
}

pub(super) fn tm1638() -> Chip {
    let serial = SerialSpec {
        lines: &[(Line::Cs, "STB"), (Line::Clock, "CLK"), (Line::Data, "DIO")],
        framing: Framing::Select,
        timing: Timing { read_cycle: 1000, read_wait: 2000, cs_high: 1000, ..TIMING },
        ..SERIAL
    };
    let encode = |held: &BTreeSet<(u8, u8)>| {
        let mut bytes = vec![0; 4];
        for (ks, k) in held {
            bytes[usize::from(ks / 2)] |= 1 << (4 * (ks % 2) + 2 - k);
        }
        bytes
    };
    let keys = Some(KeyScan { k_lines: 3, encode, needs_command_between: false });
    chip(Variant { name: "tm1638", segs: 10, grids: 8, serial, keys })
}

pub(super) fn tm1640() -> Chip {
    let serial = SerialSpec {
        lines: &[(Line::Clock, "CLK"), (Line::Data, "DIN")],
        framing: Framing::StartStop { acknowledged: false },
        timing: TIMING,
        ..SERIAL
    };
    chip(Variant { name: "tm1640", segs: 8, grids: 16, serial, keys: None })
}

fn chip(variant: Variant) -> Chip {
    let Variant { name, grids, serial, .. } = variant;
    let after_reset = Settings { oscillator: true, duty: Some(grids as u8), ..Settings::NEUTRAL };
    let next = NextByte::Command;
    let logic = Tm1637 { variant, mode: None, just_read: false, next, shift: 0, count: 0 };
    Chip::new(name, Duration::ZERO, after_reset, Interface::Serial(serial, Box::new(logic)))
}

#[derive(Debug)]
struct Tm1637 {
    variant: Variant,
    mode: Option<DataMode>,
    /// The last command read the keys.
    just_read: bool,
    next: NextByte,
    /// The byte on its way in, and how many of its clocks have risen.
    shift: u8,
    count: u8,
}

/// The flow charts send it before each stepping write, but once before a run of fixed ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum DataMode {
    Stepping,
    Fixed,
}

/// What the next byte is.
#[derive(Debug)]
enum NextByte {
    Command,
    Write {
        address: usize,
        mode: DataMode,
    },
    Read {
        reply: Vec<u8>,
        bytes_read: usize,
    },
    /// Only an address takes data.
    After(u8),
    Ignored,
}

impl Logic for Tm1637 {
    fn ram_map(&self, _: &Settings) -> Vec<RamBit> {
        let Variant { segs, grids, .. } = self.variant;
        RamBit::grid(0..segs, grids, |seg, grid| (segs.div_ceil(8) * grid + seg / 8, seg % 8))
    }

    fn key_lines(&self) -> (u8, u8) {
        self.variant.keys.map_or((0, 0), |keys| (8, keys.k_lines))
    }
}

impl SerialLogic for Tm1637 {
    fn latch(&mut self, state: &mut State, bit: bool) {
        if self.count < 8 {
            self.shift = self.shift >> 1 | u8::from(bit) << 7;
        }
        self.count = (self.count + 1) % self.variant.serial.framing.clocks_per_byte();
        if self.count == 0 {
            let next = self.take_byte(state);
            self.next = state.ok_or_report(next).unwrap_or(NextByte::Ignored);
        }
    }

    fn clock_fell(&mut self, _: &mut State, _: Line) -> Output {
        match &self.next {
            _ if self.count == 8 => Output::Acknowledge,
            NextByte::Read { reply, bytes_read } if *bytes_read < reply.len() => {
                Output::Bit(reply[*bytes_read] >> self.count & 1 != 0)
            }
            _ => Output::Released,
        }
    }

    fn finish(&mut self, state: &mut State) {
        // CLK has to rise once more before a STOP.
        let spare = u8::from(matches!(self.variant.serial.framing, Framing::StartStop { .. }));
        if self.count > spare {
            state.report(Violation::UnfinishedByte);
        }
        if matches!(&self.next, NextByte::Read { reply, bytes_read } if *bytes_read != reply.len())
        {
            state.report(Violation::KeyReadLength);
        }
        (self.next, self.count) = (NextByte::Command, 0);
    }
}

impl Tm1637 {
    fn len(&self) -> usize {
        usize::from(self.variant.segs.div_ceil(8) * self.variant.grids)
    }

    fn take_byte(&mut self, state: &mut State) -> Result<NextByte, Violation> {
        match std::mem::replace(&mut self.next, NextByte::Ignored) {
            NextByte::Command => self.execute(state, self.shift),
            NextByte::Write { address, mode } => {
                // Drivers for six-digit modules rely on a wrap, which no data sheet promises.
                if address >= self.len() {
                    state.report(Violation::PastEndOfRam);
                }
                state.ram.write(address % self.len(), 0xFF, self.shift);
                let address = address + usize::from(mode == DataMode::Stepping);
                Ok(NextByte::Write { address, mode })
            }
            NextByte::Read { reply, bytes_read } => {
                Ok(NextByte::Read { reply, bytes_read: bytes_read + 1 })
            }
            NextByte::After(command) => Err(Violation::TrailingBytes(command)),
            NextByte::Ignored => Ok(NextByte::Ignored),
        }
    }

    fn execute(&mut self, state: &mut State, command: u8) -> Result<NextByte, Violation> {
        let settings = &mut state.settings;
        let just_read = std::mem::take(&mut self.just_read);
        match (command, self.variant.keys) {
            (0x40, _) => (self.mode, settings.test_mode) = (Some(DataMode::Stepping), false),
            (0x44, _) => (self.mode, settings.test_mode) = (Some(DataMode::Fixed), false),
            (0x42, Some(keys)) => {
                (self.mode, settings.test_mode, self.just_read) = (None, false, true);
                let is_blind = just_read && keys.needs_command_between;
                let seen = if is_blind { &BTreeSet::new() } else { &state.held_keys };
                let reply = (keys.encode)(seen);
                return Ok(NextByte::Read { reply, bytes_read: 0 });
            }
            (0x48..=0x4F, _) => {
                (self.mode, settings.test_mode) = (None, true);
                return Err(Violation::TestMode);
            }
            (0x80..=0x8F, _) => {
                settings.display = command & 0x08 != 0;
                settings.brightness = command & 0x07;
            }
            (0xC0..=0xCF, _) => {
                let mode = self.mode.ok_or(Violation::NoDataMode)?;
                self.mode.take_if(|mode| *mode == DataMode::Stepping);
                let address = command & 0x0F;
                if usize::from(address) >= self.len() {
                    return Err(Violation::AddressOutOfRange(address));
                }
                return Ok(NextByte::Write { address: address.into(), mode });
            }
            _ => return Err(Violation::UnknownCommand(command)),
        }
        Ok(NextByte::After(command))
    }
}
