//! The same readings as whole hundredths, through `write!`.

#![no_std]
#![no_main]

use core::fmt::Write;

use firmware::{bus, input};
use ht_render::backend::Ht16k33;

ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = backpack::Display::new(Ht16k33::new(bus::I2c));
    firmware::run(&input::I16, |value| {
        let Ok(_) = display.update(|frame| write!(frame.main_mut(), "{value}"));
    })
}
