//! Reads and checks panel layouts.

mod glyph;
pub mod model;

#[doc(hidden)]
pub use glyph::Glyphs;
pub use model::Panel;
