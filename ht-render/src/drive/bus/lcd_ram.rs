//! The RAM of a microcontroller's own LCD driver.

use core::convert::Infallible;

use super::packet::Packet;
#[cfg(feature = "async")]
use super::traits::{AsyncBus, AsyncReadBus};
use super::traits::{Bus, ReadBus};
use super::transfer::Transfer;
use crate::drive::settings::Supply;

/// The RAM of an LCD driver whose clocks, pins and bias you have set up, for
/// [`OnChip`](crate::backend::OnChip).
///
/// ```
/// use core::convert::Infallible;
/// use ht_render::{backend::OnChip, bus::LcdRam};
///
/// struct Lcd {
///     memory: [u8; 20], // in firmware, the driver's registers
/// }
///
/// impl LcdRam for Lcd {
///     type Error = Infallible;
///
///     fn store(&mut self, ram: &[u8]) -> Result<(), Infallible> {
///         for (register, &byte) in self.memory.iter_mut().zip(ram) {
///             *register = byte;
///         }
///         Ok(())
///     }
/// }
///
/// let backend = OnChip::new(Lcd { memory: [0; 20] });
/// ```
pub trait LcdRam {
    /// What a failed store gives, such as a wait that has timed out.
    type Error;

    /// Copies a whole image to the driver, and has it shown.
    ///
    /// If the RAM is locked until the last image is on the glass, as on STM32, wait for that first.
    fn store(&mut self, ram: &[u8]) -> Result<(), Self::Error>;
}

/// [`LcdRam`], awaited.
#[cfg(feature = "async")]
#[expect(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]
pub trait AsyncLcdRam {
    /// What a failed store gives.
    type Error;

    /// See [`LcdRam::store`].
    async fn store(&mut self, ram: &[u8]) -> Result<(), Self::Error>;
}

/// An LCD driver's RAM that can be read, which gives its display `verify`.
pub trait ReadLcdRam {
    /// Fills `ram` with the image that the driver holds.
    fn load(&mut self, ram: &mut [u8]);
}

/// A function that stores an image and cannot fail.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StoreFn<F>(pub(crate) F);

impl<F: FnMut(&[u8])> LcdRam for StoreFn<F> {
    type Error = Infallible;

    #[inline(always)]
    fn store(&mut self, ram: &[u8]) -> Result<(), Infallible> {
        (self.0)(ram);
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<F: FnMut(&[u8])> AsyncLcdRam for StoreFn<F> {
    type Error = Infallible;

    async fn store(&mut self, ram: &[u8]) -> Result<(), Infallible> {
        LcdRam::store(self, ram)
    }
}

/// An LCD driver's RAM as a bus. A transfer is the whole image.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Registers<R>(pub(crate) R);

impl<R: LcdRam> Bus for Registers<R> {
    type Error = R::Error;

    #[inline(always)]
    fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), R::Error> {
        self.transmit(&mut &*packet, supply)
    }

    #[inline(always)]
    fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Result<(), R::Error> {
        self.0.store(transfer.bytes(&mut Default::default()))
    }
}

impl<R: LcdRam + ReadLcdRam> ReadBus for Registers<R> {
    fn read(&mut self, _: &Packet, data: &mut [u8]) -> Result<(), R::Error> {
        self.0.load(data);
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<R: AsyncLcdRam> AsyncBus for Registers<R> {
    type Error = R::Error;

    async fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), R::Error> {
        self.transmit(&mut &*packet, supply).await
    }

    async fn transmit(&mut self, transfer: &mut impl Transfer, _: Supply) -> Result<(), R::Error> {
        self.0.store(transfer.bytes(&mut Default::default())).await
    }
}

#[cfg(feature = "async")]
impl<R: AsyncLcdRam + ReadLcdRam> AsyncReadBus for Registers<R> {
    async fn read(&mut self, _: &Packet, data: &mut [u8]) -> Result<(), R::Error> {
        self.0.load(data);
        Ok(())
    }
}
