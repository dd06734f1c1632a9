//! A temperature in hundredths, with a suffix, limits and words. The sensor fails once.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht16k33;

ht_layout_macros::panel!(mod backpack = "layouts/backpack.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = backpack::Display::new(Ht16k33::new(bus::I2c));
    firmware::run(&input::I16, |hundredths| {
        let Ok(_) = display.show_celsius((hundredths != 1300).then_some(hundredths));
    })
}
