//! Finding the wiring of glass that has no drawing, one bit at a time.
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
    for (seg, com) in unknown::Frame::walk().take_while(|&(seg, _)| seg < 12) {
        display.light_only(seg, com)?;
        // Firmware would log the pair here, and wait for a button.
        screen.show(&glass.view(&chip), format!("[{seg}, {com}]"), Duration::from_millis(200))?;
    }
    Ok(())
}
