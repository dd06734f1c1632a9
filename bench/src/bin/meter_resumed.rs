//! `meter` on a processor that keeps only the frame's bytes from one update to the next.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{bus, input};
use ht_render::backend::Ht16c22;
use meter::{Display, Frame};

ht_layout_macros::panel!(mod meter = "../layouts/sms1706.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut backup = None;
    firmware::run(&input::F32, |reading| {
        let backend = Ht16c22::new(bus::I2c);
        let mut display = match black_box(&backup) {
            None => Display::new(backend),
            Some(bytes) => Display::resume_with(backend, Frame::from_bytes(*bytes)),
        };
        let Ok(_) = display.show_kwh(reading);
        backup = Some(*display.frame().as_bytes());
    })
}
