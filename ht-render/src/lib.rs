//! Numbers, text and icons on segment displays.
#![no_std]

pub mod chip;
#[doc(hidden)]
pub mod font;
mod ram;
mod strokes;

pub use ram::RamMap;
pub use strokes::Strokes;
