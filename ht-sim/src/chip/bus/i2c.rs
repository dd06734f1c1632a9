//! An I²C controller.

use embedded_hal::i2c::{ErrorType, Operation};

use super::error::BusError;
use super::outcome::Outcome;
use crate::chip::bench::SharedBench;
use crate::chip::board::Board;
use crate::chip::fault::{Call, Cut};
use crate::chip::transfer::{Notation, Sender, Transfer, high_bit_first};
use crate::chip::violation::Violation;
use crate::chip::wiring::Line;

/// Half a period of the 100 kHz that the chips take at any supply, in nanoseconds.
const HALF_PERIOD: u64 = 5000;
/// How long after the fall of SCL the next bit appears.
const DATA_HOLD: u64 = 1000;

/// A blocking and async I²C bus from [`VirtualChip::i2c`](crate::VirtualChip::i2c).
#[derive(Debug, Clone)]
pub struct I2c {
    bench: SharedBench,
}

impl I2c {
    pub(in crate::chip) fn new(bench: SharedBench) -> Self {
        Self { bench }
    }

    fn run(&self, call: Call, address: u8, operations: &mut [Operation<'_>]) -> Outcome {
        if operations.is_empty() {
            return Outcome::Done(Ok(()));
        }
        let bench = &mut *self.bench.lock();
        let fault = bench.faults.next_transfer(call);
        bench.board.begin_transfer();

        let mut wire = Wire {
            board: &mut bench.board,
            transfer: Transfer::new(Notation::I2c { address }),
            address,
            allowance: fault.map_or(usize::MAX, |fault| fault.after_bytes),
        };
        let result = wire.exchange(operations);
        wire.stop();
        if result.is_err() || fault.is_some() {
            wire.transfer.fail();
        }
        wire.board.transfers.push(wire.transfer);

        match fault.map(|fault| fault.cut) {
            None => Outcome::Done(result),
            Some(Cut::Fail) => Outcome::Done(Err(BusError::Injected)),
            Some(Cut::Stall) => Outcome::Stalled,
        }
    }
}

impl ErrorType for I2c {
    type Error = BusError;
}

impl embedded_hal::i2c::I2c for I2c {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.run(Call::Blocking, address, operations).now()
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.run(Call::Awaited, address, operations).eventually().await
    }
}

/// A transfer in progress.
struct Wire<'a> {
    board: &'a mut Board,
    transfer: Transfer,
    address: u8,
    /// The bytes that may still cross before a fault.
    allowance: usize,
}

impl Wire<'_> {
    fn exchange(&mut self, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
        // embedded-hal joins neighbours of one direction without a repeated START.
        for message in operations.chunk_by_mut(|a, b| is_read(a) == is_read(b)) {
            let reading = is_read(&message[0]);
            self.start(reading)?;
            let (mut written, mut slots) = (Vec::new(), Vec::new());
            for operation in message {
                match operation {
                    Operation::Write(bytes) => written.extend_from_slice(bytes),
                    Operation::Read(buffer) => slots.extend(buffer.iter_mut()),
                }
            }
            if reading { self.read(slots) } else { self.write(&written) }?;
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        let mut message = &bytes[..0];
        let result = bytes.iter().try_for_each(|&byte| {
            self.allow_byte()?;
            message = &bytes[..=message.len()];
            self.bits(Sender::Host, byte);
            let acknowledged = self.board.i2c_write(message);
            self.acknowledge(acknowledged);
            acknowledged.then_some(()).ok_or(BusError::DataNotAcknowledged)
        });
        self.board.each_i2c(|chip, device| chip.end_write(device, message));
        result
    }

    fn read(&mut self, slots: Vec<&mut u8>) -> Result<(), BusError> {
        let to_follow = (0..slots.len()).rev();
        let result = slots.into_iter().zip(to_follow).try_for_each(|(slot, to_follow)| {
            self.allow_byte()?;
            *slot = 0xFF;
            self.board.each_i2c(|chip, device| *slot &= chip.read(device));
            self.bits(Sender::Chip, *slot);
            self.acknowledge(to_follow > 0 && self.allowance > 0);
            Ok(())
        });
        self.board.each_i2c(|chip, device| chip.end_read(device));
        result
    }

    fn allow_byte(&mut self) -> Result<(), BusError> {
        if self.allowance == 0 {
            self.board.log.cut = true;
            self.board.each_i2c(|chip, _| chip.cut());
            return Err(BusError::Injected);
        }
        self.allowance -= 1;
        Ok(())
    }

    fn start(&mut self, reading: bool) -> Result<(), BusError> {
        let is_repeated = self.transfer.clocks() > 0;
        if is_repeated {
            self.clock(true);
        }
        self.condition(false);

        let mut acknowledged = false;
        self.board.each_i2c(|chip, device| match chip.address() == self.address {
            true if reading && !chip.can_be_read() => device.report(Violation::WriteOnly),
            is_addressed => acknowledged |= is_addressed,
        });
        for bit in high_bit_first(self.address << 1 | u8::from(reading)).chain([!acknowledged]) {
            self.clock(bit);
            self.transfer.add_overhead();
        }
        acknowledged.then_some(()).ok_or(BusError::NoAcknowledge)
    }

    fn stop(&mut self) {
        self.clock(false);
        self.condition(true);
    }

    fn bits(&mut self, sender: Sender, byte: u8) {
        for bit in high_bit_first(byte) {
            self.clock(bit);
            self.transfer.push(sender, bit);
        }
    }

    fn acknowledge(&mut self, acknowledged: bool) {
        self.clock(!acknowledged);
        self.transfer.add_overhead();
    }

    /// Moves SDA while SCL is high: down for START, up for STOP.
    fn condition(&mut self, sda: bool) {
        self.hold(Line::Data, sda, HALF_PERIOD);
        self.transfer.add_overhead();
    }

    fn clock(&mut self, sda: bool) {
        self.hold(Line::Clock, false, DATA_HOLD);
        self.hold(Line::Data, sda, HALF_PERIOD - DATA_HOLD);
        self.hold(Line::Clock, true, HALF_PERIOD);
    }

    fn hold(&mut self, line: Line, high: bool, ns: u64) {
        self.board.draw(line, high);
        self.board.advance(ns);
    }
}
