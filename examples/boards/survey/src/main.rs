//! The patterns for `ht-panel map`, on rp2040-hal: an HT16C22 on a Pico's GP4 (SDA) and GP5 (SCL).
//! A button from GP2 to ground steps to the next.
//!
//! Not yet run on hardware.

#![no_std]
#![no_main]

use embedded_hal::{delay::DelayNs, digital::InputPin};
use ht_render::backend::Ht16c22;
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::{I2C, Sio, Timer, Watchdog, fugit::RateExtU32, gpio::Pins, pac::Peripherals};

ht_layout_macros::panel!(mod unknown = "../../bare.toml");

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

const CRYSTAL_HZ: u32 = 12_000_000;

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
    let mut timer = Timer::new(chip.TIMER, &mut resets, &clocks);

    let (sda, scl) = (pins.gpio4.reconfigure(), pins.gpio5.reconfigure());
    let i2c = I2C::i2c0(chip.I2C0, sda, scl, 100.kHz(), &mut resets, &clocks.system_clock);
    let mut button = pins.gpio2.into_pull_up_input();
    let mut display = unknown::Display::new(Ht16c22::new(i2c));
    display.init(&mut timer).ok();
    loop {
        for pattern in unknown::Frame::survey() {
            display.update(|frame| *frame = pattern).ok();
            // A bounce would skip a pattern.
            for is_pressed in [true, false] {
                while button.is_low() != Ok(is_pressed) {}
                timer.delay_ms(100);
            }
        }
    }
}
