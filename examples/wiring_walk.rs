//! Finding the wiring of glass that has no drawing, one bit at a time.
//!
//! The firmware's layout names only the chip. The glass here is a shipped one that it does not know.

use std::error::Error;
use std::time::Duration;

use ht_render::{backend::Ht1621, bus::ThreeWire};
use ht_sim::{Glass, Model, Screen, VirtualChip, chip::Supply};

ht_layout_macros::panel!(mod unknown = "examples/unknown-glass.toml");

fn main() -> Result<(), Box<dyn Error>> {
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/pdc6x1.toml"))?;
    let chip = VirtualChip::new(Model::Ht1621 { supply: Supply::V3 });
    let (pins, mut screen) = (chip.pins(), Screen::new());

    let bus = ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay());
    let mut display = unknown::Display::new(Ht1621::new(bus));
    for (seg, com) in unknown::Frame::walk().take_while(|&(seg, _)| seg < 12) {
        display.light_only(seg, com)?;
        // Firmware would log the pair here, and wait for a button.
        screen.show(&glass.view(&chip), format!("[{seg}, {com}]"), Duration::from_millis(200))?;
    }
    Ok(())
}
