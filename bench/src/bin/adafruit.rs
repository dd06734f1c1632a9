//! The `adafruit-7segment` crate on the `ht16k33` driver.

#![no_std]
#![no_main]

use adafruit_7segment::{Index, SevenSegment};
use firmware::{bus, input};
use ht16k33::{Display, HT16K33};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = HT16K33::new(bus::I2c, 0x70);
    let Ok(()) = display.initialize();
    let Ok(()) = display.set_display(Display::ON);
    firmware::run(&input::F32, |value| {
        // Unwrapping would charge the crate for a panic path that is not its own.
        if display.update_buffer_with_float(Index::One, value, 2, 10).is_ok() {
            let Ok(()) = display.write_display_buffer();
        }
    })
}
