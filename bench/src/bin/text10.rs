//! Ten 16-segment characters on an HT16220, through SPI.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::{backend::Ht16220, bus::ThreeWireSpi};

ht_layout_macros::panel!(mod text10 = "../layouts/text10-ht16220.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = text10::Display::new(Ht16220::new(ThreeWireSpi::new(bus::Spi)));
    firmware::run(&input::LINE, |line| {
        let Ok(_) = display.show_main(line);
    })
}
