//! The patterns that `ht-panel map` needs photographs of, one after another.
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
    let patterns = unknown::Frame::survey();
    let count = patterns.len();
    for (number, pattern) in (1..).zip(patterns) {
        display.update(|frame| *frame = pattern)?;
        // Firmware would wait for a button here.
        screen.show(
            &glass.view(&chip),
            format!("pattern {number} of {count}"),
            Duration::from_secs(1),
        )?;
    }
    Ok(())
}
