//! Which changes to write together.

mod changes;
mod cost;
mod unaligned;

pub use changes::Changes;
pub use cost::Cost;
pub(crate) use cost::LONGEST_RUN;
