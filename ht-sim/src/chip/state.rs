//! What every chip has behind its bus interface.

use std::collections::BTreeSet;

use super::leniency::Leniency;
use super::ram::Ram;
use super::settings::Settings;
use super::violation::Violation;

/// What a chip's commands act on.
#[derive(Debug, Clone)]
pub(super) struct State {
    pub(super) settings: Settings,
    pub(super) ram: Ram,
    /// The scan line and K line of each key that is down.
    pub(super) held_keys: BTreeSet<(u8, u8)>,
    /// Other bits than before reach the glass, although the settings are the same.
    pub(super) updated: bool,
    /// Violations on their way to the log.
    pub(super) reports: Vec<Violation>,
    /// The same for a leniency.
    pub(super) leniency: Option<Leniency>,
}

impl State {
    pub(super) fn new(settings: Settings) -> Self {
        let (ram, held_keys) = (Ram::UNWRITTEN, BTreeSet::new());
        Self { settings, ram, held_keys, updated: false, reports: Vec::new(), leniency: None }
    }

    pub(super) fn report(&mut self, violation: Violation) {
        self.reports.push(violation);
    }

    pub(super) fn ok_or_report<T>(&mut self, result: Result<T, Violation>) -> Option<T> {
        result.inspect_err(|&violation| self.report(violation)).ok()
    }
}
