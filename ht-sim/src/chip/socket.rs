//! One powered chip, and the watch kept on its part of the glass.

use super::controller::Chip;
use super::device::Device;
use super::log::Log;
use super::ram::{Cell, Ram, Segment};
use super::settings::Settings;

#[derive(Debug)]
pub(super) struct Socket {
    pub(super) chip: Chip,
    pub(super) device: Device,
    /// It found a violation in the current I²C message, and ignores the rest.
    pub(super) ignores_message: bool,
    /// The settings when the glass was last looked at.
    watched: Settings,
    /// A cut changed the settings, and the glass has not been dark since.
    upset_by_cut: bool,
    rng: fastrand::Rng,
}

impl Socket {
    pub(super) fn new(mut chip: Chip, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let ram = Ram::at_power_on(&mut rng);
        let settings = chip.power_on(&mut rng);
        let device = Device::new(settings, ram);
        Self { chip, device, ignores_message: false, watched: settings, upset_by_cut: false, rng }
    }

    /// Puts in a chip that has just been powered. Returns whether the glass went dark.
    pub(super) fn power_cycle(&mut self, chip: Chip) -> bool {
        let seed = self.rng.u64(..);
        let old = std::mem::replace(self, Self::new(chip, seed));
        self.device.held_keys = old.device.held_keys;
        old.device.settings.is_on()
    }

    pub(super) fn cells(&self) -> Vec<Cell> {
        self.chip.cells(&self.device.settings)
    }

    /// The crossings that are driven now.
    pub(super) fn segments(&self) -> Vec<Segment> {
        if self.chip.drives_glass(&self.device.settings) {
            self.chip.segments(&self.device)
        } else {
            Vec::new()
        }
    }

    /// Logs what the chip has just done. Returns whether the glass went dark.
    pub(super) fn watch(&mut self, log: &mut Log) -> bool {
        while !self.device.reports.is_empty() {
            log.report(self.device.reports.remove(0));
        }
        // A write cannot bring a random bit into view, so the glass needs no look after one.
        if self.watched == self.device.settings && !self.device.updated {
            return false;
        }
        let before = std::mem::replace(&mut self.watched, self.device.settings);
        self.device.updated = false;

        let segments = self.segments();
        self.upset_by_cut = (self.upset_by_cut || log.cut) && !segments.is_empty();
        log.showed_random_ram |= !self.upset_by_cut && segments.iter().any(|it| it.random);
        before.is_on() && !self.watched.is_on()
    }
}
