//! Not a contender: it drives each bus in turn, for the test that the trace reports them truly.

#![no_std]
#![no_main]

use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::{I2c, Operation},
    spi::SpiDevice,
};
use firmware::{bus, input};

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::run(&input::I64, |hundredths| {
        let [high, low] = (hundredths as u16).to_be_bytes();
        let Ok(()) = bus::I2c.transaction(
            0x3F,
            &mut [Operation::Write(&[high]), Operation::Write(&[low]), Operation::Read(&mut [0])],
        );
        let Ok(()) = bus::Spi.write(&[high, low]);
        let Ok(()) = bus::Pin::<2>.set_high();
        bus::Delay.delay_us(1);
        let Ok(()) = bus::Pin::<2>.set_low();
    })
}
