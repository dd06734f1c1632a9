//! An I²C controller.

use embedded_hal::i2c::{ErrorType, Operation};

use super::{BusError, Outcome};
use crate::chip::bench::Bench;
use crate::chip::fault::{Call, Cut};
use crate::chip::transfer::{Sender, high_bit_first};
use crate::chip::waveform::Line;
use crate::chip::{Transfer, VirtualChip, protocol};

/// Half a period of the 100 kHz that the chips take at any supply, in nanoseconds.
const HALF_PERIOD: u64 = 5000;
/// How long after the fall of SCL the next bit appears.
const DATA_HOLD: u64 = 1000;

/// A blocking and async I²C bus from [`VirtualChip::i2c`].
#[derive(Debug, Clone)]
pub struct I2c {
    chip: VirtualChip,
}

impl I2c {
    pub(in crate::chip) fn new(chip: VirtualChip) -> Self {
        Self { chip }
    }

    fn run(&self, call: Call, address: u8, operations: &mut [Operation<'_>]) -> Outcome {
        if operations.is_empty() {
            return Outcome::Done(Ok(()));
        }
        let bench = &mut *self.chip.bench();
        let fault = bench.faults.next_transfer(call);
        bench.device.begin_transfer();

        let mut wire = Wire {
            bench,
            transfer: Transfer::i2c(address),
            address,
            allowance: fault.map_or(usize::MAX, |fault| fault.after_bytes),
        };
        let result = wire.exchange(operations);
        wire.stop();
        if result.is_err() || fault.is_some() {
            wire.transfer.fail();
        }
        wire.bench.transfers.push(wire.transfer);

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
    bench: &'a mut Bench,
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
            if reading {
                self.read(slots);
            } else {
                self.write(&written);
            }
            if self.bench.device.history.cut {
                return Err(BusError::Injected);
            }
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) {
        let bytes = &bytes[..self.allow(bytes.len())];
        for &byte in bytes {
            self.byte(Sender::Host, byte, true);
        }
        protocol::i2c_write(&mut self.bench.device, bytes);
    }

    fn read(&mut self, slots: Vec<&mut u8>) {
        let count = self.allow(slots.len());
        for (slot, to_follow) in slots.into_iter().zip((0..count).rev()) {
            *slot = protocol::i2c_read(&mut self.bench.device);
            self.byte(Sender::Chip, *slot, to_follow > 0);
        }
    }

    fn allow(&mut self, wanted: usize) -> usize {
        let allowed = wanted.min(self.allowance);
        self.allowance -= allowed;
        self.bench.device.history.cut = allowed < wanted;
        allowed
    }

    fn start(&mut self, reading: bool) -> Result<(), BusError> {
        let is_repeated = self.transfer.clocks() > 0;
        if is_repeated {
            self.clock(true);
        }
        self.condition(false);

        let acknowledged = self.bench.device.model.i2c_address() == Some(self.address);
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

    fn byte(&mut self, sender: Sender, byte: u8, acknowledged: bool) {
        for bit in high_bit_first(byte) {
            self.clock(bit);
            self.transfer.push(sender, bit);
        }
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
        self.bench.draw(line, high);
        self.bench.device.advance(ns);
    }
}
