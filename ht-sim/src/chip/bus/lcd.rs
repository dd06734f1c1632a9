//! The registers of a microcontroller's own LCD driver.

use super::completion::Completion;
use super::error::BusError;
use crate::chip::fault::{Call, Cut};
use crate::chip::logic::{Interface, LcdLogic};
use crate::chip::serial::Line;
use crate::chip::simulation::{Shared, Simulation};
use crate::chip::state::State;
use crate::chip::transfer::{Notation, Sender, Transfer, high_bit_first};
use crate::chip::violation::Violation;

const BYTES_PER_COM: usize = 8;
/// How long a look at UDR takes, in nanoseconds, so that a host that spins on it gets somewhere.
const POLL: u64 = 100_000;

/// An on-chip LCD driver, from [`VirtualChip::lcd`](crate::VirtualChip::lcd).
///
/// It starts enabled and blank, as the firmware's own set-up would leave it. Only
/// [`store`](Self::store) and [`store_async`](Self::store_async) count as transfers.
#[derive(Debug, Clone)]
pub struct Lcd(pub(in crate::chip) Shared);

impl Lcd {
    /// Switches the LCD on or off. No update happens while it is off.
    pub fn set_enabled(&mut self, enabled: bool) {
        self.0.lock().each(|chip| chip.state.settings.display = enabled);
    }

    /// Writes both words of a COM, where bit *n* is SEG *n*. While an update is pending, that is
    /// a violation and does nothing.
    pub fn write_com(&mut self, com: u8, segs: u64) {
        let sim = &mut *self.0.lock();
        sim.log.begin_transfer();
        write(sim, usize::from(com) * BYTES_PER_COM, &segs.to_le_bytes());
    }

    /// Reads both words of a COM.
    pub fn read_com(&mut self, com: u8) -> u64 {
        let mut bytes = [0; BYTES_PER_COM];
        read(&mut self.0.lock(), usize::from(com) * BYTES_PER_COM, &mut bytes);
        u64::from_le_bytes(bytes)
    }

    /// Sets UDR. RAM reaches the glass two frames later, and is write-protected until then.
    pub fn request_update(&mut self) {
        request_update(&mut self.0.lock());
    }

    /// Reads UDR, which takes 100 µs on the virtual clock.
    pub fn update_is_pending(&mut self) -> bool {
        let sim = &mut *self.0.lock();
        sim.advance(POLL);
        update_due_in(sim).is_some()
    }

    /// Waits for the last update, writes `ram`, requests an update and waits for that one too.
    ///
    /// `ram` is eight little-endian bytes a COM. A fault that cuts it short requests no update.
    ///
    /// # Errors
    ///
    /// [`BusError::LcdDisabled`] where real firmware would wait for ever, or an injected fault.
    pub fn store(&mut self, ram: &[u8]) -> Result<(), BusError> {
        self.run(Call::Blocking, ram).blocking()
    }

    /// As [`store`](Self::store), but it can also be stalled.
    pub async fn store_async(&mut self, ram: &[u8]) -> Result<(), BusError> {
        self.run(Call::Awaited, ram).awaited().await
    }

    /// Reads RAM, in the form that [`store`](Self::store) takes.
    pub fn load(&mut self, ram: &mut [u8]) {
        read(&mut self.0.lock(), 0, ram);
    }

    fn run(&self, call: Call, ram: &[u8]) -> Completion {
        let sim = &mut *self.0.lock();
        let fault = sim.faults.next_transfer(call);
        sim.log.begin_transfer();

        let mut transfer = Transfer::new(Notation::HighBitFirst);
        let result = await_update(sim).and_then(|()| {
            let sent = &ram[..fault.map_or(ram.len(), |fault| fault.after_bytes.min(ram.len()))];
            write(sim, 0, sent);
            for bit in sent.iter().copied().flat_map(high_bit_first) {
                transfer.push(Sender::Host, bit);
            }
            if sent.len() == ram.len() {
                request_update(sim);
            }
            if fault.is_some() { Err(BusError::Injected) } else { await_update(sim) }
        });
        if result.is_err() {
            transfer.fail();
        }
        sim.log.transfers.push(transfer);

        match fault.map(|fault| fault.cut) {
            Some(Cut::Stall) => Completion::Stalled,
            Some(Cut::Fail) | None => Completion::Done(result),
        }
    }
}

fn write(sim: &mut Simulation, start: usize, bytes: &[u8]) {
    each(sim, |logic, state| {
        for (index, &byte) in (start..).zip(bytes) {
            let result = logic.write(state, index, byte);
            state.ok_or_report(result);
        }
    });
}

fn read(sim: &mut Simulation, start: usize, bytes: &mut [u8]) {
    let image = sim.image();
    if start + bytes.len() > image.len() {
        sim.log.report(Violation::PastEndOfRam);
    }
    for (index, byte) in (start..).zip(bytes) {
        *byte = image.get(index).copied().unwrap_or(0);
    }
}

fn request_update(sim: &mut Simulation) {
    // The look at UDR that must come first, which also keeps two requests apart in a dump.
    update_due_in(sim);
    sim.advance(POLL);
    each(sim, |logic, _| logic.request_update());
    sim.log.set_level(Line::Data, true);
}

fn await_update(sim: &mut Simulation) -> Result<(), BusError> {
    if let Some(ns) = update_due_in(sim) {
        sim.advance(ns);
    }
    update_due_in(sim).map_or(Ok(()), |_| Err(BusError::LcdDisabled))
}

fn update_due_in(sim: &mut Simulation) -> Option<u64> {
    let mut due_in = None;
    each(sim, |logic, _| due_in = logic.update_due_in());
    sim.log.set_level(Line::Data, due_in.is_some());
    due_in
}

fn each(sim: &mut Simulation, mut act: impl FnMut(&mut dyn LcdLogic, &mut State)) {
    sim.each(|chip| {
        if let Interface::Lcd(logic) = &mut chip.interface {
            act(&mut **logic, &mut chip.state);
        }
    });
}
