//! The registers of a microcontroller's own LCD driver.

use super::error::BusError;
use super::outcome::Outcome;
use crate::chip::bench::SharedBench;
use crate::chip::board::Board;
use crate::chip::fault::{Call, Cut};
use crate::chip::transfer::{Notation, Sender, Transfer, high_bit_first};
use crate::chip::violation::Violation;
use crate::chip::wiring::Line;

const BYTES_PER_COM: usize = 8;
/// How long a look at UDR takes, in nanoseconds, so that a host that spins on it gets somewhere.
const POLL: u64 = 100_000;

/// An on-chip LCD driver, from [`VirtualChip::lcd`](crate::VirtualChip::lcd).
///
/// It starts enabled and blank, as the firmware's own set-up would leave it. Only
/// [`store`](Self::store) and [`store_async`](Self::store_async) count as transfers.
#[derive(Debug, Clone)]
pub struct Lcd {
    bench: SharedBench,
}

impl Lcd {
    pub(in crate::chip) fn new(bench: SharedBench) -> Self {
        Self { bench }
    }

    /// Switches the LCD on or off. No update happens while it is off.
    pub fn set_enabled(&mut self, enabled: bool) {
        self.bench.lock().board.each_lcd(|_, device| device.settings.display = enabled);
    }

    /// Writes both words of a COM, where bit *n* is SEG *n*. While an update is pending, that is
    /// a violation and does nothing.
    pub fn write_com(&mut self, com: u8, segs: u64) {
        let board = &mut self.bench.lock().board;
        board.begin_transfer();
        write(board, usize::from(com) * BYTES_PER_COM, &segs.to_le_bytes());
    }

    /// Reads both words of a COM.
    pub fn read_com(&mut self, com: u8) -> u64 {
        let mut bytes = [0; BYTES_PER_COM];
        read(&mut self.bench.lock().board, usize::from(com) * BYTES_PER_COM, &mut bytes);
        u64::from_le_bytes(bytes)
    }

    /// Sets UDR. RAM reaches the glass two frames later, and is write-protected until then.
    pub fn request_update(&mut self) {
        request_update(&mut self.bench.lock().board);
    }

    /// Reads UDR, which takes 100 µs on the virtual clock.
    pub fn update_is_pending(&mut self) -> bool {
        let board = &mut self.bench.lock().board;
        board.advance(POLL);
        update_due_in(board).is_some()
    }

    /// Waits for the last update, writes `ram`, requests an update and waits for that one too.
    ///
    /// `ram` is eight little-endian bytes a COM. A fault that cuts it short requests no update.
    ///
    /// # Errors
    ///
    /// [`BusError::LcdDisabled`] where real firmware would wait for ever, or an injected fault.
    pub fn store(&mut self, ram: &[u8]) -> Result<(), BusError> {
        self.run(Call::Blocking, ram).now()
    }

    /// As [`store`](Self::store), but it can also be stalled.
    pub async fn store_async(&mut self, ram: &[u8]) -> Result<(), BusError> {
        self.run(Call::Awaited, ram).eventually().await
    }

    /// Reads RAM, in the form that [`store`](Self::store) takes.
    pub fn load(&mut self, ram: &mut [u8]) {
        read(&mut self.bench.lock().board, 0, ram);
    }

    fn run(&self, call: Call, ram: &[u8]) -> Outcome {
        let bench = &mut *self.bench.lock();
        let (fault, board) = (bench.faults.next_transfer(call), &mut bench.board);
        board.begin_transfer();

        let mut transfer = Transfer::new(Notation::HighBitFirst);
        let result = await_update(board).and_then(|()| {
            let sent = &ram[..fault.map_or(ram.len(), |fault| fault.after_bytes.min(ram.len()))];
            write(board, 0, sent);
            for bit in sent.iter().copied().flat_map(high_bit_first) {
                transfer.push(Sender::Host, bit);
            }
            if sent.len() == ram.len() {
                request_update(board);
            }
            if fault.is_some() { Err(BusError::Injected) } else { await_update(board) }
        });
        if result.is_err() {
            transfer.fail();
        }
        board.transfers.push(transfer);

        match fault.map(|fault| fault.cut) {
            Some(Cut::Stall) => Outcome::Stalled,
            Some(Cut::Fail) | None => Outcome::Done(result),
        }
    }
}

fn write(board: &mut Board, start: usize, bytes: &[u8]) {
    board.each_lcd(|chip, device| {
        for (index, &byte) in (start..).zip(bytes) {
            let result = chip.write(device, index, byte);
            device.judge(result);
        }
    });
}

fn read(board: &mut Board, start: usize, bytes: &mut [u8]) {
    let image = board.image();
    if start + bytes.len() > image.len() {
        board.log.report(Violation::PastEndOfRam);
    }
    for (index, byte) in (start..).zip(bytes) {
        *byte = image.get(index).copied().unwrap_or(0);
    }
}

fn request_update(board: &mut Board) {
    // The look at UDR that must come first, which also keeps two requests apart in a dump.
    update_due_in(board);
    board.advance(POLL);
    board.each_lcd(|chip, _| chip.request_update());
    board.draw(Line::Data, true);
}

fn await_update(board: &mut Board) -> Result<(), BusError> {
    if let Some(ns) = update_due_in(board) {
        board.advance(ns);
    }
    update_due_in(board).map_or(Ok(()), |_| Err(BusError::LcdDisabled))
}

fn update_due_in(board: &mut Board) -> Option<u64> {
    let mut due_in = None;
    board.each_lcd(|chip, _| due_in = chip.update_due_in());
    board.draw(Line::Data, due_in.is_some());
    due_in
}
