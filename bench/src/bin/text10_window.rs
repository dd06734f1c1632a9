//! What `text10_marquee` shows, as plain text that was cut to size beforehand.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::{backend::Ht16220, bus::ThreeWireSpi};

ht_layout_macros::panel!(mod text10 = "../layouts/text10-ht16220.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = text10::Display::new(Ht16220::new(ThreeWireSpi::new(bus::Spi)));
    firmware::run(&input::WINDOW, |window| {
        let Ok(_) = display.show_main(window);
    })
}
