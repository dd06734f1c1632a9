//! The packets of one flush, in order. It does no I/O, so blocking and async code share it.

use core::ops::Range;

use super::link::Due;
use crate::backend::{Backend, Step};
use crate::bus::Packet;
use crate::chip::Settings;

pub(super) struct Plan {
    due: Due,
    /// The steps before the RAM that are still to come. Bit 0 is step number `step`.
    steps: u16,
    step: u8,
    /// The RAM still to be compared, in the chip's units.
    search: Range<usize>,
}

impl Plan {
    /// Starts a flush of `ram_len` bytes. Unless more is due, only those in `touched` can differ
    /// from what was sent.
    #[inline(always)]
    pub(super) fn begin<C, B: Backend<C>>(
        backend: &mut B,
        ram_len: usize,
        touched: Range<usize>,
    ) -> Self {
        let mut due = backend.link().begin();
        let mut bytes = if due.has(Due::RAM | Due::SCAN) { 0..ram_len } else { touched };
        if due.has(Due::ASLEEP) {
            due.0 &= !Due::START;
            if B::DEAF_ASLEEP {
                due.0 &= !Due::STEPS;
                bytes = 0..0;
            }
        }
        let steps = due.0 & ((Due::SETTING << B::SETTINGS.min(8)) - 1);
        Self { due, steps, step: 0, search: B::COST.units(bytes.start)..B::COST.units(bytes.end) }
    }

    pub(super) fn needs_resync(&self) -> bool {
        self.due.has(Due::RESYNC)
    }

    /// Fills `packet` with the next transfer, if there is one.
    ///
    /// `sent` runs ahead of the bus. That is safe, because until [`end`](Self::end) the link owes
    /// the chip all of its RAM.
    #[inline(always)]
    pub(super) fn next<C, B: Backend<C>>(
        &mut self,
        backend: &B,
        settings: &Settings,
        frame: &[u8],
        sent: &mut [u8],
        packet: &mut Packet,
    ) -> bool {
        packet.clear();
        while packet.is_empty() {
            let step = if self.steps != 0 {
                let (is_due, number) = (self.steps & 1 != 0, self.step);
                (self.steps, self.step) = (self.steps >> 1, number.wrapping_add(1));
                match number {
                    _ if !is_due => continue,
                    0 => Step::Blank,
                    1 => Step::Start,
                    _ => Step::Setting(number - 2),
                }
            } else if let Some(run) =
                B::COST.next_run(&mut self.search, frame, sent, self.due.has(Due::RAM))
            {
                backend.write(frame, run, packet);
                continue;
            } else if self.due.has(Due::SWITCH) {
                self.due.0 &= !Due::SWITCH;
                if self.due.has(Due::ASLEEP) { Step::Off } else { Step::On }
            } else {
                return false;
            };
            backend.command(step, settings, packet);
        }
        true
    }

    #[inline(always)]
    pub(super) fn end<C>(self, backend: &mut impl Backend<C>) {
        backend.link().due = Due(self.due.0 & Due::ASLEEP);
    }
}
