//! The renderer, from a layout through `panel!` to the bits on a virtual chip.

#[macro_use]
mod shipped;

mod cases;
mod every_f32;
mod numbers;
mod oracle;
mod random_layouts;
mod readouts;
mod sample;
mod vectors;
