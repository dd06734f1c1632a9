//! Buses that may fail for all that the compiler knows, so that it has to keep every error path.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::{digital, i2c, spi};

/// One of the [buses](crate::bus), with an error type that has values.
#[derive(Debug)]
pub struct Unreliable<B>(pub B);

fn outcome<E>(done: Result<(), Infallible>, error: E) -> Result<(), E> {
    let Ok(()) = done;
    if black_box(false) { Err(error) } else { Ok(()) }
}

impl<B> i2c::ErrorType for Unreliable<B> {
    type Error = i2c::ErrorKind;
}

impl<B: i2c::I2c<Error = Infallible>> i2c::I2c for Unreliable<B> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        outcome(self.0.transaction(address, operations), i2c::ErrorKind::Other)
    }
}

impl<B> spi::ErrorType for Unreliable<B> {
    type Error = spi::ErrorKind;
}

impl<B: spi::SpiDevice<Error = Infallible>> spi::SpiDevice for Unreliable<B> {
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        outcome(self.0.transaction(operations), spi::ErrorKind::Other)
    }
}

impl<B> digital::ErrorType for Unreliable<B> {
    type Error = digital::ErrorKind;
}

impl<B: digital::OutputPin<Error = Infallible>> digital::OutputPin for Unreliable<B> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        outcome(self.0.set_low(), digital::ErrorKind::Other)
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        outcome(self.0.set_high(), digital::ErrorKind::Other)
    }
}

impl<B> digital::InputPin for Unreliable<B> {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        black_box(Ok(true))
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        self.is_high().map(|high| !high)
    }
}
