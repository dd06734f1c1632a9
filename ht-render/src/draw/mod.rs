//! Drawing a frame: numbers, text, bars and pixels become bits of RAM. Nothing here knows a chip.

pub(crate) mod bar;
pub(crate) mod blink;
#[cfg(feature = "graphics")]
pub mod canvas;
pub(crate) mod code;
pub(crate) mod field;
pub(crate) mod fit;
pub mod font;
pub(crate) mod formatting;
pub(crate) mod frame;
pub(crate) mod marquee;
pub(crate) mod overlap;
pub(crate) mod rounding;
pub(crate) mod steps;
pub(crate) mod strokes;
pub(crate) mod survey;
pub(crate) mod text;
pub(crate) mod walk;
pub(crate) mod wiring;
