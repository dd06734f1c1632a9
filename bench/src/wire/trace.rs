//! Where traffic goes under the `trace` feature: one line a transfer, through semihosting.
//!
//! ```text
//! i2c e0 08 66    the address byte with its direction bit, then the data
//! spi 40 12       the bytes under one chip select
//! pin 02 01       a pin's number and its new level
//! updated         the end of one update
//! ```

use cortex_m_semihosting::{hprint, hprintln};

pub fn begin(kind: &str) {
    hprint!("{}", kind);
}

pub fn label(number: u8) {
    put(number);
}

pub fn put(byte: u8) {
    hprint!(" {:02x}", byte);
}

/// No chip answers, so the data line stays where its pull-up holds it.
pub fn get() -> u8 {
    put(0xFF);
    0xFF
}

pub fn end() {
    hprintln!();
}
