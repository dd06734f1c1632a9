//! `ht_f32` on an async bus.

#![no_std]
#![no_main]

use embassy_futures::block_on;
use firmware::{bus, input};
use ht_render::backend::Ht16k33;

ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = backpack::AsyncDisplay::new(Ht16k33::new(bus::I2c));
    firmware::run(&input::F32, |value| {
        let Ok(_) = block_on(display.show_value(value));
    })
}
