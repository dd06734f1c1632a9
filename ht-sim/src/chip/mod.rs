//! Virtual controllers that decode bus traffic as their data sheets describe.
//!
//! A [`VirtualChip`] hands out embedded-hal buses, blocking and async. Give one to the code under
//! test, then ask the chip what it holds, what the glass shows and which rules were broken.
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use ht_sim::{Model, VirtualChip};
//!
//! let chip = VirtualChip::new(Model::Ht16c22);
//! let mut i2c = chip.i2c();
//! i2c.write(0x3F, &[0x00; 23])?; // clear the RAM
//! i2c.write(0x3F, &[0x01, 0x20])?; // set SEG3, COM1
//! i2c.write(0x3F, &[0x8C])?; // oscillator and display on
//!
//! assert_eq!(chip.lit(), [(3, 1)].into());
//! assert_eq!(chip.violations(), []);
//! assert!(!chip.showed_random_ram());
//! # Ok::<(), ht_sim::chip::BusError>(())
//! ```
//!
//! The chips share no constant with the backends that they test, and have not been compared with
//! real ones. Where a data sheet is silent they assume the worst, so traffic that passes here
//! relies on as little as it can.
//!
//! # Time
//!
//! Each chip has a virtual clock. Only bus traffic and [`VirtualChip::delay`] advance it: the
//! host is infinitely fast, which is the hardest case for a minimum width.

// From the top down, each importing only what comes after it: `handle`, `bus`, `bench`, `port` and
// `models`, `board`, `socket`, `controller` and `protocol`, `device`, and then the plain data.
mod bench;
mod board;
mod bus;
mod controller;
mod device;
mod fault;
mod handle;
mod interval;
mod log;
mod models;
mod port;
mod protocol;
mod ram;
mod settings;
mod socket;
mod supply;
mod timing;
mod transfer;
mod violation;
mod waveform;
mod wiring;

pub use bus::{BusError, Delay, I2c, Lcd, Pin, Pins, Spi};
pub use fault::poll_and_drop;
pub use handle::VirtualChip;
pub use interval::Interval;
pub use models::{DutyPin, Model};
pub use settings::{Blink, ClockSource, IntPin, Settings};
pub use supply::Supply;
pub use transfer::Transfer;
pub use violation::Violation;
