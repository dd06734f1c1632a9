//! Waiting on the virtual clock.

use crate::chip::fault::Cut;
use crate::chip::simulation::{Shared, Simulation};

/// A blocking and async `DelayNs` from [`VirtualChip::delay`](crate::VirtualChip::delay).
///
/// It waits exactly as long as asked.
#[derive(Debug, Clone)]
pub struct Delay(pub(in crate::chip) Shared);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().advance(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        self.0.lock().advance(ns.into());
        if stalls(&mut self.0.lock()) {
            std::future::pending().await
        }
    }
}

/// Whether a transfer on pins stalls in the delay that is being awaited. If so, it is cut.
fn stalls(sim: &mut Simulation) -> bool {
    let Simulation { port: Some(port), faults, .. } = sim else { return false };
    if std::mem::take(&mut faults.on_pins.may_be_blocking) {
        let next = faults.next_transfer_for(Cut::Stall);
        faults.on_pins.stall_after_bytes = faults.on_pins.stall_after_bytes.or(next);
    }
    let stalls = faults.on_pins.stall_after_bytes.is_some_and(|bytes| port.has_carried(bytes));
    if stalls {
        sim.cut_transfer();
    }
    stalls
}
