//! Builds the firmware for a Cortex-M0, runs it in QEMU and reports what each contender costs.

pub mod backpack;
mod ceilings;
pub mod check;
pub mod cost;
mod elf;
mod features;
mod forbidden;
mod panels;
mod process;
mod products;
pub mod profile;
pub mod qemu;
mod replay;
pub mod report;
pub mod rows;
pub mod selection;
mod text;
pub mod toolchain;
pub mod trace;
