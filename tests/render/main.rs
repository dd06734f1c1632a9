//! The renderer, from a layout through `panel!` to the bits on a virtual chip.

#[macro_use]
mod shipped;

mod blink;
mod canvas;
mod cases;
mod elements;
mod every_f32;
mod marquee;
mod numbers;
mod oracle;
mod random;
mod random_layouts;
mod random_text;
mod readouts;
mod sample;
mod text;
mod text_style;
mod vectors;
