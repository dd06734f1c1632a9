//! The chips: one file for each chip or family, and the list of them.

mod bu9795a;
mod glass;
mod hc595;
mod ht1621;
mod ht1629g;
mod ht16c21;
mod ht16c22;
mod ht16k33;
mod max7219;
mod pcf8553;
mod pcf8576;
mod stm32;
mod tm1628;
mod tm1637;
mod tm1650;

pub use ht1629g::DutyPin;

use super::instance::Chip;
use super::level::Level;
use super::supply::Supply;

/// Which chip a [`VirtualChip`](crate::VirtualChip) is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Model {
    /// 44 × 4 at I²C address 0x3F. Its shared pin starts as VLCD, so SEG43 is dark until claimed.
    Ht16c22,
    /// As [`Ht16c22`](Self::Ht16c22), but the shared pin starts as SEG43.
    Ht16c22a,
    /// 20 × 4 or 16 × 8 at I²C address 0x38. SEG19 is dark until the shared pin is claimed.
    Ht16c21,
    /// 56 × 4 or 52 × 8 at I²C address 0x3E.
    Ht16c23,
    /// 72 × 4, 68 × 8 or 60 × 16 at I²C address 0x3D.
    Ht16c24,
    /// 16 × 8 LEDs and 3 × 13 keys on I²C. SEG means ROW.
    ///
    /// It takes no RAM writes while its oscillator is off, and any key starts that again.
    Ht16k33 {
        /// What its address pins select, 0x70 to 0x77.
        address: u8,
    },
    /// 240 × 1 or 240 × 2 on SPI, with four LED outputs. Enabling those loses their levels.
    Ht1629g {
        /// How its DS pin is tied.
        duty: DutyPin,
        /// What its FS bit must match.
        supply: Supply,
    },
    /// 32 × 8 on the three-wire bus, with its crystal fitted.
    Ht16220 {
        /// Decides the bus timing.
        supply: Supply,
    },
    /// 32 × 8 on the three-wire bus, with an RC oscillator.
    Ht1622 {
        /// Decides the bus timing.
        supply: Supply,
    },
    /// 32 × 4 on the three-wire bus.
    Ht1621 {
        /// Decides the bus timing.
        supply: Supply,
    },
    /// As [`Ht1621`](Self::Ht1621), but CS must stay high for 4 µs.
    Tm1621 {
        /// Decides the bus timing.
        supply: Supply,
    },
    /// 32 × 4 on the three-wire bus, with the timing of 3 V. It has no tone or timer, and cannot
    /// be read.
    Ht1620,
    /// 48 × 8 on the three-wire bus, with a 7-bit address and the timing of 3 V.
    Ht1623,
    /// 24 × 8 on the three-wire bus, with pulses of 4 µs. It takes commands 00 to 03, 18 and E3,
    /// and one byte of RAM a transfer. It cannot be read.
    Vk0192,
    /// 40 × 4 on I²C, and also PCF85176. Data runs on from chip to chip of a cascade.
    ///
    /// Once its last SEG is written it acknowledges no data until it is selected again.
    Pcf8576 {
        /// 0x38, or 0x39 with SA0 high.
        address: u8,
        /// What pins A2 to A0 select, 0 to 7.
        sub_address: u8,
    },
    /// 32 × 4 on I²C, and also PCF85162. Each chip of a cascade needs its own select and pointer.
    Pcf8562 {
        /// 0x38, or 0x39 with SA0 high.
        address: u8,
        /// What pins A2 to A0 select, 0 to 7.
        sub_address: u8,
    },
    /// As [`Pcf8562`](Self::Pcf8562), but 60 × 4, and with control bytes.
    Pcf85134 {
        /// 0x38, or 0x39 with SA0 high.
        address: u8,
        /// What pins A2 to A0 select, 0 to 7.
        sub_address: u8,
    },
    /// 36 × 4 at I²C address 0x3E. It starts dark, with random settings until it is reset.
    ///
    /// Its address wraps, as a [`Leniency`](crate::chip::Leniency).
    Bu9792,
    /// As [`Bu9792`](Self::Bu9792), but 20 × 4, and with no leniency.
    Bu9796,
    /// As [`Bu9796`](Self::Bu9796), but 35 × 4, on SPI in mode 0, and with an address that wraps.
    Bu9795a,
    /// SEG0 to SEG11 of a [`Bu9792`](Self::Bu9792), which are those that public firmware uses.
    Bl55028,
    /// SEG11 to SEG25 of a [`Bu9792`](Self::Bu9792), which are all that it has. Also AiP31620E.
    Vkl060,
    /// 8 × 6 LEDs and 8 × 2 keys on two pins. With several keys down, it reports none.
    Tm1637,
    /// 10 × 8 LEDs and 8 × 3 keys on three pins.
    Tm1638,
    /// 8 × 16 LEDs on two pins.
    Tm1640,
    /// 8 × 8 LEDs on SPI in mode 0. SEG means the data bit, and COM the digit.
    ///
    /// It starts in its display test, with everything lit, as real ones are often found.
    Max7219,
    /// As [`Max7219`](Self::Max7219), but it ignores the clock while chip select is high.
    Max7221,
    /// The LCD driver of an STM32, with 52 SEGs: see [`Lcd`](crate::chip::Lcd).
    Stm32 {
        /// 1, 2, 3, 4 or 8.
        commons: u8,
    },
    /// As [`Ht1622`](Self::Ht1622), but only command 09 starts its tone.
    Tm1622 {
        /// Decides the bus timing.
        supply: Supply,
    },
    /// As [`Ht1623`](Self::Ht1623), but 64 × 8.
    Ht1625,
    /// As [`Bu9796`](Self::Bu9796), but with an address that wraps.
    Bu91796,
    /// 40 × 4 on I²C, in registers that read back. It starts dark, with random settings until it is
    /// reset.
    Pcf8553 {
        /// What its address pins select, 0x38 to 0x3B.
        address: u8,
    },
    /// As [`Pcf8553`](Self::Pcf8553), but 36 × 4 at address 0x38.
    Pcf8551,
    /// As [`Pcf8553`](Self::Pcf8553), but 18 × 4 at address 0x38.
    Pca8561,
    /// 8 × 4 LEDs and 4 × 7 keys on I²C, where each command is an address.
    ///
    /// It takes no RAM writes while asleep, and a key on SEG0 to SEG3 wakes it. Its RAM counts as
    /// unwritten once its display goes off.
    Tm1650,
    /// As [`Tm1650`](Self::Tm1650), but on two pins. It never acknowledges, keeps its RAM, and wakes
    /// on any command.
    Ch455,
    /// From 13 × 4 LEDs to 10 × 7, and 10 × 2 keys, on three pins. Also TM1668.
    ///
    /// SEG0 is its sheet's SEG1, and there is no SEG10. A change of mode turns its display off.
    Tm1628,
    /// As [`Tm1628`](Self::Tm1628), but from 10 × 4 to 8 × 6, with no keys.
    Tm1620,
    /// As [`Tm1628`](Self::Tm1628), but from 8 × 4 to 5 × 7, with 5 keys.
    Tm1618,
    /// As [`Tm1628`](Self::Tm1628), but 7 × 4, with no keys.
    Tm1616,
    /// A shift register on SPI in mode 0, with an LED on each of its 8 outputs.
    Hc595 {
        /// The level that lights one.
        segs_on: Level,
    },
    /// Multiplexed LEDs behind two 74HC595 on SPI in mode 0. The one nearest the host drives the
    /// COMs, and the other 8 SEGs.
    Hc595Leds {
        /// 1 to 8.
        coms: u8,
        /// The level on a SEG that lights its LEDs.
        segs_on: Level,
        /// The same for a COM.
        coms_on: Level,
    },
    /// Multiplexed LEDs on the host's pins. One counts as lit if it was for more than half of its
    /// COM's time.
    LedPins {
        /// The number of SEG pins.
        segs: u8,
        /// The number of COM pins.
        coms: u8,
        /// The level on a SEG that lights its LEDs.
        segs_on: Level,
        /// The same for a COM.
        coms_on: Level,
    },
    /// An LCD on the host's pins. With several COMs, one that floats is at half the supply.
    ///
    /// A segment counts as lit if its [RMS voltage](crate::VirtualChip::rms) is nearer to what 1/2 bias
    /// gives a lit one than an unlit one. Time with no voltage anywhere on the glass does not count.
    LcdPins {
        /// The number of SEG pins.
        segs: u8,
        /// The number of COM pins.
        coms: u8,
    },
}

/// Makes a `match` and an array from one list, so that neither can lack a variant.
///
/// A line gives a variant, the value that each field has by default, and the chip at `position`
/// in a chain. It fails, with the reason, if the fields describe no real chip.
macro_rules! list {
    (|$supply:ident, $commons:ident, $position:ident| $(
        $variant:ident { $($field:ident: $default:expr),* } => $chip:expr,
    )*) => {
        impl Model {
            fn chip(self, $position: usize) -> Result<Chip, String> {
                Ok(match self {
                    $(Self::$variant { $($field),* } => $chip,)*
                })
            }

            fn all($supply: Supply, $commons: u8) -> impl Iterator<Item = Self> {
                [$(Self::$variant { $($field: $default),* }),*].into_iter()
            }
        }
    };
}

list! { |supply, commons, position|
    Ht16c22 {} => ht16c22::ht16c22(),
    Ht16c22a {} => ht16c22::ht16c22a(),
    Ht16c21 {} => ht16c21::HT16C21.chip(),
    Ht16c23 {} => ht16c21::HT16C23.chip(),
    Ht16c24 {} => ht16c21::HT16C24.chip(),
    Ht16k33 { address: ht16k33::ADDRESS } => ht16k33::ht16k33(address)?,
    Ht1629g { duty: DutyPin::of(commons), supply: supply } => ht1629g::ht1629g(duty, supply),
    Ht16220 { supply: supply } => ht1621::HT16220.chip(supply),
    Ht1622 { supply: supply } => ht1621::HT1622.chip(supply),
    Ht1621 { supply: supply } => ht1621::HT1621.chip(supply),
    Tm1621 { supply: supply } => ht1621::TM1621.chip(supply),
    Ht1620 {} => ht1621::HT1620.chip(Supply::V3),
    Ht1623 {} => ht1621::HT1623.chip(Supply::V3),
    Ht1625 {} => ht1621::HT1625.chip(Supply::V3),
    Tm1622 { supply: supply } => ht1621::TM1622.chip(supply),
    Vk0192 {} => ht1621::VK0192.chip(Supply::V3),
    Pcf8576 { address: pcf8576::ADDRESS, sub_address: 0 } =>
        pcf8576::PCF8576.chip(address, sub_address, position)?,
    Pcf8562 { address: pcf8576::ADDRESS, sub_address: 0 } =>
        pcf8576::PCF8562.chip(address, sub_address, position)?,
    Pcf85134 { address: pcf8576::ADDRESS, sub_address: 0 } =>
        pcf8576::PCF85134.chip(address, sub_address, position)?,
    Pcf8553 { address: pcf8553::ADDRESS } => pcf8553::PCF8553.chip(address)?,
    Pcf8551 {} => pcf8553::PCF8551.chip(pcf8553::ADDRESS)?,
    Pca8561 {} => pcf8553::PCA8561.chip(pcf8553::ADDRESS)?,
    Bu91796 {} => bu9795a::BU91796.on_i2c(),
    Bu9792 {} => bu9795a::BU9792.on_i2c(),
    Bu9796 {} => bu9795a::BU9796.on_i2c(),
    Bu9795a {} => bu9795a::BU9795A.on_spi(),
    Bl55028 {} => bu9795a::BL55028.on_i2c(),
    Vkl060 {} => bu9795a::VKL060.on_i2c(),
    Tm1637 {} => tm1637::TM1637.chip(),
    Tm1638 {} => tm1637::TM1638.chip(),
    Tm1640 {} => tm1637::TM1640.chip(),
    Tm1628 {} => tm1628::TM1628.chip(),
    Tm1620 {} => tm1628::TM1620.chip(),
    Tm1618 {} => tm1628::TM1618.chip(),
    Tm1616 {} => tm1628::TM1616.chip(),
    Tm1650 {} => tm1650::tm1650(),
    Ch455 {} => tm1650::ch455(),
    Max7219 {} => max7219::max7219(position),
    Max7221 {} => max7219::max7221(position),
    Stm32 { commons: commons } => stm32::stm32(commons)?,
    Hc595 { segs_on: Level::High } => hc595::hc595(segs_on, position),
    Hc595Leds { coms: commons, segs_on: Level::High, coms_on: Level::Low } =>
        hc595::module(coms, segs_on, coms_on)?,
    LedPins { segs: 8, coms: commons, segs_on: Level::High, coms_on: Level::Low } =>
        glass::leds(segs, coms, segs_on, coms_on)?,
    LcdPins { segs: 8, coms: commons } => glass::lcd(segs, coms)?,
}

impl Model {
    /// The model that a layout calls `name`, at its default address.
    #[doc(hidden)]
    pub fn named(name: &str, supply: Supply, commons: u16) -> Option<Self> {
        Self::all(supply, commons.try_into().unwrap_or(u8::MAX))
            .find(|model| model.chip(0).is_ok_and(|chip| chip.name == name))
    }

    /// The same chip at each I²C address that its pins can select, if they can.
    #[cfg(feature = "replay")]
    pub(crate) fn at_each_address(self) -> Vec<(u8, Self)> {
        let at = |new: u8| {
            let mut model = self;
            let (Self::Ht16k33 { address }
            | Self::Pcf8576 { address, .. }
            | Self::Pcf8562 { address, .. }
            | Self::Pcf85134 { address, .. }
            | Self::Pcf8553 { address }) = &mut model
            else {
                return None;
            };
            *address = new;
            model.chains(1).then_some((new, model))
        };
        (0..0x80).filter_map(at).collect()
    }

    /// Whether so many of these can share one bus.
    #[doc(hidden)]
    pub fn chains(self, count: usize) -> bool {
        self.chain(count).is_ok()
    }

    /// `count` chips for one bus, not yet powered, or the reason why there can be none.
    pub(super) fn chain(self, count: usize) -> Result<Vec<Chip>, String> {
        if count > 1 && !self.chip(0)?.can_be_chained {
            return Err(format!("{self:?} cannot be chained: give each one its own bus"));
        }
        (0..count).map(|position| self.chip(position)).collect()
    }
}
