//! Virtual display controllers and the glass in front of them, for testing firmware on the host.
//!
//! ```
//! use embedded_hal::i2c::I2c;
//! use ht_sim::{Glass, Model, VirtualChip};
//!
//! let chip = VirtualChip::new(Model::Ht16k33 { address: 0x70 });
//!
//! // Any driver can have this bus. Here the bytes are written out.
//! let mut i2c = chip.i2c();
//! i2c.write(0x70, &[0x21])?;
//! i2c.write(0x70, &[0x00, 0x06, 0, 0xDB, 0, 0, 0, 0x4F, 0, 0x66, 0, 0, 0, 0, 0, 0, 0])?;
//! i2c.write(0x70, &[0x81])?;
//!
//! # std::env::set_current_dir("..")?;
//! let view = Glass::open("layouts/adafruit-7seg.toml")?.view(&chip);
//! assert_eq!(view.text("main"), "12.34");
//! assert_eq!(chip.violations(), []);
//! assert_eq!(view.to_string(), "\
//! ╭──────────────────╮
//! │   ╻ ╺━┓ ╺━┓ ╻ ╻  │
//! │   ┃ ┏━┛ ╺━┫ ┗━┫  │
//! │   ╹ ┗━╸•╺━┛   ╹  │
//! ╰──────────────────╯");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`chip`] has the controllers, with their buses, rules and faults.
//! - [`glass`] reads what a layout's glass shows, and draws it in the terminal or as SVG. With the
//!   `graphics` feature it also draws on any embedded-graphics target.
//!
//! The `artwork` feature, which is on by default, lets SVG use a layout's drawing. Without it the
//! crate builds faster, and its pictures are schematic.

#[cfg(feature = "artwork")]
#[doc(hidden)]
pub mod artwork;
pub mod chip;
pub mod glass;
mod lcd_ram;
mod markup;

pub use chip::{Model, VirtualChip};
pub use glass::{Glass, Screen, View};
