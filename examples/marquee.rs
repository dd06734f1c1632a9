//! Text that scrolls through ten 16-segment characters.

use std::error::Error;
use std::time::Duration;

use ht_render::{Marquee, backend::Ht1622, bus::ThreeWireSpi};
use ht_sim::{Glass, Model, Screen, VirtualChip, chip::Supply};

ht_layout_macros::panel!(mod radio = "layouts/dm8ba10.toml");

const TICK: Duration = Duration::from_millis(180);

fn main() -> Result<(), Box<dyn Error>> {
    let mut screen = Screen::new();
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/dm8ba10.toml"))?;
    let chip = VirtualChip::new(Model::Ht1622 { supply: Supply::V3 });
    let mut display = radio::Display::new(Ht1622::new(ThreeWireSpi::new(chip.spi(100_000))));

    let mut marquee = Marquee::once("NOW PLAYING ON 98.5 MHZ - 21°C").with_pauses(3, 3);
    while !marquee.is_finished() {
        display.update(|frame| marquee.tick(frame.main_mut()))?;
        let clocks: usize = chip.take_transfers().iter().map(|transfer| transfer.clocks()).sum();
        screen.show(&glass.view(&chip), format!("{clocks} bus clocks"), TICK)?;
    }
    Ok(())
}
