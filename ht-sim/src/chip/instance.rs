//! One chip: its logic, its state, and what it has shown on the glass.

use std::time::Duration;

use super::log::Log;
use super::logic::Interface;
use super::ram::{Crossing, RamBit};
use super::settings::Settings;
use super::state::State;

/// What a file in `models` makes.
#[derive(Debug)]
pub(super) struct Chip {
    /// What a layout calls it.
    pub(super) name: &'static str,
    /// How long after power-on it takes no traffic.
    pub(super) start_up: Duration,
    pub(super) can_be_chained: bool,
    pub(super) interface: Interface,
    pub(super) state: State,
    /// It found a violation in the current I²C message, and ignores the rest.
    pub(super) ignores_message: bool,
    /// The settings when the glass was last looked at.
    observed: Settings,
    /// A cut changed the settings, and the glass has not been dark since.
    upset_by_cut: bool,
    /// The seed for the next power-on.
    next_seed: u64,
}

impl Chip {
    pub(super) fn new(
        name: &'static str,
        start_up: Duration,
        after_reset: Settings,
        interface: Interface,
    ) -> Self {
        Self {
            name,
            start_up,
            can_be_chained: false,
            interface,
            state: State::new(after_reset),
            ignores_message: false,
            observed: after_reset,
            upset_by_cut: false,
            next_seed: 0,
        }
    }

    /// For a model of which several can share a bus.
    pub(super) fn chainable(self) -> Self {
        Self { can_be_chained: true, ..self }
    }

    /// Gives a random value to all that the data sheet leaves undefined.
    pub(super) fn power_on(&mut self, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        self.state.ram.scramble(&mut rng);
        self.interface.logic_mut().scramble(&mut self.state.settings, &mut rng);
        (self.observed, self.next_seed) = (self.state.settings, rng.u64(..));
    }

    /// Replaces it with `fresh`, a new chip of its model. Keys stay down.
    pub(super) fn power_cycle(&mut self, fresh: Self) {
        let old = std::mem::replace(self, fresh);
        self.power_on(old.next_seed);
        self.state.held_keys = old.state.held_keys;
    }

    pub(super) fn ram_map(&self) -> Vec<RamBit> {
        self.interface.logic().ram_map(&self.state.settings)
    }

    /// The crossings that are driven now.
    pub(super) fn crossings(&self) -> Vec<Crossing> {
        let logic = self.interface.logic();
        if logic.drives_glass(&self.state.settings) {
            logic.crossings(&self.state)
        } else {
            Vec::new()
        }
    }

    /// Logs what the chip has just done. Returns whether the glass went dark.
    fn observe(&mut self, log: &mut Log) -> bool {
        while !self.state.reports.is_empty() {
            log.report(self.state.reports.remove(0));
        }
        if let Some(leniency) = self.state.leniency.take() {
            log.report_leniency(leniency);
        }
        // A write cannot bring a random bit into view, so the glass needs no look after one.
        if self.observed == self.state.settings && !self.state.updated {
            return false;
        }
        let before = std::mem::replace(&mut self.observed, self.state.settings);
        self.state.updated = false;

        let crossings = self.crossings();
        self.upset_by_cut = (self.upset_by_cut || log.cut) && !crossings.is_empty();
        log.showed_random_ram |= !self.upset_by_cut && crossings.iter().any(|it| it.random);
        before.is_on() && !self.observed.is_on()
    }
}

/// All traffic reaches the chips through this, so that even a moment's blank or garbage is logged.
pub(super) fn each(chips: &mut [Chip], log: &mut Log, mut act: impl FnMut(&mut Chip)) {
    let mut went_dark = false;
    for chip in chips {
        act(chip);
        went_dark |= chip.observe(log);
    }
    log.blackouts += usize::from(went_dark);
}
