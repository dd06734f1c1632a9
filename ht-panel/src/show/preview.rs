//! A frame's way through the backend for a panel's chip, to a virtual one.

use ht_layout::Panel;
use ht_layout::diagnostics::Diagnostic;
use ht_layout::model::Chip;
use ht_render::__private::flush;
use ht_render::backend::{
    Backend, Ht16c21, Ht16c22, Ht16c23, Ht16c24, Ht16k33, Ht1621, Ht1622, Ht1629g, Ht16220,
};
use ht_render::bus::{Bus, ThreeWire};
use ht_render::chip::{self, Settings};
use ht_sim::chip::{BusError, Delay, DutyPin, Pin, Supply};
use ht_sim::{Glass, Model, View, VirtualChip};

use crate::console::Failure;

const SPI_HZ: u32 = 1_000_000;

/// What the chip and the glass hold after the first flush.
#[derive(Debug)]
pub struct Preview {
    pub view: View,
    pub ram: Vec<u8>,
    chip: Option<VirtualChip>,
}

impl Preview {
    /// A custom chip has no backend here, so its glass shows the frame itself.
    pub fn new(panel: Panel, frame: Vec<u8>) -> Self {
        let chip = send(panel.chip, &panel.settings, &frame);
        let glass = Glass::new(panel);
        if let Some(sent) = &chip {
            return Self { view: glass.view(sent), ram: sent.ram(), chip };
        }
        Self { view: glass.view_ram(&frame), ram: frame, chip }
    }

    pub fn chip(&self) -> Result<&VirtualChip, Failure> {
        self.chip.as_ref().ok_or_else(|| {
            let error = Diagnostic::error("there is no bus traffic to show for a custom chip");
            Failure::bad_call(error.note("its backend is in your firmware"))
        })
    }
}

fn send(chip: Chip, settings: &Settings, frame: &[u8]) -> Option<VirtualChip> {
    let supply = if settings.supply == chip::Supply::V5 { Supply::V5 } else { Supply::V3 };
    let duty = if settings.ram.coms() == 1 { DutyPin::Static } else { DutyPin::Half };
    let first = FirstFlush { settings, frame: frame.to_vec() };
    Some(match chip {
        Chip::Ht16c21 => first.to(Model::Ht16c21, |chip| Ht16c21::new(chip.i2c())),
        Chip::Ht16c22 => first.to(Model::Ht16c22, |chip| Ht16c22::new(chip.i2c())),
        Chip::Ht16c23 => first.to(Model::Ht16c23, |chip| Ht16c23::new(chip.i2c())),
        Chip::Ht16c24 => first.to(Model::Ht16c24, |chip| Ht16c24::new(chip.i2c())),
        Chip::Ht16k33 => {
            first.to(Model::Ht16k33 { address: 0x70 }, |chip| Ht16k33::new(chip.i2c()))
        }
        Chip::Ht1621 => first.to(Model::Ht1621 { supply }, |chip| Ht1621::new(pins(chip))),
        Chip::Ht1622 => first.to(Model::Ht1622 { supply }, |chip| Ht1622::new(pins(chip))),
        Chip::Ht16220 => first.to(Model::Ht16220 { supply }, |chip| Ht16220::new(pins(chip))),
        Chip::Ht1629g => {
            first.to(Model::Ht1629g { duty, supply }, |chip| Ht1629g::new(chip.spi(SPI_HZ)))
        }
        _ => return None,
    })
}

fn pins(chip: &VirtualChip) -> ThreeWire<Pin, Pin, Pin, Delay> {
    let pins = chip.pins();
    ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay())
}

struct FirstFlush<'a> {
    settings: &'a Settings,
    frame: Vec<u8>,
}

impl FirstFlush<'_> {
    fn to<C, B>(self, model: Model, backend: fn(&VirtualChip) -> B) -> VirtualChip
    where
        B: Backend<C, Bus: Bus<Error = BusError>>,
    {
        let chip = VirtualChip::new(model);
        flush(&mut backend(&chip), self.settings, &self.frame, &mut self.frame.clone(), 0..0)
            .expect("a virtual bus fails only when it is told to");
        chip
    }
}
