//! A pattern of two groups.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht16k33;

ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = backpack::Display::new(Ht16k33::new(bus::I2c));
    firmware::run(&input::COUNT, |n| {
        let Ok(_) = display.show_time([12, n]);
    })
}
