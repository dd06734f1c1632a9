//! Transfers that are made to fail or to hang.

use std::pin::pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, Wake, Waker};

/// How a transfer is cut short.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cut {
    Fail,
    Stall,
}

/// How the host called the bus. Only an awaited transfer can stall.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Call {
    Blocking,
    Awaited,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Fault {
    pub(super) cut: Cut,
    /// The bytes that get through first.
    pub(super) after_bytes: usize,
}

#[derive(Debug, Default)]
pub(super) struct Faults {
    /// Those to come, each with the number of transfers that it lets pass.
    scheduled: Vec<(usize, Fault)>,
    pub(super) on_pins: PinFaults,
}

impl Faults {
    pub(super) fn add(&mut self, nth: usize, cut: Cut, after_bytes: usize) {
        self.scheduled.push((nth, Fault { cut, after_bytes }));
    }

    /// Counts a transfer, and returns the fault that is due in it.
    pub(super) fn next_transfer(&mut self, call: Call) -> Option<Fault> {
        self.count(|cut| cut == Cut::Fail || call == Call::Awaited)
    }

    /// Counts a transfer for one kind of cut, and returns the bytes after which one is due.
    pub(super) fn next_transfer_for(&mut self, cut: Cut) -> Option<usize> {
        self.count(|other| other == cut).map(|fault| fault.after_bytes)
    }

    fn count(&mut self, applies: impl Fn(Cut) -> bool) -> Option<Fault> {
        let mut due = None;
        self.scheduled.retain_mut(|(to_pass, fault)| {
            if !applies(fault.cut) {
                true
            } else if *to_pass == 0 {
                due.get_or_insert(*fault);
                false
            } else {
                *to_pass -= 1;
                true
            }
        });
        due
    }
}

/// The faults that are due in the current transfer on pins.
#[derive(Debug, Default)]
pub(super) struct PinFaults {
    pub(super) fail_after_bytes: Option<usize>,
    pub(super) stall_after_bytes: Option<usize>,
    /// The transfer has awaited no delay so far, and so has not been counted for stalls.
    pub(super) may_be_blocking: bool,
}

/// Runs a future as far as it gets by itself, then drops it, as a time-out or a `select` would.
///
/// Returns its output, or `None` if it was left waiting. The virtual buses and delays wait only
/// when [told to](crate::VirtualChip::stall_transfer), so this is executor enough for a test.
///
/// ```
/// use embedded_hal_async::i2c::I2c;
/// use ht_sim::chip::{Model, VirtualChip, poll_and_drop};
///
/// let chip = VirtualChip::new(Model::Ht16c22);
/// let mut i2c = chip.i2c();
/// chip.stall_transfer(0, 0);
/// assert_eq!(poll_and_drop(i2c.write(0x3F, &[0x88])), None);
/// assert_eq!(poll_and_drop(i2c.write(0x3F, &[0x88])), Some(Ok(())));
/// ```
pub fn poll_and_drop<F: IntoFuture>(future: F) -> Option<F::Output> {
    let woken = Arc::new(Woken(AtomicBool::new(true)));
    let waker = Waker::from(Arc::clone(&woken));
    let mut future = pin!(future.into_future());
    while woken.0.swap(false, Ordering::AcqRel) {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(&waker)) {
            return Some(output);
        }
    }
    None
}

struct Woken(AtomicBool);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.store(true, Ordering::Release);
    }
}
