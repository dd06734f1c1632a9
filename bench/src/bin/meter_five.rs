//! The meter with five readouts, of which the input reaches one.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht16c22;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = meter::Display::new(Ht16c22::new(bus::I2c));
    firmware::run(&input::F32, |value| {
        // The top bits of the input, which is positive, are below 4.
        let Ok(_) = match value.to_bits() >> 29 {
            4 => display.show_volts(value),
            5 => display.show_amps(value),
            6 => display.show_hz(value),
            7 => display.show_kvarh(value),
            _ => display.show_kwh(value),
        };
    })
}
