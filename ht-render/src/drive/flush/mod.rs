//! Bringing chips into line with a frame.

mod driver;
mod drivers;
mod sequence;

pub use driver::Driver;
pub use drivers::Drivers;
pub use sequence::flush;
#[cfg(feature = "async")]
pub use sequence::flush_async;

/// The time that every chip needs after power-on.
pub const POWER_ON_MS: u32 = 1;
