//! The patterns for `ht-panel map`, on rp2040-hal: an HT1621 on a Pico's GP2 (CS), GP3 (WR) and
//! GP4 (DATA). A button from GP5 to ground steps to the next.
//!
//! Not yet run on hardware.

#![no_std]
#![no_main]

use embedded_hal::{delay::DelayNs, digital::InputPin};
use ht_render::{backend::Ht1621, bus::ThreeWire};
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::{Sio, Timer, Watchdog, gpio::Pins, pac::Peripherals};

ht_layout_macros::panel!(mod unknown = "../../unknown-glass.toml");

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

    let (cs, wr) = (pins.gpio2.into_push_pull_output(), pins.gpio3.into_push_pull_output());
    let bus = ThreeWire::new(cs, wr, pins.gpio4.into_push_pull_output(), timer);
    let mut button = pins.gpio5.into_pull_up_input();
    let mut display = unknown::Display::new(Ht1621::new(bus));
    let Ok(()) = display.init(&mut timer);
    loop {
        for pattern in unknown::Frame::survey() {
            let Ok(()) = display.update(|frame| *frame = pattern);
            // A bounce would skip a pattern.
            for is_pressed in [true, false] {
                while button.is_low() != Ok(is_pressed) {}
                timer.delay_ms(100);
            }
        }
    }
}
