//! One field of a 480-segment panel on an HT1629G.

#![no_std]
#![no_main]

use firmware::{bus, input};
use ht_render::backend::Ht1629g;

ht_layout_macros::panel!(mod dashboard = "../layouts/dashboard-ht1629g.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = dashboard::Display::new(Ht1629g::new(bus::Spi));
    firmware::run(&input::F32, |value| {
        let Ok(_) = display.show_value(value);
    })
}
