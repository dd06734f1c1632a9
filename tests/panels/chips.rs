//! Each backend, connected to a virtual chip.

use std::collections::BTreeSet;

use ht_render::backend::*;
use ht_render::bus::{StoreFn, ThreeWire};
use ht_sim::chip::Supply::V3;
use ht_sim::chip::{Delay, I2c, Lcd, Pin, Spi};
use ht_sim::{Model, VirtualChip};

use crate::memory::{Map, Memory};
use crate::vectors::Chip;

type Wires = ThreeWire<Pin, Pin, Pin, Delay>;
type Store = Box<dyn FnMut(&[u8])>;

const PCF8576: Model = Model::Pcf8576 { address: 0x38, sub_address: 0 };

impl Chip for VirtualChip {
    fn lit(&self) -> BTreeSet<(u16, u16)> {
        assert_eq!((self.violations(), self.leniencies()), (vec![], vec![]));
        self.lit()
    }

    fn ram(&self) -> Vec<u8> {
        match self.model() {
            // Its driver's bytes were recorded from the wire, where D0 comes first.
            Model::Vk0192 => self.ram().into_iter().map(u8::reverse_bits).collect(),
            _ => self.ram(),
        }
    }
}

macro_rules! chips {
    ($($name:ident: $model:expr, $backend:ty = |$chip:ident| $new:expr;)*) => {$(
        pub(crate) fn $name() -> ($backend, VirtualChip) {
            let $chip = VirtualChip::new($model);
            ($new, $chip)
        }
    )*};
}

chips! {
    bl55028: Model::Bl55028, Bu9792<I2c> = |chip| Bu9792::new(chip.i2c());
    bu9792: Model::Bu9792, Bu9792<I2c> = |chip| Bu9792::new(chip.i2c());
    bu9796: Model::Bu9796, Bu9796<I2c> = |chip| Bu9796::new(chip.i2c());
    ht1621: Model::Ht1621 { supply: V3 }, Ht1621<Wires> = |chip| Ht1621::new(wires(&chip));
    ht1622: Model::Ht1622 { supply: V3 }, Ht1622<Wires> = |chip| Ht1622::new(wires(&chip));
    ht16220: Model::Ht16220 { supply: V3 }, Ht16220<Wires> = |chip| Ht16220::new(wires(&chip));
    ht16c21: Model::Ht16c21, Ht16c21<I2c> = |chip| Ht16c21::new(chip.i2c());
    ht16c22: Model::Ht16c22, Ht16c22<I2c> = |chip| Ht16c22::new(chip.i2c());
    ht16c24: Model::Ht16c24, Ht16c24<I2c> = |chip| Ht16c24::new(chip.i2c());
    ht16k33: Model::Ht16k33 { address: 0x70 }, Ht16k33<I2c> = |chip| Ht16k33::new(chip.i2c());
    max7219: Model::Max7219, Max7219<Spi> = |chip| Max7219::new(chip.spi(1_000_000));
    pcf85134: Model::Pcf85134 { address: 0x38, sub_address: 0 }, Pcf85134<I2c> =
        |chip| Pcf85134::new(chip.i2c());
    pcf8576: PCF8576, Pcf8576<I2c> = |chip| Pcf8576::new(chip.i2c());
    stm32: Model::Stm32 { commons: 4 }, OnChip<Lcd> = |chip| OnChip::new(chip.lcd());
    tm1621: Model::Tm1621 { supply: V3 }, Ht1621<Wires> = |chip| Ht1621::new(wires(&chip));
    tm1637: Model::Tm1637, Tm1637<Pin, Pin, Delay> =
        |chip| Tm1637::new(chip.pins().wr, chip.pins().data, chip.delay());
    tm1638: Model::Tm1638, Tm1638<Pin, Pin, Pin, Delay> =
        |chip| Tm1638::new(chip.pins().cs, chip.pins().wr, chip.pins().data, chip.delay());
    tm1650: Model::Tm1650, Tm1650<I2c> = |chip| Tm1650::new(chip.i2c());
    vkl060: Model::Vkl060, Bu9792<I2c> = |chip| Bu9792::new(chip.i2c());
    vk0192: Model::Vk0192, Vk0192<Wires> = |chip| Vk0192::new(wires(&chip));
}

pub(crate) fn two_pcf8576() -> (Pcf8576<I2c>, VirtualChip) {
    let chips = VirtualChip::chain(PCF8576, 2);
    (Pcf8576::new(chips.i2c()), chips)
}

pub(crate) fn two_ht1622() -> ([Ht1622<Wires>; 2], TwoHt1622) {
    let [(first, first_chip), (second, second_chip)] = [ht1622(), ht1622()];
    ([first, second], TwoHt1622(first_chip, second_chip))
}

/// Each has a bus of its own. The second's SEGs follow the first's 32.
pub(crate) struct TwoHt1622(VirtualChip, VirtualChip);

impl Chip for TwoHt1622 {
    fn lit(&self) -> BTreeSet<(u16, u16)> {
        let second = Chip::lit(&self.1).into_iter().map(|(seg, com)| (seg + 32, com));
        Chip::lit(&self.0).into_iter().chain(second).collect()
    }

    fn ram(&self) -> Vec<u8> {
        [self.0.ram(), self.1.ram()].concat()
    }
}

pub(crate) fn custom(map: Map) -> (OnChip<StoreFn<Store>>, Memory) {
    let memory = Memory::new(map);
    let registers = memory.clone();
    let store: Store = Box::new(move |frame| registers.store(frame));
    (OnChip::from_fn(store), memory)
}

fn wires(chip: &VirtualChip) -> Wires {
    let pins = chip.pins();
    ThreeWire::new(pins.cs, pins.wr, pins.data, chip.delay())
}
