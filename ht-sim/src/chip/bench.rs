//! A board with the instruments attached to it.

use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::board::Board;
use super::controller::Chip;
use super::fault::{Cut, PinFaults, Schedule};
use super::models::Model;
use super::port::Port;
use super::wiring::Line;

/// What the handles and buses of one chip share.
#[derive(Clone)]
pub(super) struct SharedBench(Arc<Mutex<Bench>>);

impl SharedBench {
    pub(super) fn new(model: Model, count: usize, seed: u64) -> Self {
        let board = Board::new(chain(model, count), seed);
        let port = match &board.first().chip {
            Chip::Serial(chip) => Some(Port::new(chip.wiring())),
            Chip::I2c(_) | Chip::Lcd(_) => None,
        };
        let (faults, pin_faults) = Default::default();
        Self(Arc::new(Mutex::new(Bench { model, count, board, port, faults, pin_faults })))
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Bench> {
        // A test that has already panicked may still want to print the traffic.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for SharedBench {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lock().model.fmt(f)
    }
}

#[derive(Debug)]
pub(super) struct Bench {
    pub(super) model: Model,
    count: usize,
    pub(super) board: Board,
    /// Only serial chips have one.
    port: Option<Port>,
    pub(super) faults: Schedule,
    pub(super) pin_faults: PinFaults,
}

impl Bench {
    pub(super) fn power_cycle(&mut self) {
        self.board.power_cycle(chain(self.model, self.count));
        if let Some(port) = &mut self.port {
            port.power_cycle(&mut self.board);
        }
    }

    pub(super) fn clock_idles_high(&self) -> bool {
        self.port.as_ref().is_none_or(Port::clock_idles_high)
    }

    /// The host sets a pin.
    pub(super) fn drive(&mut self, line: Line, high: bool) {
        if let Some(port) = &mut self.port {
            port.drive(&mut self.board, line, high);
        }
    }

    /// The host reads a pin.
    pub(super) fn sample(&mut self, line: Line) -> bool {
        self.port.as_ref().is_none_or(|port| port.sample(&mut self.board, line))
    }

    pub(super) fn cut_transfer(&mut self) {
        self.pin_faults = PinFaults::default();
        if let Some(port) = &mut self.port {
            port.cut(&mut self.board);
        }
    }

    /// Whether setting this pin is the call that fails. If so, the transfer is cut.
    pub(super) fn pin_fails(&mut self, line: Line, high: bool) -> bool {
        let (Some(port), due) = (&self.port, &mut self.pin_faults) else {
            return false;
        };
        if port.would_begin(&self.board, line, high) {
            *due = PinFaults {
                fail_after_bytes: self.faults.next_transfer_for(Cut::Fail),
                // A stall that found no delay in its own transfer takes the very next one.
                stall_after_bytes: due.stall_after_bytes.and(Some(0)),
                may_be_blocking: true,
            };
            return false;
        }
        let ends = port.would_end(&self.board, line, high);
        due.may_be_blocking &= !ends;
        let fails = due.fail_after_bytes.is_some_and(|bytes| ends || port.has_carried(bytes));
        if fails {
            self.cut_transfer();
        }
        fails
    }

    /// Whether the delay that is being awaited never ends. If so, the transfer is cut.
    pub(super) fn stalls_in_delay(&mut self) -> bool {
        let (Some(port), due) = (&self.port, &mut self.pin_faults) else {
            return false;
        };
        if std::mem::take(&mut due.may_be_blocking) {
            let next = self.faults.next_transfer_for(Cut::Stall);
            due.stall_after_bytes = due.stall_after_bytes.or(next);
        }
        let stalls = due.stall_after_bytes.is_some_and(|bytes| port.has_carried(bytes));
        if stalls {
            self.cut_transfer();
        }
        stalls
    }
}

fn chain(model: Model, count: usize) -> Vec<Chip> {
    assert!(count > 0, "a chain needs at least one chip");
    let chips = std::iter::successors(Some(model.chip()), |chip| chip.next_in_chain());
    let chips: Vec<Chip> = chips.take(count).collect();
    assert!(chips.len() == count, "{model:?} cannot be chained: give each one its own bus");
    if let Err(problem) = chips.iter().try_for_each(|chip| chip.check()) {
        panic!("{problem}");
    }
    chips
}
