//! What a chip's command set must provide, and what is still to be sent to the chip.

mod due;
mod link;
mod older;
mod read_ram;
mod step;
mod traits;

pub(crate) use due::Due;
pub use link::Link;
pub(crate) use older::older_methods;
pub(crate) use read_ram::{at_most, read_ram};
pub use step::Step;
pub use traits::{Backend, Readable, Several};
