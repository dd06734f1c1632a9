//! Virtual chips.

pub mod chip;

pub use chip::{Model, VirtualChip};
