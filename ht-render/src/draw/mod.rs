//! Drawing a frame: numbers, text, bars and pixels become bits of RAM. Nothing here knows a chip.

pub(crate) mod bar;
pub(crate) mod blink;
#[cfg(feature = "graphics")]
pub mod canvas;
#[doc(hidden)]
pub(crate) mod code;
pub(crate) mod field;
pub(crate) mod fit;
#[doc(hidden)]
pub mod font;
pub(crate) mod frame;
pub(crate) mod marquee;
pub(crate) mod number;
#[doc(hidden)]
pub(crate) mod steps;
pub(crate) mod strokes;
pub(crate) mod survey;
#[doc(hidden)]
pub(crate) mod text;
pub(crate) mod walk;
#[doc(hidden)]
pub(crate) mod wiring;
