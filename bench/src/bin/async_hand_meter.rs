//! `hand_meter` on an async bus: the rival of `async_meter`.

#![no_std]
#![no_main]

#[path = "hand_meter/driver.rs"]
#[expect(dead_code, reason = "its blocking I/O is replaced here")]
mod driver;
#[path = "hand_meter/pages.rs"]
mod pages;

use driver::*;
use embassy_futures::block_on;
use embedded_hal_async::i2c::I2c;
use firmware::{bus, input};

impl<I: I2c> Meter<I> {
    async fn flush_async(&mut self) -> Result<(), I::Error> {
        let known = core::mem::take(&mut self.known);
        if !known {
            for command in &SET_UP {
                self.i2c.write(ADDRESS, core::slice::from_ref(command)).await?;
            }
            for at in 0..RAM_BYTES {
                self.sent[at] = !self.ram[at];
            }
        }
        let mut packet = [0; RAM_BYTES + 1];
        let mut at = 0;
        while at < RAM_BYTES {
            if self.ram[at] == self.sent[at] {
                at += 1;
                continue;
            }
            let (first, mut end) = (at, at);
            packet[first] = first as u8;
            while at < RAM_BYTES && at <= end + GAP {
                let byte = self.ram[at];
                packet[at + 1] = byte;
                if core::mem::replace(&mut self.sent[at], byte) != byte {
                    end = at + 1;
                }
                at += 1;
            }
            self.i2c.write(ADDRESS, packet.get(first..end + 1).unwrap_or(&[])).await?;
        }
        if !known {
            self.i2c.write(ADDRESS, &[DISPLAY_ON]).await?;
        }
        self.known = true;
        Ok(())
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut meter = Meter::new(bus::I2c);
    firmware::run(&input::COUNT, |n| {
        pages::draw(&mut meter, n);
        let Ok(()) = block_on(meter.flush_async());
    })
}
