//! Builds the firmware for a Cortex-M0, runs it in QEMU and reports what each contender costs.

pub mod backpack;
pub mod check;
mod elf;
mod forbidden;
mod panels;
mod process;
pub mod qemu;
pub mod report;
pub mod rows;
pub mod toolchain;
pub mod trace;
