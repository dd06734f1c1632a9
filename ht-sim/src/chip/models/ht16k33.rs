//! HT16K33: LEDs and keys.

use crate::chip::controller::{Chip, Controller, I2cChip};
use crate::chip::device::Device;
use crate::chip::protocol::pointer::Pointer;
use crate::chip::ram::{Cell, Segment};
use crate::chip::settings::{Blink, IntPin, Settings};
use crate::chip::violation::Violation;

/// With no address pin tied.
pub(super) const ADDRESS: u8 = 0x70;
const LEN: usize = 16;
/// The pin that can be INT, as a ROW and as a K line from 0.
const INT_ROW: u16 = 15;
const INT_K: u8 = 12;
/// The sheet reports a held key once, but a driver reads levels 30 ms apart. So that a host can
/// rely on neither, a held key comes back this many nanoseconds after a read, and no sooner.
const RESCAN: u64 = 30_000_000;

pub(super) fn ht16k33(address: u8) -> Chip {
    Chip::I2c(Box::new(Ht16k33 {
        address,
        pointer: Pointer::WRAPPING,
        source: Source::Ram,
        presses: [0; 6],
        since_read: 0,
    }))
}

#[derive(Debug)]
struct Ht16k33 {
    address: u8,
    pointer: Pointer,
    source: Source,
    /// They pile up until a read clears them.
    presses: [u8; 6],
    /// For how many nanoseconds the oscillator has run since the keys were read.
    since_read: u64,
}

/// What a read returns.
#[derive(Debug, Clone, Copy)]
enum Source {
    Ram,
    Keys {
        bytes_read: usize,
    },
    Flag,
    /// Nothing says where the pointer goes after the keys or the flag.
    Unknown,
}

impl Controller for Ht16k33 {
    fn name(&self) -> &'static str {
        "ht16k33"
    }

    fn start_up_ns(&self) -> u64 {
        1_000_000
    }

    fn power_on(&mut self, _: &mut fastrand::Rng) -> Settings {
        Settings { duty: Some(8), brightness: 15, ..Settings::NEUTRAL }
    }

    fn cells(&self, _: &Settings) -> Vec<Cell> {
        Cell::grid(0..16, 8, |row, com| (2 * com + row / 8, row % 8))
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device.ram.bytes[..LEN].to_vec()
    }

    fn segments(&self, device: &Device) -> Vec<Segment> {
        let mut cells = self.cells(&device.settings);
        cells.retain(|cell| device.settings.int_pin == IntPin::Row || cell.seg != INT_ROW);
        device.ram.segments(cells)
    }

    fn check(&self) -> Result<(), String> {
        match self.address {
            0x70..=0x77 => Ok(()),
            address => Err(format!("an HT16K33's address is 0x70 to 0x77, not {address:#04X}")),
        }
    }

    fn advance(&mut self, device: &mut Device, ns: u64) {
        if device.settings.oscillator {
            self.since_read += ns;
            if self.since_read >= RESCAN {
                self.scan_keys(device);
            }
        }
    }

    fn irq_is_low(&self, device: &Device) -> bool {
        match device.settings.int_pin {
            IntPin::Row => false,
            IntPin::ActiveLow => self.has_presses(),
            IntPin::ActiveHigh => !self.has_presses(),
        }
    }

    fn key_lines(&self) -> (u8, u8) {
        (3, 13)
    }

    fn scan_keys(&mut self, device: &Device) {
        let settings = &device.settings;
        for &(ks, k) in &device.held_keys {
            if settings.oscillator && (settings.int_pin == IntPin::Row || k != INT_K) {
                self.presses[usize::from(2 * ks + k / 8)] |= 1 << (k % 8);
            }
        }
    }
}

impl I2cChip for Ht16k33 {
    fn address(&self) -> u8 {
        self.address
    }

    fn write(&mut self, device: &mut Device, message: &[u8]) -> Result<bool, Violation> {
        match *message {
            [command] => self.execute(device, command)?,
            // Nothing promises that RAM takes writes in standby.
            [0x00..=0x0F, ..] if !device.settings.oscillator => {
                return Err(Violation::OscillatorOff);
            }
            [0x00..=0x0F, .., data] => self.pointer.write(device, data, LEN)?,
            _ => return Err(Violation::TrailingBytes(message[0])),
        }
        Ok(true)
    }

    fn can_be_read(&self) -> bool {
        true
    }

    fn read(&mut self, device: &mut Device) -> u8 {
        match self.source {
            Source::Ram => self.pointer.read(device, LEN),
            Source::Keys { bytes_read } => {
                self.source = Source::Keys { bytes_read: bytes_read + 1 };
                self.presses.get(bytes_read).copied().unwrap_or(0xFF)
            }
            Source::Flag => {
                self.source = Source::Unknown;
                if self.has_presses() { 0xFF } else { 0x00 }
            }
            Source::Unknown => {
                device.report(Violation::PointerUnknown);
                0xFF
            }
        }
    }

    fn end_read(&mut self, device: &mut Device) {
        if let Source::Keys { bytes_read: bytes_read @ 1.. } = self.source {
            if bytes_read != self.presses.len() {
                device.report(Violation::KeyReadLength);
            }
            (self.source, self.presses, self.since_read) = (Source::Unknown, [0; 6], 0);
        }
    }
}

impl Ht16k33 {
    fn execute(&mut self, device: &mut Device, command: u8) -> Result<(), Violation> {
        let settings = &mut device.settings;
        match command {
            0x00..=0x0F => {
                self.source = Source::Ram;
                self.pointer.set(command, LEN)?;
            }
            0x20 => settings.oscillator = false,
            0x21 if settings.oscillator => {}
            0x21 => {
                settings.oscillator = true;
                self.scan_keys(device);
            }
            0x40 => self.source = Source::Keys { bytes_read: 0 },
            0x60 => self.source = Source::Flag,
            0x80..=0x87 => {
                settings.blink = Blink::from_bits(command >> 1);
                settings.display = command & 1 != 0;
            }
            0xA0 => settings.int_pin = IntPin::Row,
            0xA1 => settings.int_pin = IntPin::ActiveLow,
            0xA3 => settings.int_pin = IntPin::ActiveHigh,
            0xE0..=0xEF => settings.brightness = command & 0x0F,
            _ => return Err(Violation::UnknownCommand(command)),
        }
        Ok(())
    }

    fn has_presses(&self) -> bool {
        self.presses != [0; 6]
    }
}
