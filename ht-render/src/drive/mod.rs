//! Driving a chip: a frame's changes become transfers. Nothing here knows what a bit means.
//!
//! Each module uses only those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `settings`, `keys` | Plain values |
//! | `plan` | Which changes to write together |
//! | `bus` | How a transfer reaches a chip |
//! | `backend` | What a chip's command set must provide, and what is still to be sent |
//! | `flush` | The order in which that is sent |
//! | `catalog` | The list of chips, and what the tools must know of each |
//! | `chips` | A file for each chip, or for a family that shares its commands |
//! | `host` | The backend of a chip that a tool chooses at run time |

pub(crate) mod backend;
pub mod bus;
pub(crate) mod catalog;
pub(crate) mod chips;
pub(crate) mod flush;
pub(crate) mod host;
pub(crate) mod keys;
pub(crate) mod plan;
pub(crate) mod settings;
