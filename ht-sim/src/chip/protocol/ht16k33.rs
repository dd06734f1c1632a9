//! The display half of HT16K33.

use super::{expect_end, pointer};
use crate::chip::device::Device;
use crate::chip::{Blink, Violation};

pub(super) fn write(device: &mut Device, command: u8, rest: &[u8]) -> Result<(), Violation> {
    let settings = &mut device.settings;
    match command {
        // Nothing promises that RAM takes writes in standby.
        0x00..=0x0F if !settings.oscillator && !rest.is_empty() => {
            return Err(Violation::OscillatorOff);
        }
        0x00..=0x0F => {
            pointer::set(device, command)?;
            return pointer::write(device, rest);
        }
        0x20 | 0x21 => settings.oscillator = command & 1 != 0,
        0x80..=0x87 => {
            settings.blink = Blink::from_bits(command >> 1);
            settings.display = command & 1 != 0;
        }
        0xE0..=0xEF => settings.brightness = command & 0x0F,
        _ => return Err(Violation::UnknownCommand(command)),
    }
    expect_end(command, rest)
}
