//! Playing a firmware's traffic to a virtual chip, and reading the glass in front of it.

use std::fmt::Debug;

use anyhow::{Context, Result, anyhow, bail, ensure};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::I2c,
    spi::{Operation, SpiDevice},
};
use ht_sim::{
    Glass, Model, View, VirtualChip,
    chip::{
        DutyPin,
        Level::{High, Low},
        Supply,
    },
};

use crate::trace::{Transfer, Update};

const LAYOUTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../layouts");

// A trace has no times in it, so it is played at a pace that every chip allows.
const SPI_HZ: u32 = 100_000;
const CS_HOLD_NS: u32 = 2_000;
const PIN_HOLD_NS: u32 = 5_000;
/// After each update. It is the step of a scan.
const PAUSE_MS: u32 = 2;

/// A layout, by its path from the shipped ones, and its chip.
pub(crate) struct Panel(&'static str, Model);

pub(crate) const BACKPACK: Panel = Panel("adafruit-7seg", Model::Ht16k33 { address: 0x70 });
pub(crate) const METER: Panel = Panel("sms1706", Model::Ht16c22);
pub(crate) const PDC6X1: Panel = Panel("pdc6x1", Model::Ht1621 { supply: Supply::V3 });
pub(crate) const F91W: Panel = Panel("casio-f91w", Model::Ht1621 { supply: Supply::V3 });
pub(crate) const TEXT10: Panel = Panel("text10-ht16220", Model::Ht16220 { supply: Supply::V3 });
pub(crate) const DASHBOARD: Panel =
    Panel("dashboard-ht1629g", Model::Ht1629g { duty: DutyPin::Half, supply: Supply::V5 });
pub(crate) const LEDS: Panel =
    Panel("../examples/led-pins", Model::LedPins { segs: 8, coms: 4, segs_on: High, coms_on: Low });
pub(crate) const MODULE: Panel =
    Panel("led/points4-74hc595", Model::Hc595Leds { coms: 4, segs_on: Low, coms_on: High });
pub(crate) const LCD: Panel = Panel("../examples/lcd-pins", Model::LcdPins { segs: 8, coms: 4 });

impl Panel {
    /// Gives `judge` the number of each update, from 0, and the glass after it.
    pub(crate) fn replay(
        &self,
        updates: &[Update],
        mut judge: impl FnMut(usize, &View) -> Result<()>,
    ) -> Result<()> {
        let Self(layout, model) = *self;
        let glass = Glass::open(format!("{LAYOUTS}/{layout}.toml"))?;
        let chip = VirtualChip::new(model);
        for (n, update) in updates.iter().enumerate() {
            update.iter().try_for_each(|transfer| play(transfer, &chip))?;
            chip.delay().delay_ms(PAUSE_MS);
            judge(n, &glass.view(&chip)).with_context(|| format!("after update {n}"))?;
        }
        ensure!(chip.violations().is_empty(), "the chip objects: {:?}", chip.violations());
        ensure!(chip.leniencies().is_empty(), "the chip is lenient: {:?}", chip.leniencies());
        ensure!(!chip.showed_random_ram(), "the glass came on over unwritten RAM");
        Ok(())
    }
}

/// Fails unless a part of the glass is as expected.
pub(crate) fn expect<A, B>(part: &str, shown: A, expected: B) -> Result<()>
where
    A: PartialEq<B> + Debug,
    B: Debug,
{
    ensure!(shown == expected, "{part} shows {shown:?}, not {expected:?}");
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
        &Transfer::Pin { number, high } => {
            let pins = chip.pins();
            let mut pins = [pins.cs, pins.wr, pins.data];
            let pin = pins.get_mut(usize::from(number)).context("only pins 0 to 2 are wired")?;
            chip.delay().delay_ns(PIN_HOLD_NS);
            pin.set_state(high.into())
        }
        &Transfer::GlassPin { number, high } => {
            let mut pins = chip.seg_pins::<8>().into_iter().chain(chip.com_pins::<4>());
            let mut pin = pins.nth(number.into()).context("only pins 0 to 11 are wired")?;
            match high {
                Some(high) => pin.set_state(high.into()),
                None => pin.float(),
            }
        }
    };
    played.map_err(|error| anyhow!("{transfer:02x?} fails: {error:?}"))
}
