//! A chip on SPI that is only written, and needs no delay.

use embedded_hal::spi;

use super::packet::Packet;
#[cfg(feature = "async")]
use super::traits::AsyncBus;
use super::traits::Bus;
use crate::drive::settings::Supply;

/// The SPI device of a [`Bu9795a`](crate::backend::Bu9795a) or a
/// [`Max7219`](crate::backend::Max7219), which only writes. A packet is one transaction.
///
/// A chip that `LATCHES` takes the last bits before chip select rises, whatever they are. An empty
/// transaction would harm it, and it needs none to end a transfer that was left open.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct SpiWrite<S, const LATCHES: bool>(pub(crate) S);

impl<S: spi::SpiDevice, const LATCHES: bool> Bus for SpiWrite<S, LATCHES> {
    type Error = S::Error;

    #[inline(always)]
    fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), S::Error> {
        self.0.write(packet.bytes())
    }

    #[inline(always)]
    fn resync(&mut self) -> Result<(), S::Error> {
        if LATCHES { Ok(()) } else { self.0.transaction(&mut []) }
    }
}

#[cfg(feature = "async")]
impl<S: embedded_hal_async::spi::SpiDevice, const LATCHES: bool> AsyncBus for SpiWrite<S, LATCHES> {
    type Error = S::Error;

    async fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), S::Error> {
        self.0.write(packet.bytes()).await
    }

    async fn resync(&mut self) -> Result<(), S::Error> {
        if LATCHES { Ok(()) } else { self.0.transaction(&mut []).await }
    }
}
