//! Playing a firmware's traffic to a virtual chip, and reading the glass in front of it.

use anyhow::{Result, anyhow, bail, ensure};
use embedded_hal::{
    i2c::I2c,
    spi::{Operation, SpiDevice},
};
use ht_sim::{
    Glass, Model, VirtualChip,
    chip::{DutyPin, Supply},
};

use crate::trace::{self, Transfer, Update};

const LAYOUTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../layouts");

// A trace has no times in it, so it is played at a pace that every chip allows.
const SPI_HZ: u32 = 100_000;
const CS_HOLD_NS: u32 = 2_000;

/// The SMS1706 shows each reading in kWh.
pub(crate) fn meter(updates: &[Update]) -> Result<()> {
    let kwh = ["unit_k", "unit_v", "unit_w_rest", "unit_w", "unit_h"];
    check(updates, "sms1706", Model::Ht16c22, "", &kwh)
}

pub(crate) fn text10(updates: &[Update]) -> Result<()> {
    check(updates, "text10-ht16220", Model::Ht16220 { supply: Supply::V3 }, "LEVEL ", &[])
}

pub(crate) fn dashboard(updates: &[Update]) -> Result<()> {
    let model = Model::Ht1629g { duty: DutyPin::Half, supply: Supply::V5 };
    check(updates, "dashboard-ht1629g", model, "", &[])
}

fn check(
    updates: &[Update],
    layout: &str,
    model: Model,
    prefix: &str,
    icons: &[&str],
) -> Result<()> {
    let glass = Glass::open(format!("{LAYOUTS}/{layout}.toml"))?;
    let chip = VirtualChip::new(model);
    for (reading, update) in trace::readings().zip(updates) {
        update.iter().try_for_each(|transfer| play(transfer, &chip))?;
        let view = glass.view(&chip);
        let (shown, expected) = (view.text("main"), format!("{prefix}{reading}"));
        ensure!(shown.trim_start() == expected, "the glass reads {shown:?}, not {expected:?}");
        ensure!(view.icons() == icons, "the icons are {:?}, not {icons:?}", view.icons());
    }
    ensure!(chip.violations().is_empty(), "the chip objects: {:?}", chip.violations());
    ensure!(!chip.showed_random_ram(), "the glass came on over unwritten RAM");
    Ok(())
}

fn play(transfer: &Transfer, chip: &VirtualChip) -> Result<()> {
    let played = match transfer {
        Transfer::I2c(bytes) => match bytes.split_first() {
            Some((address, data)) if address & 1 == 0 => chip.i2c().write(address >> 1, data),
            _ => bail!("{transfer:02x?} is not a write"),
        },
        Transfer::Spi(bytes) => chip
            .spi(SPI_HZ)
            .transaction(&mut [Operation::Write(bytes), Operation::DelayNs(CS_HOLD_NS)]),
        Transfer::Pin { .. } => bail!("no row drives pins"),
    };
    played.map_err(|error| anyhow!("{transfer:02x?} fails: {error:?}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_blank_meter_is_caught() {
        let error = meter(&[Update::new()]).unwrap_err().to_string();
        assert_eq!(error, r#"the glass reads "        ", not "12.34""#);
    }
}
