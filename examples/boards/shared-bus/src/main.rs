//! A blocking thermometer on rp2040-hal: an HT16C22 and a TMP102 sensor share a Pico's I²C bus,
//! on GP4 (SDA) and GP5 (SCL).
//!
//! Not yet run on hardware.

#![no_std]
#![no_main]

use core::cell::RefCell;

use embedded_hal::{delay::DelayNs, i2c::I2c};
use embedded_hal_bus::i2c::RefCellDevice;
use ht_render::{Decimal, backend::Ht16c22};
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::{I2C, Sio, Timer, Watchdog, fugit::RateExtU32, gpio::Pins, pac::Peripherals};

ht_layout_macros::panel!(mod thermometer = "../../../layouts/cnkd0302.toml");

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;
const SENSOR: u8 = 0x48;

/// The sensor counts sixteenths of a degree in the top twelve bits of its first register.
fn celsius<I: I2c>(sensor: &mut I) -> Result<Decimal, I::Error> {
    let mut bytes = [0; 2];
    sensor.write_read(SENSOR, &[0], &mut bytes)?;
    Ok(Decimal::new(i64::from(i16::from_be_bytes(bytes) >> 4) * 625, 4))
}

#[rp2040_hal::entry]
fn main() -> ! {
    let chip = Peripherals::take().unwrap();
    let (mut resets, mut watchdog) = (chip.RESETS, Watchdog::new(chip.WATCHDOG));
    let clocks = init_clocks_and_plls(
        CRYSTAL_HZ,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        &mut resets,
        &mut watchdog,
    )
    .unwrap();
    let pins =
        Pins::new(chip.IO_BANK0, chip.PADS_BANK0, Sio::new(chip.SIO).gpio_bank0, &mut resets);
    let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
    let bus =
        RefCell::new(I2C::i2c0(chip.I2C0, sda, scl, 100.kHz(), &mut resets, &clocks.system_clock));
    let mut timer = Timer::new(chip.TIMER, &mut resets, &clocks);

    let mut sensor = RefCellDevice::new(&bus);
    let mut display = thermometer::Display::new(Ht16c22::new(RefCellDevice::new(&bus)));
    display.init(&mut timer).ok();
    loop {
        timer.delay_ms(1000);
        // After an error the digits may be mixed, but only until the next second.
        match celsius(&mut sensor) {
            Ok(celsius) => display.show_celsius(celsius).ok(),
            Err(_) => display.show_top(" Err").ok(),
        };
    }
}
