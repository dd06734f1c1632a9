//! What a chip's command set must provide, and what is still to be sent to the chip.

mod due;
mod link;
mod read_ram;
mod step;
mod traits;

pub(crate) use due::Due;
pub use link::Link;
pub(crate) use read_ram::{at_most, read_ram};
pub use step::Step;
pub(crate) use traits::no_plain_write;
pub use traits::{Backend, Readable, Several};
