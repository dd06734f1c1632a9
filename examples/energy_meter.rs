//! An electricity meter: the real HT16C22 backend in front of a virtual chip.

use std::error::Error;
use std::io;
use std::time::Duration;

use ht_layout_macros::panel;
use ht_render::{Decimal, backend::Ht16c22};
use ht_sim::{Glass, Model, Screen, VirtualChip, chip::Transfer};

panel!(mod meter = "layouts/sms1706.toml");

fn main() -> Result<(), Box<dyn Error>> {
    let glass = Glass::open(concat!(env!("CARGO_MANIFEST_DIR"), "/layouts/sms1706.toml"))?;
    let chip = VirtualChip::new(Model::Ht16c22);
    let draw = |call: &str| -> io::Result<()> {
        let caption = format!("{call}\n{}", traffic(&chip.take_transfers()));
        Screen::new().show(&glass.view(&chip), caption, Duration::from_millis(700))
    };

    let mut display = meter::Display::new(Ht16c22::new(chip.i2c()));
    display.show_kwh(12.34)?;
    draw("show_kwh(12.34), which also starts the chip")?;
    display.show_kwh(12.35)?;
    draw("show_kwh(12.35)")?;
    display.show_kwh(12.351)?;
    draw("show_kwh(12.351)")?;
    display.show_watts(2_450)?;
    draw("show_watts(2_450)")?;
    display.update(|frame| {
        frame.set_total(Decimal::new(12_345_678, 3));
        frame.set_code("1.8.0");
        frame.set_phase(Some(meter::Phase::L1));
        frame.set_signal(4);
    })?;
    draw("update(..) with a total, its code, a phase and the signal")?;
    display.show_volts(f32::NAN)?;
    draw("show_volts(f32::NAN)")?;

    assert_eq!(chip.violations(), []);
    Ok(())
}

fn traffic(transfers: &[Transfer]) -> String {
    let bytes: usize = transfers.iter().map(|transfer| 1 + transfer.bytes().len()).sum();
    let lines: String = transfers.iter().map(|transfer| format!("\n  {transfer}")).collect();
    format!("{bytes} bytes on I²C{lines}\n\n")
}
