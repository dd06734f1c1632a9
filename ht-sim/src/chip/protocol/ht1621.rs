//! The commands of HT1621, HT1622 and HT16220, with the don't-care bits of the HT16220 sheet.

use crate::chip::device::Device;
use crate::chip::{ClockSource, Model, Violation};

pub(super) fn execute(device: &mut Device, command: u8) -> Result<(), Violation> {
    let is_ht1621 = device.model.is_ht1621();
    let has_rc = !matches!(device.model, Model::Ht16220 { .. });
    let settings = &mut device.settings;
    match command {
        0x00 if settings.clock == ClockSource::External => {}
        // SYS DIS stops the bias generator too, and no sheet says that SYS EN restarts it.
        0x00 => (settings.oscillator, settings.display) = (false, false),
        0x01 => settings.oscillator = true,
        0x02 => settings.display = false,
        0x03 => {
            settings.display = true;
            settings.duty.ok_or(Violation::DutyNotSet)?;
        }
        0x04 => settings.timer = false,
        // HT1621 rev 3.21, page 8: one time base and one IRQ pin, so the last command wins.
        0x05..=0x07 if is_ht1621 => {
            (settings.timer, settings.watchdog) = (command == 0x06, command == 0x07);
            if !settings.watchdog {
                device.counter.forget_time_out();
            }
        }
        0x05 => settings.watchdog = false,
        0x06 => settings.timer = true,
        0x07 => settings.watchdog = true,
        0x08 => settings.tone_hz = None,
        0x09 if is_ht1621 => settings.tone_hz = Some(device.pitch_hz),
        0x0D => device.counter.clear_time_base(),
        0x0E | 0x0F => device.counter.clear_watchdog(),
        0x14 if is_ht1621 => settings.clock = ClockSource::Crystal,
        0x18 if has_rc => settings.clock = ClockSource::Rc,
        0x1C if has_rc => settings.clock = ClockSource::External,
        0x20 | 0x21 | 0x24 | 0x25 | 0x28 | 0x29 if is_ht1621 => {
            settings.duty = Some(2 + (command >> 2 & 0b11));
            settings.bias = Some(2 + (command & 1));
        }
        0x40..=0x6F => {
            device.pitch_hz = if command < 0x60 { 4000 } else { 2000 };
            if !is_ht1621 || settings.tone_hz.is_some() {
                settings.tone_hz = Some(device.pitch_hz);
            }
        }
        0x80..=0x87 | 0x90..=0x97 => {
            settings.irq = false;
            device.counter.forget_time_out();
        }
        0x88..=0x8F | 0x98..=0x9F => {
            settings.irq = true;
            if !device.counter.take_clear() && is_ht1621 {
                return Err(Violation::IrqWithoutClear);
            }
        }
        0xA0..=0xA7 | 0xB0..=0xB7 => settings.time_base_hz = Some(1 << (command & 0b111)),
        0xE0 => return Err(Violation::TestMode),
        0xE3 => {}
        _ => return Err(Violation::UnknownCommand(command)),
    }
    Ok(())
}
