//! NXP's PCF8576, PCF8562 and PCF85134: from the PCF8576D sheet, rev 15.1.

use crate::chip::controller::{Chip, Controller, I2cChip};
use crate::chip::device::Device;
use crate::chip::ram::{Cell, Segment};
use crate::chip::settings::{Blink, Settings};
use crate::chip::violation::Violation;

/// With SA0 low.
pub(super) const ADDRESS: u8 = 0x38;
/// In a command or a control byte: another one follows.
const MORE: u8 = 0x80;
/// The control byte after which the rest is data.
const DATA: u8 = 0x40;

#[derive(Debug, Clone, Copy)]
struct Part {
    name: &'static str,
    segs: u16,
    /// Data past the last SEG goes on in the next chip of a cascade.
    runs_on: bool,
    saves_power: bool,
    has_control_bytes: bool,
}

const PCF8576: Part =
    Part { name: "pcf8576", segs: 40, runs_on: true, saves_power: true, has_control_bytes: false };
const PCF8562: Part =
    Part { name: "pcf8562", segs: 32, runs_on: false, saves_power: false, ..PCF8576 };
const PCF85134: Part = Part { name: "pcf85134", segs: 60, has_control_bytes: true, ..PCF8562 };

pub(super) fn pcf8576(address: u8, sub_address: u8) -> Chip {
    chip(PCF8576, address, sub_address)
}

pub(super) fn pcf8562(address: u8, sub_address: u8) -> Chip {
    chip(PCF8562, address, sub_address)
}

pub(super) fn pcf85134(address: u8, sub_address: u8) -> Chip {
    chip(PCF85134, address, sub_address)
}

fn chip(part: Part, address: u8, sub_address: u8) -> Chip {
    Chip::I2c(Box::new(Pcf8576 { part, address, sub_address, pointer: Some(0), selected: Some(0) }))
}

/// Every chip of a cascade keeps the pointer and the counter, and stores what is meant for it.
#[derive(Debug)]
struct Pcf8576 {
    part: Part,
    address: u8,
    sub_address: u8,
    /// The next SEG, while the host can know it.
    pointer: Option<u16>,
    /// The sub-address counter. Where data does not run on, an overflow leaves none selected.
    selected: Option<u8>,
}

/// What a byte of a message is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Role {
    Control,
    /// A command, after which comes a control byte.
    OneCommand,
    Command,
    Data,
}

impl Controller for Pcf8576 {
    fn name(&self) -> &'static str {
        self.part.name
    }

    fn start_up_ns(&self) -> u64 {
        1_000_000
    }

    fn power_on(&mut self, _: &mut fastrand::Rng) -> Settings {
        Settings { oscillator: true, bias: Some(3), duty: Some(4), ..Settings::NEUTRAL }
    }

    fn cells(&self, settings: &Settings) -> Vec<Cell> {
        self.bank(settings, settings.output_bank)
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        let coms = commons(&device.settings);
        let mut image = vec![0; usize::from(self.part.segs * coms).div_ceil(8)];
        for cell in self.cells(&device.settings) {
            let bit = usize::from(coms * cell.seg + cell.com);
            image[bit / 8] |= u8::from(device.ram.is_set(cell)) << (7 - bit % 8);
        }
        image
    }

    fn segments(&self, device: &Device) -> Vec<Segment> {
        let settings = &device.settings;
        let mut segments = device.ram.segments(self.cells(settings));
        if settings.blink_alternates && settings.blink != Blink::Off {
            let others = self.bank(settings, 1 - settings.output_bank);
            for (segment, other) in segments.iter_mut().zip(others) {
                segment.random |= device.ram.is_random(other);
            }
        }
        segments
    }

    fn check(&self) -> Result<(), String> {
        let name = self.part.name.to_uppercase();
        match (self.address, self.sub_address) {
            (0x38 | 0x39, 0..=7) => Ok(()),
            (0x38 | 0x39, sub) => Err(format!("a {name}'s sub-address is 0 to 7, not {sub}")),
            (address, _) => Err(format!("a {name}'s address is 0x38 or 0x39, not {address:#04X}")),
        }
    }

    fn next_in_chain(&self) -> Option<Chip> {
        Some(chip(self.part, self.address, self.sub_address.saturating_add(1)))
    }
}

impl I2cChip for Pcf8576 {
    fn address(&self) -> u8 {
        self.address
    }

    fn write(&mut self, device: &mut Device, message: &[u8]) -> Result<bool, Violation> {
        let (earlier, byte) = (&message[..message.len() - 1], message[message.len() - 1]);
        match self.role_after(earlier) {
            Role::Control if matches!(byte, 0x00 | DATA | MORE) => {}
            Role::Control => return Err(Violation::UnknownCommand(byte)),
            Role::OneCommand | Role::Command => self.execute(&mut device.settings, byte)?,
            Role::Data => return self.store(device, byte),
        }
        Ok(true)
    }

    fn end_write(&mut self, device: &mut Device, message: &[u8]) {
        if self.role_after(message) == Role::OneCommand {
            device.report(Violation::MissingArgument(MORE));
        }
    }

    fn can_be_read(&self) -> bool {
        false
    }

    fn cut(&mut self) {
        self.pointer = None;
    }
}

impl Pcf8576 {
    fn role_after(&self, bytes: &[u8]) -> Role {
        if !self.part.has_control_bytes {
            let more = bytes.iter().all(|byte| byte & MORE != 0);
            return if more { Role::Command } else { Role::Data };
        }
        bytes.iter().fold(Role::Control, |role, &byte| match (role, byte) {
            (Role::Control, MORE) => Role::OneCommand,
            (Role::Control, DATA) | (Role::Data, _) => Role::Data,
            (Role::Control | Role::Command, _) => Role::Command,
            (Role::OneCommand, _) => Role::Control,
        })
    }

    fn execute(&mut self, settings: &mut Settings, byte: u8) -> Result<(), Violation> {
        // PCF85134 has the same table, with bit 7 set in all but the pointer.
        if self.part.has_control_bytes && (0x40..0xC0).contains(&byte) {
            return Err(Violation::UnknownCommand(byte));
        }
        let bit = |n: u8| byte >> n & 1 != 0;
        match byte & !MORE {
            // 0 P5 P4 P3 P2 P1 P0
            seg @ 0x00..=0x3F => {
                self.pointer = Some(seg.into()).filter(|&seg| seg < self.part.segs);
                self.pointer.ok_or(Violation::AddressOutOfRange(seg))?;
            }
            // 1 0 LP E B M1 M0
            0x40..=0x5F if self.part.saves_power || !bit(4) => {
                settings.power_saving = bit(4);
                settings.display = bit(3);
                settings.bias = Some(if bit(2) { 2 } else { 3 });
                settings.duty = Some([4, 1, 2, 3][usize::from(byte & 0b11)]);
            }
            // 1 1 0 0 A2 A1 A0
            0x60..=0x67 => self.selected = Some(byte & 0b111),
            // 1 1 1 0 A BF1 BF0
            0x70..=0x77 => {
                settings.blink_alternates = bit(2);
                settings.blink = Blink::from_bits(byte);
            }
            // 1 1 1 1 0 I O
            0x78..=0x7B => (settings.input_bank, settings.output_bank) = (byte >> 1 & 1, byte & 1),
            _ => return Err(Violation::UnknownCommand(byte)),
        }
        Ok(())
    }

    /// Spreads a byte from bit 7 down. The chip that gets its last bit acknowledges it.
    fn store(&mut self, device: &mut Device, byte: u8) -> Result<bool, Violation> {
        let Some(selected) = self.selected else {
            return Ok(false);
        };
        let pointer = self.pointer.ok_or(Violation::PointerUnknown)?;
        let Part { segs, runs_on, .. } = self.part;
        let chip_of =
            |seg| if seg < segs { Some(selected) } else { runs_on.then_some((selected + 1) % 8) };

        let coms = commons(&device.settings);
        let first_row = first_row(coms, device.settings.input_bank);
        for bit in 0..8 {
            let (seg, row) = (pointer + bit / coms, first_row + bit % coms);
            if chip_of(seg) == Some(self.sub_address) {
                let cell = Cell::new(seg, row, locate(seg % segs, row));
                device.ram.write(
                    cell.index,
                    cell.mask,
                    if byte << bit & 0x80 != 0 { 0xFF } else { 0 },
                );
            }
        }

        let next = pointer + 8_u16.div_ceil(coms);
        self.selected = chip_of(next);
        self.pointer = self.selected.and(Some(next % segs));
        Ok(chip_of(next - 1) == Some(self.sub_address))
    }

    fn bank(&self, settings: &Settings, bank: u8) -> Vec<Cell> {
        let coms = commons(settings);
        let first_row = first_row(coms, bank);
        let mut cells =
            Cell::grid(0..self.part.segs, coms, |seg, com| locate(seg, first_row + com));
        // At 1:3, only a byte that overruns reaches COM2 of the last SEG.
        if coms == 3 {
            cells.pop();
        }
        cells
    }
}

fn commons(settings: &Settings) -> u16 {
    settings.duty.map_or(4, u16::from)
}

/// RAM has four rows, so there is a second bank only for one or two commons.
fn first_row(coms: u16, bank: u8) -> u16 {
    if coms <= 2 { 2 * u16::from(bank) } else { 0 }
}

fn locate(seg: u16, row: u16) -> (u16, u16) {
    (seg / 2, 7 - 4 * (seg % 2) - row)
}
