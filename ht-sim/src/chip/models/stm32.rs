//! The LCD driver of STM32 L0, L1, L4 and U0, as ST's HAL and Embassy use it.

use crate::chip::controller::{Chip, Controller, LcdChip};
use crate::chip::device::Device;
use crate::chip::ram::{Cell, Ram, Segment};
use crate::chip::settings::Settings;
use crate::chip::violation::Violation;

/// The most that any of the family has.
const SEGS: u16 = 52;
const BYTES_PER_COM: u16 = 8;
/// An update takes up to two frames; this is two at about 30 Hz, in nanoseconds.
const UPDATE: u64 = 64_000_000;

pub(super) fn stm32(commons: u8) -> Chip {
    Chip::Lcd(Box::new(Stm32 { commons, shown: None, update_due_in: None }))
}

#[derive(Debug)]
struct Stm32 {
    commons: u8,
    /// RAM as the last update found it.
    shown: Option<Ram>,
    update_due_in: Option<u64>,
}

impl Controller for Stm32 {
    fn name(&self) -> &'static str {
        "stm32"
    }

    fn start_up_ns(&self) -> u64 {
        0
    }

    /// The firmware, not the backend, sets the duty and enables the LCD.
    fn power_on(&mut self, _: &mut fastrand::Rng) -> Settings {
        Settings { oscillator: true, display: true, duty: Some(self.commons), ..Settings::NEUTRAL }
    }

    fn cells(&self, _: &Settings) -> Vec<Cell> {
        Cell::grid(0..SEGS, self.commons.into(), |seg, com| {
            (BYTES_PER_COM * com + seg / 8, seg % 8)
        })
    }

    fn image(&self, device: &Device) -> Vec<u8> {
        device.ram.image(&self.cells(&device.settings), self.len())
    }

    fn segments(&self, device: &Device) -> Vec<Segment> {
        self.shown.as_ref().map_or_else(Vec::new, |ram| ram.segments(self.cells(&device.settings)))
    }

    fn check(&self) -> Result<(), String> {
        match self.commons {
            1..=4 | 8 => Ok(()),
            commons => Err(format!("an STM32 has 1, 2, 3, 4 or 8 commons, not {commons}")),
        }
    }

    fn advance(&mut self, device: &mut Device, ns: u64) {
        let Some(due_in) = self.update_due_in.filter(|_| device.settings.display) else {
            return;
        };
        self.update_due_in = (due_in > ns).then(|| due_in - ns);
        if self.update_due_in.is_none() {
            self.shown = Some(device.ram.clone());
            device.updated = true;
        }
    }
}

impl LcdChip for Stm32 {
    fn write(&mut self, device: &mut Device, index: usize, byte: u8) -> Result<(), Violation> {
        if self.update_due_in.is_some() {
            return Err(Violation::WriteProtected);
        }
        if index >= self.len() {
            return Err(Violation::PastEndOfRam);
        }
        device.ram.write(index, 0xFF, byte);
        let segs = u64::from(byte) << (8 * (index % usize::from(BYTES_PER_COM)));
        if segs >> SEGS == 0 { Ok(()) } else { Err(Violation::PastEndOfRam) }
    }

    fn request_update(&mut self) {
        self.update_due_in.get_or_insert(UPDATE);
    }

    fn update_due_in(&self) -> Option<u64> {
        self.update_due_in
    }
}

impl Stm32 {
    fn len(&self) -> usize {
        usize::from(BYTES_PER_COM) * usize::from(self.commons)
    }
}
