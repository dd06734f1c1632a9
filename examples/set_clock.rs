//! Setting a clock: the digits that are being set blink, while their value changes.

use std::error::Error;
use std::time::Duration;

use ht_render::{backend::Ht1621, bus::ThreeWire};
use ht_sim::{Glass, Model, Screen, VirtualChip, chip::Supply};

ht_layout_macros::panel!(mod clock = "layouts/lcd4deg.toml");

const TICK: Duration = Duration::from_millis(150);

fn main() -> Result<(), Box<dyn Error>> {
    let chip = VirtualChip::new(Model::Ht1621 { supply: Supply::V3 });
    let pins = chip.pins();
    let backend = Ht1621::new(ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay()));
    let mut display = clock::Display::new(backend).with_blink(3, 2);
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/lcd4deg.toml"))?;
    let mut screen = Screen::new();

    let mut time = [9, 27];
    for (group, name) in ["hours", "minutes"].into_iter().enumerate() {
        display.start_blink(clock::part::MAIN.digit(2 * group))?;
        display.start_blink(clock::part::MAIN.digit(2 * group + 1))?;
        for tick in 1..=15 {
            // Someone presses "up" now and then.
            time[group] += u8::from(tick % 4 == 0);
            display.frame_mut().set_time(time);
            display.tick()?;
            screen.show(&glass.view(&chip), format!("setting the {name}"), TICK)?;
        }
        display.stop_all_blinks()?;
    }
    screen.show(&glass.view(&chip), "done", TICK)?;
    Ok(())
}
