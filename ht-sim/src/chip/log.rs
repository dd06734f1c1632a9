//! The virtual clock, and the record of what has happened, which no power cycle erases.

use std::time::Duration;

use super::leniency::Leniency;
use super::serial::Line;
use super::transfer::Transfer;
use super::violation::Violation;
use super::waveform::Waveform;

#[derive(Debug, Default)]
pub(super) struct Log {
    /// The virtual clock, in nanoseconds.
    pub(super) now: u64,
    pub(super) transfers: Vec<Transfer>,
    pub(super) waveform: Waveform,
    pub(super) violations: Vec<Violation>,
    pub(super) leniencies: Vec<Leniency>,
    pub(super) showed_random_ram: bool,
    pub(super) blackouts: usize,
    /// An injected fault cut the last transfer short, so what follows is not the host's doing.
    pub(super) cut: bool,
    /// Of a transfer's times that are too short or too long, it keeps the worst and not the first.
    pub(super) keeps_worst: bool,
    /// Where the current transfer's violations begin, and where its leniencies do.
    first_violation: usize,
    first_leniency: usize,
    /// When the last power-on reset began, and how long it takes.
    reset: (u64, Duration),
}

impl Log {
    pub(super) fn new(waveform: Waveform) -> Self {
        Self { waveform, ..Self::default() }
    }

    pub(super) fn begin_reset(&mut self, length: Duration) {
        self.reset = (self.now, length);
    }

    pub(super) fn begin_transfer(&mut self) {
        self.cut = false;
        (self.first_violation, self.first_leniency) =
            (self.violations.len(), self.leniencies.len());
        let (powered_at, start_up) = self.reset;
        let uptime = Duration::from_nanos(self.now - powered_at);
        if uptime < start_up {
            self.report(Violation::DuringReset(uptime));
        }
    }

    pub(super) fn set_level(&mut self, line: Line, high: bool) {
        self.waveform.set_line(self.now, line, high);
    }

    /// Records a violation once a transfer, since a clock that is too fast is so at every edge.
    pub(super) fn report(&mut self, violation: Violation) {
        if self.cut {
            return;
        }
        let of_transfer = &mut self.violations[self.first_violation..];
        match of_transfer.iter_mut().find(|earlier| earlier.repeats(&violation)) {
            None => self.violations.push(violation),
            Some(earlier) if self.keeps_worst && violation.excess() > earlier.excess() => {
                *earlier = violation;
            }
            Some(_) => {}
        }
    }

    pub(super) fn report_leniency(&mut self, leniency: Leniency) {
        if !self.cut && !self.leniencies[self.first_leniency..].contains(&leniency) {
            self.leniencies.push(leniency);
        }
    }

    /// Returns what was reported, and forgets the transfers.
    #[cfg(feature = "replay")]
    pub(super) fn take_reports(&mut self) -> (Vec<Violation>, Vec<Leniency>) {
        self.transfers.clear();
        (self.first_violation, self.first_leniency) = (0, 0);
        (std::mem::take(&mut self.violations), std::mem::take(&mut self.leniencies))
    }
}
