//! The first thing most people write: `write!` into a string, then a font lookup.

#![no_std]
#![no_main]

use core::fmt::Write;

use embedded_hal::i2c::I2c;
use firmware::{bus, input};

const ADDRESS: u8 = 0x70;
const OSCILLATOR_ON: u8 = 0x21;
const FULL_BRIGHTNESS: u8 = 0xEF;
const DISPLAY_ON: u8 = 0x81;

const NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const DASH: u8 = 0x40;
const POINT: u8 = 0x80;

fn render(value: f32) -> [u8; 4] {
    let mut text = heapless::String::<5>::new();
    if write!(text, "{value:.2}").is_err() {
        return [DASH; 4];
    }
    let mut digits = [0; 4];
    let mut characters = text.bytes().rev().peekable();
    for digit in digits.iter_mut().rev() {
        let point = characters.next_if_eq(&b'.').map_or(0, |_| POINT);
        *digit = match characters.next() {
            Some(numeral @ b'0'..=b'9') => NUMERALS[usize::from(numeral - b'0')] | point,
            Some(_) => DASH,
            None => 0,
        };
    }
    digits
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut i2c = bus::I2c;
    let Ok(()) = i2c.write(ADDRESS, &[OSCILLATOR_ON]);
    let Ok(()) = i2c.write(ADDRESS, &[FULL_BRIGHTNESS]);
    let Ok(()) = i2c.write(ADDRESS, &[0; 17]);
    let Ok(()) = i2c.write(ADDRESS, &[DISPLAY_ON]);
    firmware::run(&input::F32, |value| {
        let [a, b, c, d] = render(value);
        let Ok(()) = i2c.write(ADDRESS, &[0, a, 0, b, 0, 0, 0, c, 0, d]);
    })
}
