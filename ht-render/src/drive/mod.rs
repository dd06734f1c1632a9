//! Driving a chip: a frame's changes become transfers. Nothing here knows what a bit means.
//!
//! Each module uses only those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `settings`, `keys` | Plain values |
//! | `plan` | Which changes to write together |
//! | `bus` | How a packet reaches a chip |
//! | `backend` | What a chip's command set must provide, and what the chip is owed |
//! | `flush` | The order in which that is sent |
//! | `controller` | What else the tools must know of a chip |
//! | `chips` | A file for each chip, or for siblings that share their commands |

pub(crate) mod backend;
pub mod bus;
pub(crate) mod chips;
#[doc(hidden)]
pub(crate) mod controller;
pub(crate) mod flush;
pub(crate) mod keys;
pub(crate) mod plan;
pub(crate) mod settings;
