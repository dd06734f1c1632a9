//! The renderer, from a layout through `panel!` to the bits on a virtual chip.

#[macro_use]
mod shipped;

mod blink;
mod blink_timing;
mod canvas;
mod cases;
mod decimal;
mod elements;
mod every_f32;
mod extends;
mod family;
mod handles;
mod lamp_test;
mod marquee;
mod numbers;
mod numbers_in_text;
mod odd;
mod oracle;
mod products;
mod random;
mod random_layouts;
mod random_text;
mod readouts;
mod sample;
mod shared_bits;
mod stand_ins;
mod text;
mod text_metrics;
mod text_style;
mod types;
mod views;
mod whole_glass;
mod words;
