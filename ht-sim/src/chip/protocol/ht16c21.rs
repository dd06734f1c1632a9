//! HT16C21, HT16C23 and HT16C24, whose commands are two bytes.

use super::{expect_end, pointer};
use crate::chip::device::Device;
use crate::chip::{Blink, Model, Violation};

pub(super) fn write(device: &mut Device, command: u8, rest: &[u8]) -> Result<(), Violation> {
    if !matches!(command, 0x80 | 0x82 | 0x84 | 0x86 | 0x88 | 0x8A) {
        return Err(Violation::UnknownCommand(command));
    }
    let (&argument, rest) = rest.split_first().ok_or(Violation::MissingArgument(command))?;
    let bad_argument = Violation::BadArgument { command, argument };

    let settings = &mut device.settings;
    match (command, argument) {
        (0x80, address) => {
            pointer::set(device, address)?;
            return pointer::write(device, rest);
        }
        (0x82, mode) => {
            let (duty, bias) = drive_mode(device.model, mode).ok_or(bad_argument)?;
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
    expect_end(command, rest)
}

fn drive_mode(model: Model, mode: u8) -> Option<(u8, u8)> {
    const BIAS_BITS: u8 = 0x05;
    let duty = match (mode & !BIAS_BITS, model) {
        (0x00, _) => 4,
        (0x02, _) => 8,
        (0x08, Model::Ht16c24) => 16,
        _ => return None,
    };
    let bias = match (mode & BIAS_BITS, model) {
        (0x00, _) => 3,
        (0x01, _) => 4,
        (0x04, Model::Ht16c24) => 5,
        _ => return None,
    };
    Some((duty, bias))
}
