//! How packets reach a chip.
//!
//! Applications name only [`ThreeWire`] and [`ThreeWireSpi`]; the other backends make their own
//! bus from what they are given. The rest is for the author of a backend.

mod i2c;
mod packet;
mod spi;
mod three_wire;
mod three_wire_spi;

pub use i2c::I2c;
pub use packet::Packet;
pub use spi::Spi;
pub use three_wire::{ThreeWire, WriteOnly};
pub use three_wire_spi::{NoDelay, ThreeWireSpi};

use crate::backend::Cost;
use crate::chip::Supply;

/// Carries packets to a chip.
pub trait Bus {
    /// What a failed transfer gives.
    type Error;

    /// Sends one packet as one transfer, with the timing that the chip's supply allows.
    fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), Self::Error>;

    /// Ends a transfer that an error or a dropped future may have left open.
    fn resync(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// A bus that can also read.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read from the chip",
    note = "on the three-wire bus, reading needs pins and `ThreeWire::with_read`"
)]
pub trait ReadBus: Bus {
    /// Sends `request`, then fills `data`, in one transfer.
    fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), Self::Error>;
}

/// [`Bus`], awaited.
#[cfg(feature = "async")]
#[expect(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]
pub trait AsyncBus {
    /// What a failed transfer gives.
    type Error;

    /// See [`Bus::send`].
    async fn send(&mut self, packet: &Packet, supply: Supply) -> Result<(), Self::Error>;

    /// See [`Bus::resync`].
    async fn resync(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// [`ReadBus`], awaited.
#[cfg(feature = "async")]
#[expect(async_fn_in_trait, reason = "as in embedded-hal-async, the futures need not be `Send`")]
pub trait AsyncReadBus: AsyncBus {
    /// See [`ReadBus::read`].
    async fn read(&mut self, request: &Packet, data: &mut [u8]) -> Result<(), Self::Error>;
}

/// [`ThreeWire`] or [`ThreeWireSpi`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a three-wire bus",
    note = "wrap it in `ht_render::bus::ThreeWire` or `ht_render::bus::ThreeWireSpi`"
)]
pub trait ThreeWireBus: sealed::Sealed {
    #[doc(hidden)]
    const COST: Cost;
}

mod sealed {
    pub trait Sealed {}

    impl<CS, WR, DATA, D, RD> Sealed for super::ThreeWire<CS, WR, DATA, D, RD> {}
    impl<S, D> Sealed for super::ThreeWireSpi<S, D> {}
}

/// The time for which a three-wire chip's CS is high between transfers. TM1621 needs the most.
const CS_HIGH_NS: u32 = 4_000;
