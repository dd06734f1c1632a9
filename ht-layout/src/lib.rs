//! Reads the TOML layout of a segment display into a checked [`Panel`].
//!
//! ```no_run
//! // build.rs: refuse to build with a bad layout, and tell the firmware how wide its text can be.
//! use ht_layout::{Diagnostics, Panel};
//!
//! fn main() -> Result<(), Diagnostics> {
//!     println!("cargo::rerun-if-changed=panel.toml");
//!     let panel = Panel::read("panel.toml")?;
//!     for field in &panel.fields {
//!         println!("cargo::rustc-env=DIGITS_{}={}", field.name, field.digits.len());
//!     }
//!     Ok(())
//! }
//! ```
//!
//! Firmware seldom needs this crate itself: `panel!` in `ht-layout-macros` calls it. The format is
//! described in the project's `docs/layout.md`.
//!
//! No input makes the reader panic. It reports all of a layout's mistakes together, as
//! [`Diagnostics`]:
//!
//! ```
//! let layout = r#"
//! format = 1
//! controller.chip = "ht16c22"
//! icons.battery = [50, 0]
//! "#;
//! let mistakes = ht_layout::Panel::parse("meter.toml", layout).unwrap_err();
//! assert_eq!(
//!     mistakes.to_string(),
//!     "\
//! error: HT16C22 has no SEG50
//!  --> meter.toml:4:17
//!   |
//! 4 | icons.battery = [50, 0]
//!   |                 ^^^^^^^ icon `battery` is [50, 0]
//!   |
//!   = note: the chip has SEG0 to SEG43"
//! );
//! ```
//!
//! The `schema` feature adds `schema()`, which gives the format's JSON Schema.

#[doc(hidden)]
pub mod artwork;
mod bit;
mod checks;
mod controller;
mod digits;
mod glyph;
#[doc(hidden)]
pub mod limits;
mod located;
pub mod model;
#[doc(hidden)]
pub mod names;
mod pixels;
mod placement;
mod read;
mod resolve;
#[doc(hidden)]
pub mod segments;
mod syntax;
#[doc(hidden)]
pub mod tables;
mod wiring;

#[doc(hidden)]
pub use glyph::Glyphs;
pub use ht_diagnostics::Diagnostics;
pub use model::Panel;
pub use read::{check, check_file};
#[cfg(feature = "schema")]
pub use syntax::schema::schema;
