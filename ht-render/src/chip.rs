//! What a layout's `[controller]` table says: the chip, as a type, and its [`Settings`].
//!
//! Only the author of a [`Backend`](crate::backend::Backend) needs these.

use crate::RamMap;

/// The keys of `[controller]`. A chip ignores those that it does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Settings {
    /// The RAM map, whose number of commons gives the duty.
    pub ram: RamMap,
    /// The denominator of the bias: 3 for 1/3.
    pub bias: u8,
    /// The frame rate.
    pub frame_hz: u8,
    /// Where the LCD voltage comes from.
    pub vlcd: Vlcd,
    /// The voltage step, 0 to 15. A higher step gives a lower LCD voltage.
    pub voltage_step: u8,
    /// The chip's supply.
    pub supply: Supply,
    /// The chip's clock source.
    pub clock: Clock,
    /// The LEDs' brightness, 0 to 15.
    pub brightness: u8,
}

impl Settings {
    #[doc(hidden)]
    pub const fn new(ram: RamMap) -> Self {
        Self {
            ram,
            bias: 3,
            frame_hz: 80,
            vlcd: Vlcd::Internal,
            voltage_step: 0,
            supply: Supply::V3,
            clock: Clock::Rc,
            brightness: 15,
        }
    }
}

/// The source of the LCD voltage, which the data sheets set with the DE and VE bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Vlcd {
    /// DE 1, VE 1: the voltage step sets it, and the shared pin is a SEG.
    Internal,
    /// DE 1, VE 0: it is VDD, and the shared pin is a SEG.
    Vdd,
    /// DE 0, VE 1: the voltage step sets it, and the shared pin puts it out.
    Monitor,
    /// DE 0, VE 0: the shared pin takes it in.
    External,
}

/// The chip's supply voltage.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// 3 V or 3.3 V.
    V3,
    /// 5 V.
    V5,
}

/// The chip's clock source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Clock {
    /// The chip's own RC oscillator.
    Rc,
    /// A 32.768 kHz crystal.
    Crystal,
    /// A clock signal.
    External,
}

macro_rules! chips {
    ($($chip:ident = $key:literal,)*) => {$(
        #[doc = concat!("Stands for `chip = \"", $key, "\"`.")]
        #[derive(Clone, Copy, Debug)]
        #[non_exhaustive]
        pub struct $chip;
    )*};
}

chips! {
    Ht16c21 = "ht16c21",
    Ht16c22 = "ht16c22",
    Ht16c23 = "ht16c23",
    Ht16c24 = "ht16c24",
    Ht16k33 = "ht16k33",
    Ht1621 = "ht1621",
    Ht1622 = "ht1622",
    Ht16220 = "ht16220",
    Ht1629g = "ht1629g",
    Custom = "custom",
}

/// The RAM map of each chip, for the layout compiler.
#[doc(hidden)]
pub mod ram {
    use crate::RamMap;

    pub const HT16C22: RamMap = RamMap::by_seg(0..44, 4, 4);

    /// Also HT16220's.
    pub const HT1622: RamMap = RamMap::by_seg(0..32, 8, 8);

    pub const HT16K33: RamMap = RamMap { com_stride: 16, ..RamMap::by_seg(0..16, 8, 1) };

    pub const fn ht16c21(coms: u16) -> RamMap {
        commons_take_segs(20, coms)
    }

    pub const fn ht16c23(coms: u16) -> RamMap {
        commons_take_segs(56, coms)
    }

    pub const fn ht16c24(coms: u16) -> RamMap {
        commons_take_segs(72, coms)
    }

    /// A SEG keeps its whole nibble at every duty.
    pub const fn ht1621(coms: u16) -> RamMap {
        RamMap::by_seg(0..32, coms, 4)
    }

    pub const fn ht1629g(coms: u16) -> RamMap {
        RamMap { msb_first: true, ..RamMap::by_seg(0..240, coms, coms) }
    }

    /// Each common past the fourth takes the pin of one of the lowest SEGs.
    const fn commons_take_segs(pins: u16, coms: u16) -> RamMap {
        RamMap::by_seg(coms.saturating_sub(4)..pins, coms, coms)
    }
}
