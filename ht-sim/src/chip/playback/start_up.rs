//! Whether a recording begins with the chips' start-up, or with chips that are already running.
//!
//! The picture comes from chips that are taken as running, but the traffic also goes to chips that
//! are fresh from reset. If it starts their oscillator or changes their duty or bias before anything
//! is lit, it is a start-up, and the glass is dark until it is turned on. All other settings stay as
//! they were assumed until a command changes them, since a wake-up from sleep looks the same.

use crate::chip::Settings;
use crate::chip::instance::Chip;
use crate::chip::simulation::Simulation;

/// The settings that a layout gives a chip. One that the chip cannot be told is `None`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Running {
    pub(crate) duty: u8,
    pub(crate) bias: Option<u8>,
    /// Whether the pin that can be VLCD is a SEG.
    pub(crate) de: Option<bool>,
}

impl Running {
    pub(super) fn assume(self, sim: &mut Simulation) {
        sim.each(|chip| {
            let settings = &mut chip.state.settings;
            (settings.oscillator, settings.display, settings.duty) = (true, true, Some(self.duty));
            settings.bias = self.bias.or(settings.bias);
            settings.de = self.de.unwrap_or(settings.de);
            chip.interface.logic_mut().adopt(settings);
        });
    }
}

/// What had to be assumed for the first thing that was lit.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Assumption {
    /// All the settings.
    Running,
    /// Only the duty, which is another after a reset, or none.
    Duty { after_reset: Option<u8> },
}

#[derive(Debug)]
pub(super) struct StartUp {
    /// The chips that are fresh from reset, for as long as they can tell anything new.
    pub(super) fresh: Option<Simulation>,
    after_reset: Settings,
    has_begun: bool,
    was_lit: bool,
    /// A reset or another command has turned the running chips off.
    was_turned_off: bool,
    pub(super) was_turned_on: bool,
    pub(super) assumption: Option<Assumption>,
}

impl StartUp {
    pub(super) fn new(fresh: Simulation) -> Self {
        let after_reset = fresh.chips[0].state.settings;
        Self {
            fresh: Some(fresh),
            after_reset,
            // A chip with no switch has no start-up to wait for.
            has_begun: after_reset.is_on(),
            was_lit: false,
            was_turned_off: false,
            was_turned_on: false,
            assumption: None,
        }
    }

    /// Looks at the chips after a transfer.
    pub(super) fn follow(&mut self, running: &mut Simulation) {
        let Some(mut fresh) = self.fresh.take() else { return };
        fresh.log.take_reports();
        self.was_turned_on |= is_on(&fresh);
        if !self.was_lit {
            self.look_for_start_up(running, &fresh);
        }
        self.fresh = (!self.was_lit || !self.was_turned_on).then_some(fresh);
    }

    fn look_for_start_up(&mut self, running: &mut Simulation, fresh: &Simulation) {
        let essentials = |it: Settings| (it.oscillator, it.duty, it.bias);
        let has_moved =
            |chip: &Chip| essentials(chip.state.settings) != essentials(self.after_reset);
        if !self.has_begun && fresh.chips.iter().any(has_moved) {
            self.has_begun = true;
            for (running, fresh) in running.chips.iter_mut().zip(&fresh.chips) {
                running.state.settings.oscillator = fresh.state.settings.oscillator;
                running.state.settings.display = fresh.state.settings.display;
            }
        }
        self.was_turned_off |= !is_on(running);
        self.was_lit = running.chips.iter().any(shows_something);
        if !self.was_lit {
            return;
        }
        let duty = |sim: &Simulation| sim.chips[0].state.settings.duty;
        let has_start_up = self.has_begun || self.was_turned_off && is_on(fresh);
        if !has_start_up {
            self.assumption = Some(Assumption::Running);
        } else if duty(fresh) != duty(running) {
            self.assumption = Some(Assumption::Duty { after_reset: duty(fresh) });
        }
    }
}

fn is_on(sim: &Simulation) -> bool {
    sim.chips.iter().any(|chip| chip.state.settings.is_on())
}

fn shows_something(chip: &Chip) -> bool {
    chip.state.ram.bytes.iter().any(|&byte| byte != 0)
        && chip.crossings().iter().any(|crossing| crossing.lit && !crossing.random)
}
