//! A countdown with an alarm: HT16220 on three pins, and its buzzer.

use std::error::Error;
use std::fmt::Write;
use std::time::Duration;

use ht_render::backend::{Ht16220, Tone};
use ht_render::bus::ThreeWire;
use ht_sim::{Glass, Model, Screen, VirtualChip, chip::Supply};

ht_layout_macros::panel!(mod timer = "layouts/text10-ht16220.toml");

fn main() -> Result<(), Box<dyn Error>> {
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/text10-ht16220.toml"))?;
    let chip = VirtualChip::new(Model::Ht16220 { supply: Supply::V3 });
    let (pins, mut screen) = (chip.pins(), Screen::new());
    let mut draw = || {
        let sound = chip.settings().tone_hz.map_or("silent".into(), |hz| format!("{hz} Hz"));
        screen.show(&glass.view(&chip), format!("buzzer: {sound}"), Duration::from_millis(600))
    };

    let bus = ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay());
    let mut display = timer::Display::new(Ht16220::new(bus));
    for seconds in (1..=3).rev() {
        display.update(|frame| write!(frame.main_mut(), "TEA IN {seconds} S"))??;
        draw()?;
    }
    display.frame_mut().set_main("TEA TIME");
    for tone in [Some(Tone::Khz4), Some(Tone::Khz2), Some(Tone::Khz4), None] {
        // The tone goes out with the next flush.
        display.backend_mut().set_tone(tone);
        display.show_icon(timer::Icon::Bell, tone.is_some())?;
        draw()?;
    }

    assert_eq!(chip.violations(), []);
    Ok(())
}
