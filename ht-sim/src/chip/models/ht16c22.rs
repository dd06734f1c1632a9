//! HT16C22 and HT16C22A: the "Command Summary" of their sheets.

use crate::chip::controller::{Chip, Controller, I2cChip};
use crate::chip::device::Device;
use crate::chip::protocol::pointer::Pointer;
use crate::chip::ram::{Cell, Segment};
use crate::chip::settings::{Blink, Settings};
use crate::chip::violation::Violation;

const LEN: usize = 22;
/// The segment that is lost to VLCD while DE is 0.
const SHARED_SEG: u16 = 43;

/// The sheet contradicts itself on DE and VE after reset; this reading costs a segment.
pub(super) fn ht16c22() -> Chip {
    Chip::I2c(Box::new(Ht16c22 { name: "ht16c22", de_and_ve: false, pointer: Pointer::WRAPPING }))
}

pub(super) fn ht16c22a() -> Chip {
    Chip::I2c(Box::new(Ht16c22 { name: "ht16c22a", de_and_ve: true, pointer: Pointer::WRAPPING }))
}

#[derive(Debug)]
struct Ht16c22 {
    name: &'static str,
    /// Their value after reset.
    de_and_ve: bool,
    pointer: Pointer,
}

impl Controller for Ht16c22 {
    fn name(&self) -> &'static str {
        self.name
    }

    fn start_up_ns(&self) -> u64 {
        1_000_000
    }

    fn power_on(&mut self, _: &mut fastrand::Rng) -> Settings {
        let (de, ve) = (self.de_and_ve, self.de_and_ve);
        Settings { bias: Some(3), duty: Some(4), frame_hz: Some(80), de, ve, ..Settings::NEUTRAL }
    }

    fn cells(&self, _: &Settings) -> Vec<Cell> {
        Cell::grid(0..44, 4, |seg, com| (seg / 2, com + 4 * (seg % 2)))
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device.ram.bytes[..LEN].to_vec()
    }

    fn segments(&self, device: &Device) -> Vec<Segment> {
        let mut cells = self.cells(&device.settings);
        cells.retain(|cell| device.settings.de || cell.seg != SHARED_SEG);
        device.ram.segments(cells)
    }
}

impl I2cChip for Ht16c22 {
    fn address(&self) -> u8 {
        0x3F
    }

    fn write(&mut self, device: &mut Device, message: &[u8]) -> Result<bool, Violation> {
        match *message {
            // 0 0 0 A4 A3 A2 A1 A0
            [address @ 0x00..=0x1F] => self.pointer.set(address, LEN)?,
            [0x00..=0x1F, .., data] => self.pointer.write(device, data, LEN)?,
            [command] => execute(&mut device.settings, command)?,
            _ => return Err(Violation::TrailingBytes(message[0])),
        }
        Ok(true)
    }

    fn can_be_read(&self) -> bool {
        true
    }

    fn read(&mut self, device: &mut Device) -> u8 {
        self.pointer.read(device, LEN)
    }
}

fn execute(settings: &mut Settings, command: u8) -> Result<(), Violation> {
    let bit = |n: u8| command >> n & 1 != 0;
    match command {
        // 0 1 DE VE DA3 DA2 DA1 DA0
        0x40..=0x7F => settings.set_voltage(command),
        // 1 0 0 F S E 0 M0
        0x80..=0x9F if !bit(1) => {
            settings.frame_hz = Some(if bit(4) { 160 } else { 80 });
            settings.oscillator = bit(3);
            settings.display = bit(3) && bit(2);
            settings.bias = Some(if bit(0) { 2 } else { 3 });
        }
        // 1 1 0 0 0 0 BK1 BK0
        0xC0..=0xC3 => settings.blink = Blink::from_bits(command),
        _ => return Err(Violation::UnknownCommand(command)),
    }
    Ok(())
}
