//! The chips' side of I²C: each byte goes to all of them, and any one can acknowledge it.

use super::instance::Chip;
use super::logic::{I2cLogic, Interface};
use super::simulation::Simulation;
use super::state::State;

impl Simulation {
    /// Offers the byte after a START. Returns whether it is acknowledged.
    pub(super) fn offer_address(&mut self, address: u8, reading: bool) -> bool {
        let mut acknowledged = false;
        self.each_on_i2c(|logic, state| {
            acknowledged |= state.ok_or_report(logic.start(address, reading)) == Some(true);
        });
        acknowledged
    }

    /// Offers the last byte of the message so far. Returns whether it is acknowledged.
    pub(super) fn offer_byte(&mut self, message: &[u8]) -> bool {
        let mut acknowledged = false;
        self.each(|Chip { interface, state, ignores_message, .. }| {
            *ignores_message &= message.len() > 1;
            if let (Interface::I2c(logic), false) = (interface, *ignores_message) {
                let result = logic.write(state, message);
                *ignores_message = result.is_err();
                acknowledged |= state.ok_or_report(result) == Some(true);
            }
            acknowledged |= *ignores_message;
        });
        acknowledged
    }

    pub(super) fn each_on_i2c(&mut self, mut act: impl FnMut(&mut dyn I2cLogic, &mut State)) {
        self.each(|chip| {
            if let Interface::I2c(logic) = &mut chip.interface {
                act(&mut **logic, &mut chip.state);
            }
        });
    }
}
