//! An async display, and a flush that is dropped half-way.

use std::error::Error;
use std::time::Duration;

use embassy_futures::select::select;
use embassy_futures::{block_on, yield_now};
use ht_render::backend::Ht16c22;
use ht_sim::{Glass, Model, Screen, VirtualChip};

ht_layout_macros::panel!(mod thermometer = "layouts/cnkd0302.toml");

const HOLD: Duration = Duration::from_millis(1500);

fn main() -> Result<(), Box<dyn Error>> {
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/cnkd0302.toml"))?;
    let (chip, mut screen) = (VirtualChip::new(Model::Ht16c22), Screen::new());
    let mut display = thermometer::AsyncDisplay::new(Ht16c22::new(chip.i2c()));

    block_on(async {
        display.init(&mut chip.delay()).await?;
        display.show_celsius(21.5).await?;
        display.show_humidity(48).await?;
        screen.show(&glass.view(&chip), "21.5 °C and 48 %", HOLD)?;

        // The bus hangs, and a time-out wins the race.
        chip.stall_transfer(0, 1);
        select(display.show_celsius(19.75), yield_now()).await;
        screen.show(&glass.view(&chip), "the flush of 19.75 °C was dropped", HOLD)?;

        display.flush().await?;
        assert!(display.verify().await?);
        screen.show(&glass.view(&chip), "the next flush restores the chip", HOLD)?;
        Ok(())
    })
}
