//! A text that scrolls through ten 16-segment characters on an HT16220, through SPI.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{bus, input};
use ht_render::{Marquee, backend::Ht16220, bus::ThreeWireSpi};

ht_layout_macros::panel!(mod text10 = "../layouts/text10-ht16220.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = text10::Display::new(Ht16220::new(ThreeWireSpi::new(bus::Spi)));
    let mut marquee = Marquee::looping(black_box(input::TICKER));
    firmware::run(&input::WINDOW, |_| {
        let Ok(_) = display.update(|frame| marquee.tick(frame.main_mut()));
    })
}
