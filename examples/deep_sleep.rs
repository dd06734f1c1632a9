//! A thermometer whose processor loses its RAM between readings. It keeps only its frame's bytes, in
//! a backup register, and prints the bus clocks of each wake-up.

use std::error::Error;

use embedded_hal::i2c::I2c;
use glass::{Display, Frame};
use ht_render::{Decimal, backend::Bu9792};
use ht_sim::{Glass, Model, VirtualChip, chip::Transfer};

ht_layout_macros::panel!(mod glass = "layouts/thermometers/lywsd03mmc.toml");

/// All that outlasts deep sleep.
#[derive(Clone, Copy)]
enum Backup {
    /// The battery has just been put in.
    Cold,
    /// A flush has failed, so the glass may show anything.
    Unsure,
    Showing([u8; Frame::BYTES]),
}

/// The firmware, from reset to deep sleep.
fn wake_up(i2c: impl I2c, backup: Backup, tenths: i64, humidity: u8) -> Backup {
    let backend = Bu9792::new(i2c);
    let mut display = match backup {
        Backup::Cold => Display::new(backend),
        Backup::Unsure => Display::resume(backend),
        Backup::Showing(bytes) => Display::resume_with(backend, Frame::from_bytes(bytes)),
    };
    let flushed = display.update(|frame| {
        frame.set_celsius(Decimal::new(tenths, 1));
        frame.set_humidity(humidity);
    });
    flushed.map_or(Backup::Unsure, |()| Backup::Showing(*display.frame().as_bytes()))
}

fn main() -> Result<(), Box<dyn Error>> {
    let chip = VirtualChip::new(Model::Bu9792);
    let layout = concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/thermometers/lywsd03mmc.toml");
    let glass = Glass::open(layout)?;
    let readings = [(215, 48), (216, 48), (216, 48), (219, 49), (220, 49), (221, 49), (222, 49)];

    println!("Wake-up  Made with     Glass        Bus clocks");
    let mut backup = Backup::Cold;
    for (number, (tenths, humidity)) in (1..).zip(readings) {
        let call = match backup {
            Backup::Cold => "new",
            Backup::Unsure => "resume",
            Backup::Showing(_) => "resume_with",
        };
        if number == 5 {
            chip.fail_transfer(0, 1);
        }
        backup = wake_up(chip.i2c(), backup, tenths, humidity);

        let view = glass.view(&chip);
        let clocks: usize = chip.take_transfers().iter().map(Transfer::clocks).sum();
        let note = if matches!(backup, Backup::Unsure) { "  the bus failed" } else { "" };
        let (top, bottom) = (view.text("top"), view.text("bottom"));
        println!("{number:7}  {call:12} {top} °C {bottom}% {clocks:11}{note}");
    }
    println!("\n{}\nThe glass went dark {} times.", glass.view(&chip), chip.blackouts());
    Ok(())
}
