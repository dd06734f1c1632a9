//! Waiting on the virtual clock.

use crate::chip::VirtualChip;

/// A blocking and async `DelayNs` from [`VirtualChip::delay`]. It waits exactly as long as asked.
#[derive(Debug, Clone)]
pub struct Delay {
    chip: VirtualChip,
}

impl Delay {
    pub(in crate::chip) fn new(chip: VirtualChip) -> Self {
        Self { chip }
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.chip.bench().device.advance(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.chip.bench().device.advance(ns.into());
    }
}
