//! Bringing chips into line with a frame.

mod driver;
mod sequence;

pub use driver::{Driver, copy_size};
pub use sequence::flush;

/// The time that every chip needs after power-on.
pub const POWER_ON_MS: u32 = 1;
