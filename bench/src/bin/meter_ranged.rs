//! The meter with a second readout that has ranges, which the input never reaches.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht16c22;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = meter::Display::new(Ht16c22::new(bus::I2c));
    firmware::run(&input::F32, |value| {
        let Ok(_) = if value.is_sign_negative() {
            display.show_watts(value)
        } else {
            display.show_kwh(value)
        };
    })
}
