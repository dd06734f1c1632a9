//! What an update costs on each bus, against writing all of the RAM.

use ht_layout_macros::panel;
use ht_render::backend::{Ht16c22, Ht16k33, Ht1629g, Ht16220};
use ht_render::bus::{ThreeWire, ThreeWireSpi};
use ht_render::{Decimal, Fit};
use ht_sim::chip::{BusError, DutyPin, Supply, Transfer};
use ht_sim::{Model, VirtualChip};

panel!(mod backpack = "layouts/adafruit-7seg.toml");
panel!(mod meter = "layouts/sms1706.toml");
panel!(mod text = "layouts/text10-ht16220.toml");
panel!(mod dashboard = "layouts/dashboard-ht1629g.toml");

/// Shows 12.33 to start the chip, and then counts the clocks of 12.34 to 13.33.
fn row(
    title: &str,
    chip: &VirtualChip,
    mut show: impl FnMut(Decimal) -> Result<Fit, BusError>,
) -> Result<(), BusError> {
    show(Decimal::new(1233, 2))?;
    let full_write = chip.take_transfers().iter().map(Transfer::clocks).max().unwrap_or(0);
    (1234..1334).try_for_each(|hundredths| show(Decimal::new(hundredths, 2)).map(drop))?;
    let clocks: usize = chip.take_transfers().iter().map(Transfer::clocks).sum();
    println!("| {title} | {:.1} | {full_write} |", clocks as f32 / 100.0);
    Ok(())
}

fn main() -> Result<(), BusError> {
    println!("| | Clocks an update | All RAM |\n|---|--:|--:|");

    let chip = VirtualChip::new(Model::Ht16k33 { address: 0x70 });
    let mut display = backpack::Display::new(Ht16k33::new(chip.i2c()));
    row("Four digits, HT16K33, I²C", &chip, |value| display.show_value(value))?;

    let chip = VirtualChip::new(Model::Ht16c22);
    let mut display = meter::Display::new(Ht16c22::new(chip.i2c()));
    row("SMS1706 meter, HT16C22, I²C", &chip, |value| display.show_kwh(value))?;

    let chip = VirtualChip::new(Model::Ht16220 { supply: Supply::V3 });
    let bus = ThreeWire::new(chip.pins().cs, chip.pins().wr, chip.pins().data, chip.delay());
    let mut display = text::Display::new(Ht16220::new(bus));
    row("Ten characters, HT16220, pins", &chip, |value| display.show_value(value))?;

    let mut display = text::Display::new(Ht16220::new(ThreeWireSpi::new(chip.spi(150_000))));
    row("Ten characters, HT16220, SPI", &chip, |value| display.show_value(value))?;

    let chip = VirtualChip::new(Model::Ht1629g { duty: DutyPin::Half, supply: Supply::V5 });
    let mut display = dashboard::Display::new(Ht1629g::new(chip.spi(4_000_000)));
    row("480 segments, HT1629G, SPI", &chip, |value| display.show_value(value))
}
