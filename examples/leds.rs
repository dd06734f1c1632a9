//! A speedometer with a backlight and a warning lamp: HT1629G on SPI, and its LED outputs.

use std::error::Error;
use std::time::Duration;

use ht_render::backend::{Ht1629g, Led};
use ht_sim::chip::{DutyPin, Supply};
use ht_sim::{Glass, Model, Screen, VirtualChip};

ht_layout_macros::panel!(mod dashboard = "layouts/dashboard-ht1629g.toml");

const LAYOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/dashboard-ht1629g.toml");
const BACKLIGHT: Led = Led::Led0;
const WARNING: Led = Led::Led1;

fn main() -> Result<(), Box<dyn Error>> {
    let (glass, mut screen) = (Glass::open(LAYOUT)?, Screen::new());
    let chip = VirtualChip::new(Model::Ht1629g { duty: DutyPin::Half, supply: Supply::V5 });
    let mut display = dashboard::Display::new(Ht1629g::new(chip.spi(4_000_000)));

    for step in 0..=15 {
        let speed = u32::from(step) * 9;
        display.backend_mut().set_led(BACKLIGHT, step);
        display.backend_mut().set_led(WARNING, if speed > 100 { 15 } else { 0 });
        display.update(|frame| {
            frame.set_speed(speed);
            frame.dial_mut().set_fraction(speed, 140);
        })?;

        let [backlight, warning, ..] = chip.settings().led_levels;
        let caption = format!("backlight {backlight}/16, warning lamp {warning}/16");
        screen.show(&glass.view(&chip), caption, Duration::from_millis(250))?;
    }

    assert_eq!(chip.violations(), []);
    Ok(())
}
