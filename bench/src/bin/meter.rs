//! An electricity meter: eight digits and a unit on an HT16C22.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht16c22;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = meter::Display::new(Ht16c22::new(bus::I2c));
    firmware::run(&input::F32, |value| {
        let Ok(_) = display.show_kwh(value);
    })
}
