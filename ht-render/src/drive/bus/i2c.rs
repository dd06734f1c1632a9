//! A chip on I²C.

use embedded_hal::i2c;
#[cfg(feature = "async")]
use embedded_hal_async::i2c as async_i2c;

use super::packet::Packet;
use super::traits::{Bus, ReadBus};
use super::transfer::Transfer;
use crate::drive::settings::Supply;

/// An I²C bus and a chip's address. A transfer is one write.
///
/// ```
/// use ht_render::bus::{Bus, I2c, Packet};
/// use ht_render::chip::Supply;
///
/// let chip = ht_sim::VirtualChip::new(ht_sim::Model::Ht16c22);
/// let mut packet = Packet::new();
/// packet.extend(&[0x00, 0x12, 0x34]); // a RAM address and two bytes
/// I2c::new(chip.i2c(), 0x3F).send(&packet, Supply::V3)?;
/// assert_eq!(chip.ram()[..2], [0x12, 0x34]);
/// # Ok::<(), ht_sim::chip::BusError>(())
/// ```
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct I2c<I> {
    i2c: I,
    address: u8,
}

impl<I> I2c<I> {
    /// The chip at a 7-bit address.
    pub const fn new(i2c: I, address: u8) -> Self {
        Self { i2c, address }
    }

    /// Gives the I²C bus back.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I: i2c::I2c> Bus for I2c<I> {
    type Error = I::Error;

    #[inline(always)]
    fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), I::Error> {
        self.transmit(&mut &*packet, supply)
    }

    #[inline(always)]
    fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Result<(), I::Error> {
        self.i2c.write(self.address, transfer.bytes(&mut Default::default()))
    }
}

impl<I: i2c::I2c> ReadBus for I2c<I> {
    fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), I::Error> {
        self.i2c.write_read(self.address, request.bytes(), data)
    }
}

#[cfg(feature = "async")]
impl<I: async_i2c::I2c> super::traits::AsyncBus for I2c<I> {
    type Error = I::Error;

    async fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), I::Error> {
        self.transmit(&mut &*packet, supply).await
    }

    async fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Result<(), I::Error> {
        self.i2c.write(self.address, transfer.bytes(&mut Default::default())).await
    }
}

#[cfg(feature = "async")]
impl<I: async_i2c::I2c> super::traits::AsyncReadBus for I2c<I> {
    async fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), I::Error> {
        self.i2c.write_read(self.address, request.bytes(), data).await
    }
}
