//! What the edges of a raw capture say about the capture itself.

use super::report::{Tally, count};
use crate::capture::Place;
use crate::chip::playback::Levels;

/// In nanoseconds. No display's clock has shorter pulses, and I²C's inputs suppress them.
const LONGEST_SPIKE: u64 = 50;

#[derive(Debug, Clone, Default)]
pub(super) struct Signals {
    /// In nanoseconds, where the file gives it.
    sample_period: Option<u64>,
    last: Option<(Place, u128, Levels)>,
    /// A bit for each channel that has changed.
    moved: u128,
    /// The nanoseconds that divide all the times between changes.
    grid: u64,
    // The rest is of the first bus.
    last_clock_edge: Option<Place>,
    clock_edges: u64,
    data_edges: u64,
    /// The clock's pulses that are spikes, or only one sample long.
    pub(super) slivers: Option<Tally<()>>,
}

impl Signals {
    pub(super) fn new(sample_period: Option<f64>) -> Self {
        Self { sample_period: sample_period.map(|period| period.ceil() as u64), ..Self::default() }
    }

    /// `levels` are those of the first bus in `sample`.
    pub(super) fn follow(&mut self, place: Place, sample: u128, levels: Levels) {
        let Some((then, old_sample, old)) = self.last.replace((place, sample, levels)) else {
            return;
        };
        self.moved |= sample ^ old_sample;
        self.grid = greatest_common_divisor(place.since(then).unwrap_or(0), self.grid);
        self.data_edges += u64::from(levels.data != old.data);
        if levels.clock == old.clock {
            return;
        }
        self.clock_edges += 1;
        let longest = self.sample_period.unwrap_or(0).max(LONGEST_SPIKE);
        if let Some(start @ Place::Nanoseconds(_)) = self.last_clock_edge.replace(place)
            && place.since(start).is_some_and(|width| width <= longest)
        {
            count(&mut self.slivers, (), start);
        }
    }

    /// The nanoseconds from one sample to the next, as far as the file shows them.
    pub(super) fn resolution(&self) -> u64 {
        self.sample_period.unwrap_or(self.grid)
    }

    pub(super) fn lacks_times(&self) -> bool {
        self.last.is_some_and(|(place, ..)| place.nanoseconds().is_none())
    }

    pub(super) fn has_moved(&self, bit: usize) -> bool {
        self.moved >> bit & 1 != 0
    }

    /// Data changes at most once for two edges of its clock.
    pub(super) fn seem_swapped(&self) -> bool {
        self.clock_edges > 0 && self.data_edges > self.clock_edges
    }
}

fn greatest_common_divisor(mut divisor: u64, mut rest: u64) -> u64 {
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    divisor
}
