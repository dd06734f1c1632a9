//! HT16C22 and HT16C22A: the "Command Summary" of their sheets.

use super::{expect_end, pointer};
use crate::chip::device::Device;
use crate::chip::{Blink, Violation};

pub(super) fn write(device: &mut Device, command: u8, rest: &[u8]) -> Result<(), Violation> {
    let settings = &mut device.settings;
    let bit = |n: u8| command >> n & 1 != 0;
    match command {
        // 0 0 0 A4 A3 A2 A1 A0
        0x00..=0x1F => {
            pointer::set(device, command)?;
            return pointer::write(device, rest);
        }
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
    expect_end(command, rest)
}
