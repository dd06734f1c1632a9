//! A counter on the glass of ST's 32L152CDISCOVERY, through the microcontroller's own LCD driver.
//!
//! Not yet run on hardware.

#![no_std]
#![no_main]

mod lcd;

use ht_render::backend::OnChip;
use panic_halt as _;

ht_layout_macros::panel!(mod glass = "../../../layouts/boards/stm32l152c-disco.toml");

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = glass::Display::new(OnChip::new(lcd::Lcd::start()));
    let mut count: u32 = 0;
    loop {
        // Each store waits until the last image is on the glass, which paces this loop.
        let Ok(_) = display.update(|frame| {
            frame.set_count(count / 8);
            frame.set_level(count % 5);
        });
        count = count.wrapping_add(1);
    }
}
