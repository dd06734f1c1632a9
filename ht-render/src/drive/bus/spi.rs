//! A chip on SPI.

use embedded_hal::spi::{self, Operation};
#[cfg(feature = "async")]
use embedded_hal_async::spi as async_spi;

use super::packet::Packet;
#[cfg(feature = "async")]
use super::traits::{AsyncBus, AsyncReadBus};
use super::traits::{Bus, ReadBus};
use crate::drive::settings::Supply;

/// An SPI device. A packet is one transaction.
///
/// ```
/// use ht_render::bus::{Bus, Packet, Spi};
/// use ht_render::chip::Supply;
///
/// let chip = ht_sim::VirtualChip::new(ht_sim::Model::Max7219);
/// let mut packet = Packet::new();
/// packet.extend(&[0x01, 0x7E]); // the first digit's register and its segments
/// Spi::new(chip.spi(1_000_000), 0).send(&packet, Supply::V5)?;
/// assert_eq!(chip.ram()[0], 0x7E);
/// # Ok::<(), ht_sim::chip::BusError>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spi<S> {
    spi: S,
    hold_us: u8,
    /// Whether the device has ever taken a delay.
    can_hold: bool,
}

impl<S> Spi<S> {
    /// Chip select stays low for `hold_us` after the last clock. Unless that is 0, it asks the
    /// device with `Operation::DelayNs`. While the device has refused every one, transfers go without.
    pub const fn new(spi: S, hold_us: u8) -> Self {
        Self { spi, hold_us, can_hold: false }
    }

    /// Gives the SPI device back.
    pub fn release(self) -> S {
        self.spi
    }

    fn hold(&self) -> Operation<'static, u8> {
        Operation::DelayNs(u32::from(self.hold_us) * 1_000)
    }
}

/// Writes the bus twice, blocking and async: `$wait` is nothing or `.await`.
macro_rules! spi_bus {
    ($($async:ident)?, [$($wait:tt)*], $device:path, $bus:path, $read_bus:path, $held:ident) => {
        impl<S: $device> $bus for Spi<S> {
            type Error = S::Error;

            $($async)? fn send(&mut self, packet: &Packet, _: Supply) -> Result<(), S::Error> {
                self.$held(&mut [Operation::Write(packet.bytes()), self.hold()])$($wait)*
            }

            $($async)? fn resync(&mut self) -> Result<(), S::Error> {
                self.$held(&mut [self.hold()])$($wait)*
            }
        }

        impl<S: $device> $read_bus for Spi<S> {
            $($async)? fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), S::Error> {
                let (write, read) = (Operation::Write(request.bytes()), Operation::Read(data));
                self.$held(&mut [write, read, self.hold()])$($wait)*
            }
        }

        impl<S: $device> Spi<S> {
            /// Runs operations whose last is the hold.
            $($async)? fn $held(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), S::Error> {
                // Some devices panic on any delay, even one of 0.
                if self.hold_us != 0 {
                    let outcome = self.spi.transaction(operations)$($wait)*;
                    // If a hold alone works, the failure had another cause.
                    self.can_hold = self.can_hold || outcome.is_ok() || self.spi.transaction(&mut [self.hold()])$($wait)*.is_ok();
                    if self.can_hold {
                        return outcome;
                    }
                }
                let [without_hold @ .., _] = operations else { return Ok(()) };
                self.spi.transaction(without_hold)$($wait)*
            }
        }
    };
}

spi_bus!(, [], spi::SpiDevice, Bus, ReadBus, held);
#[cfg(feature = "async")]
spi_bus!(async, [.await], async_spi::SpiDevice, AsyncBus, AsyncReadBus, held_async);
