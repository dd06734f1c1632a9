//! The chip behind its bus interface: registers, RAM and what they have shown.

use std::time::Duration;

use super::counter::Counter;
use super::ram::{Cell, Map, Ram};
use super::{Model, Settings, Violation};

/// How long the power-on reset takes, in nanoseconds.
const RESET: u64 = 1_000_000;

/// The state that the protocols act on.
#[derive(Debug)]
pub(super) struct Device {
    pub(super) model: Model,
    pub(super) settings: Settings,
    pub(super) ram: Ram,
    pub(super) counter: Counter,
    /// The address pointer, which outlives a transfer on I²C.
    pub(super) pointer: usize,
    /// HT1621 keeps a pitch apart from whether it sounds.
    pub(super) pitch_hz: u16,
    /// The virtual clock, in nanoseconds.
    pub(super) now: u64,
    pub(super) history: History,
    powered_at: Option<u64>,
    rng: fastrand::Rng,
}

/// What an observer has seen, which no power cycle erases.
#[derive(Debug, Default)]
pub(super) struct History {
    pub(super) violations: Vec<Violation>,
    pub(super) showed_random_ram: bool,
    pub(super) blackouts: usize,
    /// An injected fault cut the current transfer short.
    pub(super) cut: bool,
    was_on: bool,
    /// Where the current transfer's violations begin.
    first_of_transfer: usize,
}

impl Device {
    pub(super) fn new(model: Model, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        Self {
            model,
            settings: Settings::after_reset(model),
            ram: Ram::at_power_on(&mut rng),
            counter: Counter::AT_POWER_ON,
            pointer: 0,
            pitch_hz: 4000,
            now: 0,
            history: History::default(),
            powered_at: None,
            rng,
        }
    }

    pub(super) fn power_cycle(&mut self) {
        *self = Self {
            now: self.now,
            history: std::mem::take(&mut self.history),
            powered_at: Some(self.now),
            ..Self::new(self.model, self.rng.u64(..))
        };
        self.watch_glass();
    }

    pub(super) fn advance(&mut self, ns: u64) {
        self.now += ns;
        self.counter.advance(ns, &self.settings);
    }

    pub(super) fn begin_transfer(&mut self) {
        self.history.cut = false;
        self.history.first_of_transfer = self.history.violations.len();
        let uptime = self.powered_at.map(|then| self.now - then);
        if let Some(ns) = uptime.filter(|&ns| ns < RESET) {
            self.report(Violation::DuringReset(Duration::from_nanos(ns)));
        }
    }

    /// Records a violation once a transfer, since a clock that is too fast is so at every edge.
    pub(super) fn report(&mut self, violation: Violation) {
        let history = &mut self.history;
        let excused = history.cut && violation.follows_from_a_cut();
        let repeated = history.violations[history.first_of_transfer..]
            .iter()
            .any(|earlier| earlier.repeats(&violation));
        if !excused && !repeated {
            history.violations.push(violation);
        }
    }

    pub(super) fn map(&self) -> Map {
        Map::new(self.model, self.settings.duty)
    }

    /// Whether the glass shows this cell's value.
    pub(super) fn shows(&self, cell: Cell) -> bool {
        let is_vlcd = !self.settings.de && self.model.seg_shared_with_vlcd() == Some(cell.seg);
        self.is_on() && !is_vlcd
    }

    /// Must follow every command, so that even a moment's blank or garbage is noticed.
    pub(super) fn watch_glass(&mut self) {
        let is_on = self.is_on();
        self.history.blackouts += usize::from(self.history.was_on && !is_on);
        self.history.was_on = is_on;

        let map = self.map();
        if is_on && !self.ram.is_written_up_to(map.len()) {
            let garbage = |cell| self.shows(cell) && self.ram.is_random(cell);
            self.history.showed_random_ram |= map.cells().any(garbage);
        }
    }

    fn is_on(&self) -> bool {
        self.settings.oscillator && self.settings.display
    }
}
