//! Virtual chips that decode bus traffic as their data sheets describe.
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
//! The chips share no constant with the backends that they test, and have not been run beside
//! real ones. Where a data sheet is silent they assume the worst, so traffic that passes here
//! relies on as little as it can. The few exceptions are each reported as a [`Leniency`].
//!
//! # Time
//!
//! Each chip has a virtual clock. Only bus traffic and [`VirtualChip::delay`] advance it: the
//! host is infinitely fast, which is the hardest case for a minimum width.
//!
//! # Glass with no chip
//!
//! [`Model::LcdPins`], [`Model::LedPins`] and [`Model::Hc595Leds`] have no RAM. They show the last
//! 100 ms of the voltages on their pins, so scan for that long before asking what is lit. They report
//! [DC](Violation::Dc), [ghosting](Violation::Ghosting) and [a stopped scan](Violation::ScanStopped).

// The modules, from the test down to the chip. Each imports only from the rows below it.
//
//   handle/        `VirtualChip`: what a test asks, and the faults that it injects
//   bus/           I²C, SPI, pins, LCD registers and delay: the host's calls, as bytes or edges
//   playback/      recorded traffic in place of a host, for `replay`
//   i2c_port       offers each byte on I²C to the chips
//   simulation     what those share: the chips, the port, the log and the faults
//   port           times the edges on a serial bus, and turns them into bits
//   models/        a file for each chip or family, from its data sheet, and the list of them
//   instance       `Chip`: one chip's logic and state
//   logic          the traits that a model implements; protocol/ has what several models use
//   matrix         a glass with no chip: what its pins' voltages show, and what they harm
//   state, log     a chip's settings, RAM and keys; the clock and what has happened
//   the others     plain data
//
// To add a chip, write a file in models/ and list it in models/mod.rs as a `Model`. Take nothing
// from ht-render, so that a wrong constant cannot pass both.
mod bus;
mod fault;
mod handle;
mod i2c_port;
mod instance;
mod interval;
mod leniency;
mod level;
mod log;
mod logic;
mod matrix;
mod models;
#[cfg(feature = "replay")]
pub(crate) mod playback;
mod port;
mod protocol;
mod ram;
mod serial;
mod settings;
mod simulation;
mod state;
mod supply;
mod timing;
mod transfer;
mod violation;
mod waveform;

pub use bus::{BusError, Delay, GlassPin, I2c, Lcd, Pin, Pins, Spi};
pub use fault::poll_and_drop;
pub use handle::VirtualChip;
pub use interval::Interval;
pub use leniency::Leniency;
pub use level::Level;
pub use models::{DutyPin, Model};
pub use settings::{Blink, ClockSource, IntPin, Settings};
pub use supply::Supply;
pub use transfer::Transfer;
pub use violation::Violation;
