//! The A.C. characteristics of a serial bus.

use std::time::Duration;

use super::interval::Interval;
use super::violation::Violation;

/// The minimum of each [`Interval`] in nanoseconds, and the one maximum.
#[derive(Debug, Clone, Copy)]
pub(super) struct Timing {
    pub(super) write_pulse: u64,
    pub(super) write_cycle: u64,
    pub(super) read_pulse: u64,
    pub(super) read_cycle: u64,
    pub(super) read_wait: u64,
    pub(super) data_setup: u64,
    pub(super) data_hold: u64,
    pub(super) cs_setup: u64,
    pub(super) cs_hold: u64,
    pub(super) cs_high: u64,
    pub(super) longest_write_pulse: Option<u64>,
}

impl Timing {
    pub(super) const NO_LIMITS: Self = Self {
        write_pulse: 0,
        write_cycle: 0,
        read_pulse: 0,
        read_cycle: 0,
        read_wait: 0,
        data_setup: 0,
        data_hold: 0,
        cs_setup: 0,
        cs_hold: 0,
        cs_high: 0,
        longest_write_pulse: None,
    };

    /// Judges an interval of `ns` nanoseconds.
    pub(super) fn check(&self, interval: Interval, ns: u64) -> Result<(), Violation> {
        let (minimum, maximum) = match interval {
            Interval::WritePulse => (self.write_pulse, self.longest_write_pulse),
            Interval::WriteCycle => (self.write_cycle, None),
            Interval::ReadPulse => (self.read_pulse, None),
            Interval::ReadCycle => (self.read_cycle, None),
            Interval::ReadWait => (self.read_wait, None),
            Interval::DataSetup => (self.data_setup, None),
            Interval::DataHold => (self.data_hold, None),
            Interval::CsSetup => (self.cs_setup, None),
            Interval::CsHold => (self.cs_hold, None),
            Interval::CsHigh => (self.cs_high, None),
        };
        let time = Duration::from_nanos;
        match maximum {
            _ if ns < minimum => {
                Err(Violation::TooShort { interval, took: time(ns), limit: time(minimum) })
            }
            Some(maximum) if ns > maximum => {
                Err(Violation::TooLong { interval, took: time(ns), limit: time(maximum) })
            }
            _ => Ok(()),
        }
    }
}
