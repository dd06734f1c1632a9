//! The LCD driver of STM32 L0, L1, L4 and U0, as ST's HAL and Embassy use it.

use std::time::Duration;

use crate::chip::instance::Chip;
use crate::chip::logic::{Interface, LcdLogic, Logic};
use crate::chip::ram::{Crossing, Ram, RamBit};
use crate::chip::state::State;
use crate::chip::{Settings, Violation};

/// The most that any of the family has.
const SEGS: u16 = 52;
const BYTES_PER_COM: u16 = 8;
/// An update takes up to two frames; this is two at about 30 Hz, in nanoseconds.
const UPDATE: u64 = 64_000_000;

pub(super) fn stm32(commons: u8) -> Result<Chip, String> {
    if !matches!(commons, 1..=4 | 8) {
        return Err(format!("an STM32 has 1, 2, 3, 4 or 8 commons, not {commons}"));
    }
    // The firmware, not the backend, sets the duty and enables the LCD.
    let on = Settings { oscillator: true, display: true, duty: Some(commons), ..Settings::NEUTRAL };
    let logic = Box::new(Stm32 { commons, shown: None, update_due_in: None });
    Ok(Chip::new("stm32", Duration::ZERO, on, Interface::Lcd(logic)))
}

#[derive(Debug)]
struct Stm32 {
    commons: u8,
    /// RAM as the last update found it.
    shown: Option<Ram>,
    update_due_in: Option<u64>,
}

impl Logic for Stm32 {
    fn ram_map(&self, _: &Settings) -> Vec<RamBit> {
        RamBit::grid(0..SEGS, self.commons.into(), |seg, com| {
            (BYTES_PER_COM * com + seg / 8, seg % 8)
        })
    }

    fn image(&self, state: &State) -> Vec<u8> {
        state.ram.image(&self.ram_map(&state.settings), self.len())
    }

    fn crossings(&self, state: &State) -> Vec<Crossing> {
        self.shown
            .as_ref()
            .map_or_else(Vec::new, |ram| ram.crossings(self.ram_map(&state.settings)))
    }

    fn advance(&mut self, state: &mut State, ns: u64) {
        let Some(due_in) = self.update_due_in.filter(|_| state.settings.display) else {
            return;
        };
        self.update_due_in = (due_in > ns).then(|| due_in - ns);
        if self.update_due_in.is_none() {
            self.shown = Some(state.ram.clone());
            state.updated = true;
        }
    }
}

impl LcdLogic for Stm32 {
    fn write(&mut self, state: &mut State, index: usize, byte: u8) -> Result<(), Violation> {
        if self.update_due_in.is_some() {
            return Err(Violation::WriteProtected);
        }
        if index >= self.len() {
            return Err(Violation::PastEndOfRam);
        }
        state.ram.write(index, 0xFF, byte);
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
