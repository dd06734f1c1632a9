//! The rival to beat: the whole job, written for one panel and one format with no framework.

#![no_std]
#![no_main]

mod driver;

use firmware::{bus, input};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = driver::Display::new(bus::I2c);
    firmware::run(&input::F32, |value| {
        let Ok(()) = display.show(value);
    })
}
