//! A chip on SPI that is only written, and needs no delay.

use embedded_hal::spi;

use super::packet::Packet;
#[cfg(feature = "async")]
use super::traits::AsyncBus;
use super::traits::Bus;
use super::transfer::Transfer;
use crate::drive::settings::Supply;

/// An SPI device that only writes, as for a [`Max7219`](crate::backend::Max7219). A transfer is one
/// transaction.
///
/// A chip that `LATCHES` takes the last bits before chip select rises, whatever they are. An empty
/// transaction would harm it, and it needs none to end a transfer that was left open.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SpiWrite<S, const LATCHES: bool>(S);

impl<S, const LATCHES: bool> SpiWrite<S, LATCHES> {
    /// A bus on an SPI device, blocking or async.
    pub const fn new(spi: S) -> Self {
        Self(spi)
    }

    /// Gives the SPI device back.
    pub fn release(self) -> S {
        self.0
    }
}

impl<S: spi::SpiDevice, const LATCHES: bool> Bus for SpiWrite<S, LATCHES> {
    type Error = S::Error;

    #[inline(always)]
    fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), S::Error> {
        self.transmit(&mut &*packet, supply)
    }

    #[inline(always)]
    fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Result<(), S::Error> {
        self.0.write(transfer.bytes(&mut Default::default()))
    }

    #[inline(always)]
    fn resync(&mut self) -> Result<(), S::Error> {
        if LATCHES { Ok(()) } else { self.0.transaction(&mut []) }
    }
}

#[cfg(feature = "async")]
impl<S: embedded_hal_async::spi::SpiDevice, const LATCHES: bool> AsyncBus for SpiWrite<S, LATCHES> {
    type Error = S::Error;

    async fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), S::Error> {
        self.transmit(&mut &*packet, supply).await
    }

    async fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Result<(), S::Error> {
        self.0.write(transfer.bytes(&mut Default::default())).await
    }

    async fn resync(&mut self) -> Result<(), S::Error> {
        if LATCHES { Ok(()) } else { self.0.transaction(&mut []).await }
    }
}
