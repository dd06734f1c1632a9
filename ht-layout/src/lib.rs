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

pub mod model;
mod read;
#[doc(hidden)]
pub mod tables;

pub use ht_diagnostics::Diagnostics;
pub use model::Panel;
pub use read::check;
#[cfg(feature = "schema")]
pub use read::schema;

/// What the macro, ht-sim and ht-panel need beyond the model. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::model::artwork::{Artwork, ShapeTarget};
    pub use crate::model::glyphs::Glyphs;
    pub use crate::model::segments::Segment;
    pub use crate::read::check_file;
    pub use crate::read::limits::{CANVAS_SIDE, MAX_SEGMENTS};

    pub mod names {
        pub use crate::model::names::{camel, snake, upper};
    }
}
