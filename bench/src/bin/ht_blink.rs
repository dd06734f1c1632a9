//! A pattern of two groups, whose colon blinks.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht16k33;

ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = backpack::Display::new(Ht16k33::new(bus::I2c)).with_blink(1, 1);
    let Ok(()) = display.start_blink(backpack::part::MAIN.mark(':', 1));
    firmware::run(&input::COUNT, |n| {
        display.frame_mut().set_time([12, n]);
        let Ok(()) = display.tick();
    })
}
