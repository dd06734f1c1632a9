//! Waiting on the virtual clock.

use crate::chip::bench::SharedBench;

/// A blocking and async `DelayNs` from [`VirtualChip::delay`](crate::VirtualChip::delay).
///
/// It waits exactly as long as asked.
#[derive(Debug, Clone)]
pub struct Delay {
    bench: SharedBench,
}

impl Delay {
    pub(in crate::chip) fn new(bench: SharedBench) -> Self {
        Self { bench }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.bench.lock().board.advance(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.bench.lock().board.advance(ns.into());
        if self.bench.lock().stalls_in_delay() {
            std::future::pending().await
        }
    }
}
