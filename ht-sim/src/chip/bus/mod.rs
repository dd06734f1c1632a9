//! The host's side of the wires, as embedded-hal traits.

mod delay;
mod i2c;
mod pins;
mod spi;

use std::fmt;

use embedded_hal::digital;
use embedded_hal::i2c::NoAcknowledgeSource;

pub use delay::Delay;
pub use i2c::I2c;
pub use pins::{Pin, Pins};
pub use spi::Spi;

/// The error of every virtual bus and pin.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BusError {
    /// The failure that [`fail_transfer`](super::VirtualChip::fail_transfer) asked for.
    Injected,
    /// The I²C address is not the chip's.
    NoAcknowledge,
    /// The transaction has a delay, and the device is [`without_delays`](Spi::without_delays).
    DelayRefused,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "the transfer was made to fail",
            Self::NoAcknowledge => "no chip answers at that I²C address",
            Self::DelayRefused => "this SPI device takes no delay in a transaction",
        })
    }
}

impl std::error::Error for BusError {}

impl embedded_hal::i2c::Error for BusError {
    fn kind(&self) -> embedded_hal::i2c::ErrorKind {
        use embedded_hal::i2c::ErrorKind;
        match self {
            Self::Injected => ErrorKind::Bus,
            Self::NoAcknowledge => ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
            Self::DelayRefused => ErrorKind::Other,
        }
    }
}

impl embedded_hal::spi::Error for BusError {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

impl digital::Error for BusError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

/// How a transaction ended. It has played out by the time the host learns of it.
enum Outcome {
    Done(Result<(), BusError>),
    Stalled,
}

impl Outcome {
    fn now(self) -> Result<(), BusError> {
        match self {
            Self::Done(result) => result,
            Self::Stalled => unreachable!("only awaited transfers are stalled"),
        }
    }

    async fn eventually(self) -> Result<(), BusError> {
        match self {
            Self::Done(result) => result,
            Self::Stalled => std::future::pending().await,
        }
    }
}
