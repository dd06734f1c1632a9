//! Sixteenths, as a temperature sensor gives them.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::{Fixed, backend::Ht16k33};

ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = backpack::Display::new(Ht16k33::new(bus::I2c));
    firmware::run(&input::I16, |raw| {
        let Ok(_) = display.show_value(Fixed::new(raw.into(), 4));
    })
}
