//! The host's side of I²C.

use embedded_hal::i2c::{ErrorType, Operation};

use super::completion::Completion;
use super::error::BusError;
use crate::chip::fault::{Call, Cut};
use crate::chip::serial::Line;
use crate::chip::simulation::{Shared, Simulation};
use crate::chip::transfer::{Notation, Sender, Transfer, high_bit_first};

/// Half a period of the 100 kHz that the chips take at any supply, in nanoseconds.
const HALF_PERIOD: u64 = 5000;
/// How long after the fall of SCL the next bit appears.
const DATA_HOLD: u64 = 1000;

/// A blocking and async I²C bus from [`VirtualChip::i2c`](crate::VirtualChip::i2c).
#[derive(Debug, Clone)]
pub struct I2c(pub(in crate::chip) Shared);

impl I2c {
    fn run(&self, call: Call, address: u8, operations: &mut [Operation<'_>]) -> Completion {
        if operations.is_empty() {
            return Completion::Done(Ok(()));
        }
        let sim = &mut *self.0.lock();
        let fault = sim.faults.next_transfer(call);
        sim.log.begin_transfer();

        let mut transaction = Transaction {
            sim,
            transfer: Transfer::new(Notation::I2c { address }),
            address,
            bytes_left: fault.map_or(usize::MAX, |fault| fault.after_bytes),
        };
        let result = transaction.exchange(operations);
        transaction.stop();
        if result.is_err() || fault.is_some() {
            transaction.transfer.fail();
        }
        transaction.sim.log.transfers.push(transaction.transfer);

        match fault.map(|fault| fault.cut) {
            None => Completion::Done(result),
            Some(Cut::Fail) => Completion::Done(Err(BusError::Injected)),
            Some(Cut::Stall) => Completion::Stalled,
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
        self.run(Call::Blocking, address, operations).blocking()
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), BusError> {
        self.run(Call::Awaited, address, operations).awaited().await
    }
}

/// A transaction in progress.
struct Transaction<'a> {
    sim: &'a mut Simulation,
    transfer: Transfer,
    address: u8,
    /// The bytes that may still cross before a fault.
    bytes_left: usize,
}

impl Transaction<'_> {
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
            let acknowledged = self.sim.offer_byte(message);
            self.acknowledge(acknowledged);
            acknowledged.then_some(()).ok_or(BusError::DataNotAcknowledged)
        });
        self.sim.each_on_i2c(|logic, state| logic.end_write(state, message));
        result
    }

    fn read(&mut self, slots: Vec<&mut u8>) -> Result<(), BusError> {
        let to_follow = (0..slots.len()).rev();
        let result = slots.into_iter().zip(to_follow).try_for_each(|(slot, to_follow)| {
            self.allow_byte()?;
            *slot = 0xFF;
            self.sim.each_on_i2c(|logic, state| *slot &= logic.read(state));
            self.bits(Sender::Chip, *slot);
            self.acknowledge(to_follow > 0 && self.bytes_left > 0);
            Ok(())
        });
        self.sim.each_on_i2c(|logic, state| logic.end_read(state));
        result
    }

    fn allow_byte(&mut self) -> Result<(), BusError> {
        if self.bytes_left == 0 {
            self.sim.log.cut = true;
            self.sim.each_on_i2c(|logic, _| logic.cut());
            return Err(BusError::Injected);
        }
        self.bytes_left -= 1;
        Ok(())
    }

    fn start(&mut self, reading: bool) -> Result<(), BusError> {
        let is_repeated = self.transfer.clocks() > 0;
        if is_repeated {
            self.clock(true);
        }
        self.condition(false);

        let acknowledged = self.sim.offer_address(self.address, reading);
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
        self.sim.log.set_level(line, high);
        self.sim.advance(ns);
    }
}
