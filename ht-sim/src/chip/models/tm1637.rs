//! Titan's TM1637, TM1638 and TM1640: from sheets v2.4, v2.2 and v1.6. TM1628 has their logic too.

use std::collections::BTreeSet;
use std::time::Duration;

use crate::chip::instance::Chip;
use crate::chip::logic::{Interface, Logic, Output, SerialLogic};
use crate::chip::ram::RamBit;
use crate::chip::serial::{Framing, Line, SerialSpec};
use crate::chip::state::State;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::{Leniency, Settings, Violation};

#[derive(Debug, Clone, Copy)]
pub(super) struct Variant {
    pub(super) name: &'static str,
    /// Whether it has a SEG, counted from 0, while it scans so many grids.
    pub(super) has_seg: fn(seg: u16, grids: u16) -> bool,
    pub(super) bytes_per_grid: u16,
    /// How many its RAM has room for, and how many it scans after a reset.
    pub(super) grids: u16,
    /// How many mode commands it has, from 00 for four grids.
    pub(super) modes: u8,
    /// Its sheet says that it ignores data for an address beyond its RAM.
    pub(super) ignores_excess: bool,
    /// Public firmware writes to it with no data command.
    pub(super) needs_no_data_mode: bool,
    pub(super) serial: SerialSpec,
    pub(super) keys: Option<KeyScan>,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct KeyScan {
    pub(super) has_key: fn(ks: u8, k: u8) -> bool,
    /// What a read gives while these keys are down.
    pub(super) encode: fn(&BTreeSet<(u8, u8)>) -> Vec<u8>,
    /// A second read finds no key unless another command came between.
    pub(super) needs_command_between: bool,
    /// A read need not take all the bytes.
    pub(super) may_stop_early: bool,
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

pub(super) const TM1637: Variant = Variant {
    name: "tm1637",
    has_seg: |seg, _| seg < 8,
    bytes_per_grid: 1,
    grids: 6,
    modes: 0,
    ignores_excess: false,
    needs_no_data_mode: false,
    serial: SERIAL,
    keys: Some(KeyScan {
        has_key: |seg, k| seg < 8 && k < 2,
        // It reports one key at a time, and nothing says which of several.
        encode: |held| match held.first() {
            Some((seg, k)) if held.len() == 1 => vec![0xF7 - 8 * k - seg],
            _ => vec![0xFF],
        },
        needs_command_between: true,
        may_stop_early: false,
    }),
};

pub(super) const TM1638: Variant = Variant {
    name: "tm1638",
    has_seg: |seg, _| seg < 10,
    bytes_per_grid: 2,
    grids: 8,
    needs_no_data_mode: true,
    serial: SerialSpec {
        lines: &[(Line::Cs, "STB"), (Line::Clock, "CLK"), (Line::Data, "DIO")],
        framing: Framing::Select,
        timing: Timing { read_cycle: 1000, read_wait: 2000, cs_high: 1000, ..TIMING },
        ..SERIAL
    },
    keys: Some(KeyScan {
        has_key: |ks, k| ks < 8 && k < 3,
        encode: |held| {
            let mut bytes = vec![0; 4];
            for (ks, k) in held {
                bytes[usize::from(ks / 2)] |= 1 << (4 * (ks % 2) + 2 - k);
            }
            bytes
        },
        needs_command_between: false,
        may_stop_early: false,
    }),
    ..TM1637
};

pub(super) const TM1640: Variant = Variant {
    name: "tm1640",
    grids: 16,
    serial: SerialSpec {
        lines: &[(Line::Clock, "CLK"), (Line::Data, "DIN")],
        framing: Framing::StartStop { acknowledged: false },
        timing: TIMING,
        ..SERIAL
    },
    keys: None,
    ..TM1637
};

impl Variant {
    pub(super) fn chip(self) -> Chip {
        let duty = Some(self.grids as u8);
        let after_reset = Settings { oscillator: true, duty, ..Settings::NEUTRAL };
        let next = NextByte::Command;
        let logic =
            Tm1637 { variant: self, mode: None, just_read: false, next, shift: 0, count: 0 };
        let interface = Interface::Serial(self.serial, Box::new(logic));
        Chip::new(self.name, Duration::ZERO, after_reset, interface)
    }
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
    fn ram_map(&self, settings: &Settings) -> Vec<RamBit> {
        let Variant { has_seg, bytes_per_grid, .. } = self.variant;
        let grids = settings.duty.map_or(0, u16::from);
        let mut map =
            RamBit::grid(0..16, grids, |seg, grid| (bytes_per_grid * grid + seg / 8, seg % 8));
        map.retain(|bit| has_seg(bit.seg, grids));
        map
    }

    fn image(&self, state: &State) -> Vec<u8> {
        let len = self.variant.bytes_per_grid * state.settings.duty.map_or(0, u16::from);
        state.ram.image(&self.ram_map(&state.settings), len.into())
    }

    #[cfg(feature = "replay")]
    fn image_as_sent(&self, state: &State) -> Vec<u8> {
        state.ram.bytes[..self.image(state).len()].to_vec()
    }

    fn has_key(&self, ks: u8, k: u8) -> bool {
        self.variant.keys.is_some_and(|keys| (keys.has_key)(ks, k))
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
        let spare = u8::from(self.variant.serial.framing.has_stop());
        if self.count > spare {
            state.report(Violation::UnfinishedByte);
        }
        if let (NextByte::Read { reply, bytes_read }, Some(keys)) = (&self.next, self.variant.keys)
            && (*bytes_read > reply.len() || *bytes_read < reply.len() && !keys.may_stop_early)
        {
            state.report(Violation::KeyReadLength);
        }
        (self.next, self.count) = (NextByte::Command, 0);
    }
}

impl Tm1637 {
    fn len(&self) -> usize {
        usize::from(self.variant.bytes_per_grid * self.variant.grids)
    }

    fn take_byte(&mut self, state: &mut State) -> Result<NextByte, Violation> {
        match std::mem::replace(&mut self.next, NextByte::Ignored) {
            NextByte::Command => self.execute(state, self.shift),
            NextByte::Write { address, .. }
                if address >= self.len() && self.variant.ignores_excess =>
            {
                Ok(NextByte::Ignored)
            }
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
            _ if command < self.variant.modes => {
                // Only a change of mode turns the display off.
                let grids = Some(4 + command);
                settings.display &= std::mem::replace(&mut settings.duty, grids) == grids;
            }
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
                match self.mode {
                    Some(_) => {}
                    None if self.variant.needs_no_data_mode => {
                        state.leniency = Some(Leniency::NoDataMode);
                    }
                    None => state.report(Violation::NoDataMode),
                }
                let mode = self.mode.unwrap_or(DataMode::Stepping);
                self.mode.take_if(|mode| *mode == DataMode::Stepping);
                let address = command & 0x0F;
                if usize::from(address) >= self.len() && !self.variant.ignores_excess {
                    return Err(Violation::AddressOutOfRange(address));
                }
                return Ok(NextByte::Write { address: address.into(), mode });
            }
            _ => return Err(Violation::UnknownCommand(command)),
        }
        Ok(NextByte::After(command))
    }
}
