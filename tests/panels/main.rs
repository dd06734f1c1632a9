//! Each real panel against its own public driver: what a user calls, through `panel!`, the backend
//! and a virtual chip, has to light the bits that the driver lights.
//!
//! Those were recorded from the drivers on a mock bus or, for a few, worked out from their source.
//! None was seen on hardware. Each layout names its source.

#[macro_use]
mod vectors;

mod chips;
mod memory;

mod boards;
mod gallery;
mod instruments;
mod led;
mod modules;
mod thermometers;
