//! The rival of `product_meter`: the same pages and the same bytes, with no framework.

#![no_std]
#![no_main]

mod driver;
mod pages;

use firmware::{bus, input};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut meter = driver::Meter::new(bus::I2c);
    firmware::run(&input::COUNT, |n| {
        pages::draw(&mut meter, n);
        let Ok(()) = meter.flush();
    })
}
