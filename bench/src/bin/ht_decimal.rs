//! The same readings as `Decimal`.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::{Decimal, backend::Ht16k33};

ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = backpack::Display::new(Ht16k33::new(bus::I2c));
    firmware::run(&input::I64, |hundredths| {
        let Ok(_) = display.show_value(Decimal::new(hundredths, 2));
    })
}
