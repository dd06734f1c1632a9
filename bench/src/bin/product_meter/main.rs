//! A whole electricity meter: the SMS1706 glass on an HT16C22, through I²C.

#![no_std]
#![no_main]

mod pages;

use firmware::{bus, input};
use ht_render::backend::Ht16c22;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = meter::Display::new(Ht16c22::new(bus::I2c));
    firmware::run(&input::COUNT, |n| {
        let Ok(()) = display.update(|frame| pages::draw(frame, n));
    })
}
