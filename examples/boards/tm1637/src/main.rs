//! A stopwatch on rp2040-hal: a four-digit TM1637 module on a Pico's GP2 (CLK) and GP3 (DIO).
//!
//! Not yet run on hardware.

#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use ht_render::backend::Tm1637;
use panic_halt as _;
use rp2040_hal::clocks::init_clocks_and_plls;
use rp2040_hal::{Sio, Timer, Watchdog, gpio::Pins, pac::Peripherals};

ht_layout_macros::panel!(mod clock = "../../../layouts/led/clock4-tm1637.toml");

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

    // Plain outputs will do, since no keys are read.
    let (clk, dio) = (pins.gpio2.into_push_pull_output(), pins.gpio3.into_push_pull_output());
    let mut display = clock::Display::new(Tm1637::new(clk, dio, timer));
    display.backend_mut().set_brightness(2);
    loop {
        let seconds = timer.get_counter().duration_since_epoch().to_secs();
        // A flush with no change sends nothing.
        let Ok(_) = display.show_time([seconds / 60 % 60, seconds % 60]);
        timer.delay_ms(20);
    }
}
