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

/// What the traffic has shown of the chips' start-up.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Beginning {
    /// Something was lit, if only between two transfers.
    pub(crate) was_lit: bool,
    /// By then there had been no start-up.
    pub(crate) assumes_running: bool,
    /// By then nothing had set the duty, and a reset gives another than the layout's.
    pub(crate) assumes_duty: bool,
    pub(crate) duty_after_reset: Option<u8>,
    /// On chips fresh from reset, the traffic would have turned the display on.
    pub(crate) turns_display_on: bool,
    /// It would have had their oscillator running too.
    pub(crate) turns_glass_on: bool,
}

#[derive(Debug)]
pub(super) struct StartUp {
    /// The chips that are fresh from reset, for as long as they can tell anything new.
    pub(super) fresh: Option<Simulation>,
    after_reset: Settings,
    has_begun: bool,
    /// A reset or another command has turned the running chips off.
    was_turned_off: bool,
    pub(super) beginning: Beginning,
}

impl StartUp {
    pub(super) fn new(fresh: Simulation) -> Self {
        let after_reset = fresh.chips[0].state.settings;
        Self {
            fresh: Some(fresh),
            after_reset,
            // A chip with no switch has no start-up to wait for.
            has_begun: after_reset.is_on(),
            was_turned_off: false,
            beginning: Beginning { duty_after_reset: after_reset.duty, ..Beginning::default() },
        }
    }

    /// Looks at the chips after a transfer.
    pub(super) fn follow(&mut self, running: &mut Simulation) {
        let essentials = |it: Settings| (it.oscillator, it.duty, it.bias);
        let has_moved =
            |chip: &Chip| essentials(chip.state.settings) != essentials(self.after_reset);
        if self.fresh.as_ref().is_some_and(|fresh| fresh.chips.iter().any(has_moved)) {
            self.begin(running);
        }
        let Some(fresh) = &mut self.fresh else { return };
        fresh.log.take_reports();

        let beginning = &mut self.beginning;
        beginning.turns_display_on |= fresh.chips.iter().any(|chip| chip.state.settings.display);
        beginning.turns_glass_on |= is_on(fresh);
        self.was_turned_off |= !is_on(running);
        if !beginning.was_lit && running.chips.iter().any(shows_something) {
            let duty = |sim: &Simulation| sim.chips[0].state.settings.duty;
            let has_start_up = self.has_begun || self.was_turned_off && is_on(fresh);
            beginning.was_lit = true;
            beginning.assumes_running = !has_start_up;
            beginning.assumes_duty = duty(fresh) != duty(running);
        }
        if beginning.was_lit && beginning.turns_glass_on {
            self.fresh = None;
        }
    }

    /// The chips have turned out to be starting up, so they are on only if they were told to be.
    pub(super) fn begin(&mut self, running: &mut Simulation) {
        let is_too_late = self.has_begun || self.beginning.was_lit;
        let Some(fresh) = self.fresh.as_ref().filter(|_| !is_too_late) else { return };
        self.has_begun = true;
        for (running, fresh) in running.chips.iter_mut().zip(&fresh.chips) {
            let (settings, told) = (&mut running.state.settings, fresh.state.settings);
            (settings.oscillator, settings.display) = (told.oscillator, told.display);
            running.interface.logic_mut().adopt(settings);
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
