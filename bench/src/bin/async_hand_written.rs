//! `hand_written` on an async bus: the rival of `async_f32`.

#![no_std]
#![no_main]

#[path = "hand_written/driver.rs"]
#[expect(dead_code, reason = "its blocking I/O is replaced here")]
mod driver;

use driver::*;
use embassy_futures::block_on;
use embedded_hal_async::i2c::I2c;
use firmware::{bus, input};

impl<I: I2c> Display<I> {
    async fn show_async(&mut self, value: f32) -> Result<(), I::Error> {
        // As words. A future holds an array of bytes unaligned, and copies it with `memcpy`.
        let digits = u32::from_le_bytes(render(value));
        let sent = self.sent.take().map(|[a, b, c, d]| u32::from_le_bytes([a, b, c, d]));
        if sent.is_none() {
            self.i2c.write(ADDRESS, &[OSCILLATOR_ON]).await?;
            self.i2c.write(ADDRESS, &[FULL_BRIGHTNESS]).await?;
            self.i2c.write(ADDRESS, &CLEAR_RAM).await?;
        }
        let changes = digits ^ sent.unwrap_or(0);
        for i in 0..POINTERS.len() {
            if (changes >> (8 * i)) as u8 != 0 {
                self.i2c.write(ADDRESS, &[POINTERS[i % 4], (digits >> (8 * i)) as u8]).await?;
            }
        }
        if sent.is_none() {
            self.i2c.write(ADDRESS, &[DISPLAY_ON]).await?;
        }
        self.sent = Some(digits.to_le_bytes());
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut display = Display::new(bus::I2c);
    firmware::run(&input::F32, |value| {
        let Ok(()) = block_on(display.show_async(value));
    })
}
