//! A Raspberry Pi shows its own temperature on Adafruit's four-digit backpack, on I²C bus 1.
//!
//! Not yet run on hardware.

use std::error::Error;
use std::time::Duration;
use std::{fs, thread};

use ht_render::{Decimal, backend::Ht16k33};
use linux_embedded_hal::I2cdev;

ht_layout_macros::panel!(mod backpack = "../../../layouts/adafruit-7seg.toml");

fn main() -> Result<(), Box<dyn Error>> {
    let mut display = backpack::Display::new(Ht16k33::new(I2cdev::new("/dev/i2c-1")?));
    display.backend_mut().set_brightness(4);
    loop {
        let thousandths = fs::read_to_string("/sys/class/thermal/thermal_zone0/temp")?;
        display.show_value(Decimal::new(thousandths.trim().parse()?, 3))?;
        thread::sleep(Duration::from_secs(1));
    }
}
