//! A chip on SPI.

use embedded_hal::spi::{self, Operation};
#[cfg(feature = "async")]
use embedded_hal_async::spi as async_spi;

use super::{Bus, Packet, ReadBus};
use crate::chip::Supply;

/// An SPI device. A packet is one transaction.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spi<S> {
    spi: S,
    hold_us: u8,
}

impl<S> Spi<S> {
    /// Chip select stays low for `hold_us` after the last clock. Unless that is 0, the device must
    /// support `Operation::DelayNs`.
    pub const fn new(spi: S, hold_us: u8) -> Self {
        Self { spi, hold_us }
    }

    /// Gives the SPI device back.
    pub fn release(self) -> S {
        self.spi
    }

    fn hold(&self) -> Operation<'static, u8> {
        Operation::DelayNs(u32::from(self.hold_us) * 1_000)
    }
}

/// The operations without a hold of 0 at their end, since some devices panic on any delay.
fn trim<'a, 'b>(operations: &'a mut [Operation<'b, u8>]) -> &'a mut [Operation<'b, u8>] {
    match operations {
        [rest @ .., Operation::DelayNs(0)] => rest,
        all => all,
    }
}

impl<S: spi::SpiDevice> Bus for Spi<S> {
    type Error = S::Error;

    fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), S::Error> {
        self.spi.transaction(trim(&mut [Operation::Write(packet.bytes()), self.hold()]))
    }

    fn resync(&mut self) -> Result<(), S::Error> {
        self.spi.transaction(trim(&mut [self.hold()]))
    }
}

impl<S: spi::SpiDevice> ReadBus for Spi<S> {
    fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), S::Error> {
        let mut operations =
            [Operation::Write(request.bytes()), Operation::Read(data), self.hold()];
        self.spi.transaction(trim(&mut operations))
    }
}

#[cfg(feature = "async")]
impl<S: async_spi::SpiDevice> super::AsyncBus for Spi<S> {
    type Error = S::Error;

    async fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), S::Error> {
        self.spi.transaction(trim(&mut [Operation::Write(packet.bytes()), self.hold()])).await
    }

    async fn resync(&mut self) -> Result<(), S::Error> {
        self.spi.transaction(trim(&mut [self.hold()])).await
    }
}

#[cfg(feature = "async")]
impl<S: async_spi::SpiDevice> super::AsyncReadBus for Spi<S> {
    async fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), S::Error> {
        let mut operations =
            [Operation::Write(request.bytes()), Operation::Read(data), self.hold()];
        self.spi.transaction(trim(&mut operations)).await
    }
}
