//! The three-wire bus on an SPI peripheral.

use embedded_hal::delay::DelayNs;
use embedded_hal::spi;

use super::packet::Packet;
use super::traits::{Bus, CS_HIGH_NS, Sealed, ThreeWireBus};
use crate::drive::settings::Supply;

/// The three-wire bus on hardware SPI: SCK to WR and MOSI to DATA. It cannot read.
///
/// Use mode 3, highest bit first, and a clock from 4 kHz to 150 kHz (300 kHz at 5 V). Messages are
/// padded to whole bytes in a way that leaves the chip's RAM right.
///
/// ```
/// use ht_render::backend::Ht1621;
/// use ht_render::bus::ThreeWireSpi;
///
/// # let chip = ht_sim::VirtualChip::new(ht_sim::Model::Tm1621 { supply: ht_sim::chip::Supply::V3 });
/// # let (spi, delay) = (chip.spi(100_000), chip.delay());
/// // The delay is for a TM1621.
/// let backend = Ht1621::new(ThreeWireSpi::new(spi).with_delay(delay));
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ThreeWireSpi<S, D = NoDelay> {
    spi: S,
    delay: D,
}

/// The delay of a [`ThreeWireSpi`] that has none.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

impl<S> ThreeWireSpi<S> {
    /// A bus on an SPI device, blocking or async.
    pub const fn new(spi: S) -> Self {
        Self { spi, delay: NoDelay }
    }

    /// Waits 4 µs before each transfer.
    ///
    /// An SPI device cannot be asked to keep chip select high. Add this for a TM1621, which needs
    /// 4 µs, or for a host that is back within the 0.5 µs that the others need.
    pub fn with_delay<D: DelayNs>(self, delay: D) -> ThreeWireSpi<S, D> {
        ThreeWireSpi { spi: self.spi, delay }
    }
}

impl<S, D> ThreeWireSpi<S, D> {
    /// Gives the SPI device back.
    pub fn release(self) -> S {
        self.spi
    }
}

impl<S, D> ThreeWireBus for ThreeWireSpi<S, D> {}

impl<S, D> Sealed for ThreeWireSpi<S, D> {
    const PADS: bool = true;
}

impl<S: spi::SpiDevice, D: DelayNs> Bus for ThreeWireSpi<S, D> {
    type Error = S::Error;

    fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), S::Error> {
        self.delay.delay_ns(CS_HIGH_NS);
        self.spi.write(packet.bytes())
    }

    fn resync(&mut self) -> Result<(), S::Error> {
        self.delay.delay_ns(CS_HIGH_NS);
        self.spi.transaction(&mut [])
    }
}

#[cfg(feature = "async")]
impl<S: embedded_hal_async::spi::SpiDevice, D: DelayNs> super::traits::AsyncBus
    for ThreeWireSpi<S, D>
{
    type Error = S::Error;

    async fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), S::Error> {
        self.delay.delay_ns(CS_HIGH_NS);
        self.spi.write(packet.bytes()).await
    }

    async fn resync(&mut self) -> Result<(), S::Error> {
        self.delay.delay_ns(CS_HIGH_NS);
        self.spi.transaction(&mut []).await
    }
}
