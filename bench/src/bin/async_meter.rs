//! `product_meter` on an async bus.

#![no_std]
#![no_main]

#[path = "product_meter/pages.rs"]
mod pages;

use embassy_futures::block_on;
use firmware::{bus, input};
use ht_render::backend::Ht16c22;

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = meter::AsyncDisplay::new(Ht16c22::new(bus::I2c));
    firmware::run(&input::COUNT, |n| {
        let Ok(()) = block_on(display.update(|frame| pages::draw(frame, n)));
    })
}
