//! What every chip has behind its bus interface.

use std::collections::BTreeSet;

use super::ram::Ram;
use super::settings::Settings;
use super::violation::Violation;

/// The state that a chip's commands act on.
#[derive(Debug)]
pub(super) struct Device {
    pub(super) settings: Settings,
    pub(super) ram: Ram,
    /// The scan line and K line of each key that is down.
    pub(super) held_keys: BTreeSet<(u8, u8)>,
    /// Other bits than before reach the glass, although the settings are the same.
    pub(super) updated: bool,
    /// Violations on their way to the log.
    pub(super) reports: Vec<Violation>,
}

impl Device {
    pub(super) fn new(settings: Settings, ram: Ram) -> Self {
        Self { settings, ram, held_keys: BTreeSet::new(), updated: false, reports: Vec::new() }
    }

    pub(super) fn report(&mut self, violation: Violation) {
        self.reports.push(violation);
    }

    /// Reports the violation, if it is one.
    pub(super) fn judge<T>(&mut self, result: Result<T, Violation>) -> Option<T> {
        result.inspect_err(|&violation| self.report(violation)).ok()
    }
}
