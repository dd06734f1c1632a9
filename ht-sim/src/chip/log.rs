//! What an observer has seen, which no power cycle erases.

use super::violation::Violation;

#[derive(Debug, Default)]
pub(super) struct Log {
    /// The virtual clock, in nanoseconds.
    pub(super) now: u64,
    pub(super) violations: Vec<Violation>,
    pub(super) showed_random_ram: bool,
    pub(super) blackouts: usize,
    /// An injected fault cut the last transfer short, so what follows is not the host's doing.
    pub(super) cut: bool,
    /// Where the current transfer's violations begin.
    first_of_transfer: usize,
}

impl Log {
    pub(super) fn begin_transfer(&mut self) {
        self.cut = false;
        self.first_of_transfer = self.violations.len();
    }

    /// Records a violation once a transfer, since a clock that is too fast is so at every edge.
    pub(super) fn report(&mut self, violation: Violation) {
        let earlier = &self.violations[self.first_of_transfer..];
        if !self.cut && !earlier.iter().any(|earlier| earlier.repeats(&violation)) {
            self.violations.push(violation);
        }
    }
}
