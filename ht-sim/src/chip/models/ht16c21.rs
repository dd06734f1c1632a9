//! HT16C21, HT16C23 and HT16C24, whose commands are two bytes.

use std::ops::Range;

use crate::chip::controller::{Chip, Controller, I2cChip};
use crate::chip::device::Device;
use crate::chip::protocol::pointer::Pointer;
use crate::chip::ram::{Cell, Segment};
use crate::chip::settings::{Blink, Settings};
use crate::chip::violation::Violation;

pub(super) fn ht16c21() -> Chip {
    chip(Part { name: "ht16c21", address: 0x38, segs: 20, most_coms: 8, shared_seg: Some(19) })
}

pub(super) fn ht16c23() -> Chip {
    chip(Part { name: "ht16c23", address: 0x3E, segs: 56, most_coms: 8, shared_seg: None })
}

pub(super) fn ht16c24() -> Chip {
    chip(Part { name: "ht16c24", address: 0x3D, segs: 72, most_coms: 16, shared_seg: None })
}

fn chip(part: Part) -> Chip {
    Chip::I2c(Box::new(Ht16c21 { part, pointer: Pointer::NOT_WRAPPING }))
}

#[derive(Debug)]
struct Part {
    name: &'static str,
    address: u8,
    segs: u16,
    most_coms: u8,
    /// The segment that is lost to VLCD while DE is 0, where that is established.
    shared_seg: Option<u16>,
}

#[derive(Debug)]
struct Ht16c21 {
    part: Part,
    pointer: Pointer,
}

impl Controller for Ht16c21 {
    fn name(&self) -> &'static str {
        self.part.name
    }

    fn start_up_ns(&self) -> u64 {
        1_000_000
    }

    fn power_on(&mut self, _: &mut fastrand::Rng) -> Settings {
        Settings { bias: Some(3), duty: Some(4), frame_hz: Some(80), ..Settings::NEUTRAL }
    }

    fn cells(&self, settings: &Settings) -> Vec<Cell> {
        let (segs, coms) = self.size(settings);
        Cell::grid(segs.clone(), coms, |seg, com| match coms {
            16 => (2 * (seg - segs.start) + com / 8, com % 8),
            8 => (seg - segs.start, com),
            _ => (seg / 2, com + 4 * (seg % 2)),
        })
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device.ram.bytes[..self.len(&device.settings)].to_vec()
    }

    fn segments(&self, device: &Device) -> Vec<Segment> {
        let mut cells = self.cells(&device.settings);
        cells.retain(|cell| device.settings.de || Some(cell.seg) != self.part.shared_seg);
        device.ram.segments(cells)
    }
}

impl I2cChip for Ht16c21 {
    fn address(&self) -> u8 {
        self.part.address
    }

    fn write(&mut self, device: &mut Device, message: &[u8]) -> Result<bool, Violation> {
        let len = self.len(&device.settings);
        match *message {
            [command] if is_command(command) => {}
            [command] => return Err(Violation::UnknownCommand(command)),
            [0x80, address] => self.pointer.set(address, len)?,
            [0x80, _, .., data] => self.pointer.write(device, data, len)?,
            [command, argument] => self.execute(&mut device.settings, command, argument)?,
            _ => return Err(Violation::TrailingBytes(message[0])),
        }
        Ok(true)
    }

    fn end_write(&mut self, device: &mut Device, message: &[u8]) {
        if let [command] = *message
            && is_command(command)
        {
            device.report(Violation::MissingArgument(command));
        }
    }

    fn can_be_read(&self) -> bool {
        true
    }

    fn read(&mut self, device: &mut Device) -> u8 {
        self.pointer.read(device, self.len(&device.settings))
    }
}

impl Ht16c21 {
    /// The SEGs, and the number of COMs. Commons beyond four take over the first segments.
    fn size(&self, settings: &Settings) -> (Range<u16>, u16) {
        let coms = settings.duty.map_or(4, u16::from);
        (coms - 4..self.part.segs, coms)
    }

    fn len(&self, settings: &Settings) -> usize {
        let (segs, coms) = self.size(settings);
        segs.len() * usize::from(coms) / 8
    }

    fn execute(&self, settings: &mut Settings, command: u8, argument: u8) -> Result<(), Violation> {
        let bad_argument = Violation::BadArgument { command, argument };
        match (command, argument) {
            (0x82, mode) => {
                let (duty, bias) = self.drive_mode(mode).ok_or(bad_argument)?;
                (settings.duty, settings.bias) = (Some(duty), Some(bias));
            }
            (0x84, 0x00 | 0x02 | 0x03) => {
                settings.oscillator = argument & 0x02 != 0;
                settings.display = argument & 0x01 != 0;
            }
            (0x86, 0x00) => settings.frame_hz = Some(80),
            (0x86, 0x01) => settings.frame_hz = Some(160),
            (0x88, 0x00..=0x03) => settings.blink = Blink::from_bits(argument),
            (0x8A, 0x00..=0x3F) => settings.set_voltage(argument),
            _ => return Err(bad_argument),
        }
        Ok(())
    }

    fn drive_mode(&self, mode: u8) -> Option<(u8, u8)> {
        const BIAS_BITS: u8 = 0x05;
        let duty = match (mode & !BIAS_BITS, self.part.most_coms) {
            (0x00, _) => 4,
            (0x02, _) => 8,
            (0x08, 16) => 16,
            _ => return None,
        };
        let bias = match (mode & BIAS_BITS, self.part.most_coms) {
            (0x00, _) => 3,
            (0x01, _) => 4,
            (0x04, 16) => 5,
            _ => return None,
        };
        Some((duty, bias))
    }
}

fn is_command(byte: u8) -> bool {
    matches!(byte, 0x80 | 0x82 | 0x84 | 0x86 | 0x88 | 0x8A)
}
