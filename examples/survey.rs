//! The patterns that `ht-panel map` needs photographs of, one after another.
//!
//! The firmware's layout names only the chip. The glass here is a shipped one that it does not know.

use std::error::Error;
use std::time::Duration;

use ht_render::backend::Ht16c22;
use ht_sim::{Glass, Model, Screen, VirtualChip};

ht_layout_macros::panel!(mod unknown = "examples/bare.toml");

fn main() -> Result<(), Box<dyn Error>> {
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/cnkd0302.toml"))?;
    let (chip, mut screen) = (VirtualChip::new(Model::Ht16c22), Screen::new());

    let mut display = unknown::Display::new(Ht16c22::new(chip.i2c()));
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
