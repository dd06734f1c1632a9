//! Titan's TM1637, TM1638 and TM1640: from sheets v2.4, v2.2 and v1.6.

use std::collections::BTreeSet;

use crate::chip::controller::{Chip, Controller, Output, SerialChip};
use crate::chip::device::Device;
use crate::chip::ram::Cell;
use crate::chip::settings::Settings;
use crate::chip::timing::Timing;
use crate::chip::transfer::Notation;
use crate::chip::violation::Violation;
use crate::chip::wiring::{Framing, Line, Wiring};

#[derive(Debug, Clone, Copy)]
struct Part {
    name: &'static str,
    segs: u16,
    grids: u16,
    wiring: Wiring,
    keys: Option<Keys>,
}

#[derive(Debug, Clone, Copy)]
struct Keys {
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

const WIRING: Wiring = Wiring {
    wires: &[(Line::Clock, "CLK"), (Line::Data, "DIO")],
    framing: Framing::StartStop { acknowledged: true },
    notation: Notation::LowBitFirst,
    clock_idles_high: true,
    open_drain: true,
    timing: Timing { write_cycle: 2000, read_cycle: 4000, ..TIMING },
};

pub(super) fn tm1637() -> Chip {
    // It tells one key at a time, and nothing says which of several.
    let encode = |held: &BTreeSet<(u8, u8)>| match held.first() {
        Some((seg, k)) if held.len() == 1 => vec![0xF7 - 8 * k - seg],
        _ => vec![0xFF],
    };
    let keys = Some(Keys { k_lines: 2, encode, needs_command_between: true });
    chip(Part { name: "tm1637", segs: 8, grids: 6, wiring: WIRING, keys })
}

pub(super) fn tm1638() -> Chip {
    let wiring = Wiring {
        wires: &[(Line::Cs, "STB"), (Line::Clock, "CLK"), (Line::Data, "DIO")],
        framing: Framing::Select,
        timing: Timing { read_cycle: 1000, read_wait: 2000, cs_high: 1000, ..TIMING },
        ..WIRING
    };
    let encode = |held: &BTreeSet<(u8, u8)>| {
        let mut bytes = vec![0; 4];
        for (ks, k) in held {
            bytes[usize::from(ks / 2)] |= 1 << (4 * (ks % 2) + 2 - k);
        }
        bytes
    };
    let keys = Some(Keys { k_lines: 3, encode, needs_command_between: false });
    chip(Part { name: "tm1638", segs: 10, grids: 8, wiring, keys })
}

pub(super) fn tm1640() -> Chip {
    let wiring = Wiring {
        wires: &[(Line::Clock, "CLK"), (Line::Data, "DIN")],
        framing: Framing::StartStop { acknowledged: false },
        timing: TIMING,
        ..WIRING
    };
    chip(Part { name: "tm1640", segs: 8, grids: 16, wiring, keys: None })
}

fn chip(part: Part) -> Chip {
    let phase = Phase::Command;
    Chip::Serial(Box::new(Tm1637 { part, mode: None, just_read: false, phase, shift: 0, count: 0 }))
}

#[derive(Debug)]
struct Tm1637 {
    part: Part,
    mode: Option<DataMode>,
    /// The last command read the keys.
    just_read: bool,
    phase: Phase,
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
enum Phase {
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

impl Controller for Tm1637 {
    fn name(&self) -> &'static str {
        self.part.name
    }

    fn start_up_ns(&self) -> u64 {
        0
    }

    fn power_on(&mut self, _: &mut fastrand::Rng) -> Settings {
        Settings { oscillator: true, duty: Some(self.part.grids as u8), ..Settings::NEUTRAL }
    }

    fn cells(&self, _: &Settings) -> Vec<Cell> {
        let Part { segs, grids, .. } = self.part;
        Cell::grid(0..segs, grids, |seg, grid| (segs.div_ceil(8) * grid + seg / 8, seg % 8))
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device.ram.image(&self.cells(&device.settings), self.len())
    }

    fn key_lines(&self) -> (u8, u8) {
        self.part.keys.map_or((0, 0), |keys| (8, keys.k_lines))
    }
}

impl SerialChip for Tm1637 {
    fn wiring(&self) -> Wiring {
        self.part.wiring
    }

    fn latch(&mut self, device: &mut Device, bit: bool) {
        if self.count < 8 {
            self.shift = self.shift >> 1 | u8::from(bit) << 7;
        }
        self.count = (self.count + 1) % self.part.wiring.framing.clocks_per_byte();
        if self.count == 0 {
            let next = self.take_byte(device);
            self.phase = device.judge(next).unwrap_or(Phase::Ignored);
        }
    }

    fn clock_fell(&mut self, _: &mut Device, _: Line) -> Output {
        match &self.phase {
            _ if self.count == 8 => Output::Acknowledge,
            Phase::Read { reply, bytes_read } if *bytes_read < reply.len() => {
                Output::Bit(reply[*bytes_read] >> self.count & 1 != 0)
            }
            _ => Output::Released,
        }
    }

    fn finish(&mut self, device: &mut Device) {
        // CLK has to rise once more before a STOP.
        let spare = u8::from(matches!(self.part.wiring.framing, Framing::StartStop { .. }));
        if self.count > spare {
            device.report(Violation::UnfinishedByte);
        }
        if matches!(&self.phase, Phase::Read { reply, bytes_read } if *bytes_read != reply.len()) {
            device.report(Violation::KeyReadLength);
        }
        (self.phase, self.count) = (Phase::Command, 0);
    }
}

impl Tm1637 {
    fn len(&self) -> usize {
        usize::from(self.part.segs.div_ceil(8) * self.part.grids)
    }

    fn take_byte(&mut self, device: &mut Device) -> Result<Phase, Violation> {
        match std::mem::replace(&mut self.phase, Phase::Ignored) {
            Phase::Command => self.execute(device, self.shift),
            Phase::Write { address, mode } => {
                // Drivers for six-digit modules rely on a wrap, which no data sheet promises.
                if address >= self.len() {
                    device.report(Violation::PastEndOfRam);
                }
                device.ram.write(address % self.len(), 0xFF, self.shift);
                Ok(Phase::Write {
                    address: address + usize::from(mode == DataMode::Stepping),
                    mode,
                })
            }
            Phase::Read { reply, bytes_read } => {
                Ok(Phase::Read { reply, bytes_read: bytes_read + 1 })
            }
            Phase::After(command) => Err(Violation::TrailingBytes(command)),
            Phase::Ignored => Ok(Phase::Ignored),
        }
    }

    fn execute(&mut self, device: &mut Device, command: u8) -> Result<Phase, Violation> {
        let settings = &mut device.settings;
        let just_read = std::mem::take(&mut self.just_read);
        match (command, self.part.keys) {
            (0x40, _) => (self.mode, settings.test_mode) = (Some(DataMode::Stepping), false),
            (0x44, _) => (self.mode, settings.test_mode) = (Some(DataMode::Fixed), false),
            (0x42, Some(keys)) => {
                (self.mode, settings.test_mode, self.just_read) = (None, false, true);
                let is_blind = just_read && keys.needs_command_between;
                let seen = if is_blind { &BTreeSet::new() } else { &device.held_keys };
                let reply = (keys.encode)(seen);
                return Ok(Phase::Read { reply, bytes_read: 0 });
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
                return Ok(Phase::Write { address: address.into(), mode });
            }
            _ => return Err(Violation::UnknownCommand(command)),
        }
        Ok(Phase::After(command))
    }
}
