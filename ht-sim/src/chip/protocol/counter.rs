//! The time base and watchdog of the three-wire chips.

use crate::chip::settings::Settings;

/// The longest watchdog period in nanoseconds. Every other period divides it.
const CYCLE: u64 = 4_000_000_000;

/// How far each stage has counted, in nanoseconds.
#[derive(Debug)]
pub(in crate::chip) struct Counter {
    time_base: u64,
    watchdog: u64,
    timed_out: bool,
    cleared: bool,
}

impl Counter {
    /// The sheets give no reset value, so a watchdog that was never cleared times out at once.
    pub(in crate::chip) const AT_POWER_ON: Self =
        Self { time_base: CYCLE - 1, watchdog: CYCLE - 1, timed_out: false, cleared: false };

    pub(in crate::chip) fn advance(&mut self, ns: u64, settings: &Settings) {
        let Some(hz) = settings.time_base_hz.filter(|_| settings.oscillator) else {
            return;
        };
        self.time_base = (self.time_base + ns) % CYCLE;
        if settings.watchdog {
            let period = CYCLE / u64::from(hz);
            self.timed_out |= self.watchdog % period + ns >= period;
            self.watchdog = (self.watchdog + ns) % CYCLE;
        }
    }

    pub(in crate::chip) fn clear_time_base(&mut self) {
        self.time_base = 0;
        self.cleared = true;
    }

    pub(in crate::chip) fn clear_watchdog(&mut self) {
        self.watchdog = 0;
        self.cleared = true;
        self.forget_time_out();
    }

    /// Whether either stage was cleared since this was last asked.
    pub(in crate::chip) fn take_clear(&mut self) -> bool {
        std::mem::take(&mut self.cleared)
    }

    pub(in crate::chip) fn forget_time_out(&mut self) {
        self.timed_out = false;
    }

    pub(in crate::chip) fn pulls_irq_low(&self, settings: &Settings) -> bool {
        let in_low_half = settings.time_base_hz.is_some_and(|hz| {
            let period = CYCLE / 4 / u64::from(hz);
            self.time_base % period >= period / 2
        });
        settings.irq && (self.timed_out || settings.timer && in_low_half)
    }
}
