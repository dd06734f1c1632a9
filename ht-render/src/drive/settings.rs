//! The settings of a chip.

use crate::ram::RamMap;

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
    /// The LEDs' brightness: 0 to 15, or to 7 on Titan's chips.
    pub brightness: u8,
    /// How hard the glass is driven.
    pub power: Power,
    /// How often the drive changes its polarity.
    pub inversion: Inversion,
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
            power: Power::Normal,
            inversion: Inversion::Line,
        }
    }

    /// The settings as numbers, in which `panel!` writes them down. This and its reverse name every
    /// field, so that a new one cannot be lost on the way.
    #[doc(hidden)]
    #[rustfmt::skip]
    pub const fn to_words(self) -> [u16; 18] {
        let Self { ram, bias, frame_hz, vlcd, voltage_step, supply, clock, brightness, power, inversion } = self;
        let RamMap { first_seg, end_seg, coms, seg_stride, com_stride, chip_bytes, chips, msb_first, lacks_last_bit } = ram;
        [
            first_seg, end_seg, coms, seg_stride, com_stride, chip_bytes, chips as u16,
            msb_first as u16, lacks_last_bit as u16, bias as u16, frame_hz as u16, vlcd as u16,
            voltage_step as u16, supply as u16, clock as u16, brightness as u16, power as u16,
            inversion as u16,
        ]
    }

    /// For constants only, where a word out of range stops the build.
    #[doc(hidden)]
    #[rustfmt::skip]
    pub const fn from_words(words: [u16; 18]) -> Self {
        let [
            first_seg, end_seg, coms, seg_stride, com_stride, chip_bytes, chips, msb_first,
            lacks_last_bit, bias, frame_hz, vlcd, voltage_step, supply, clock, brightness, power,
            inversion,
        ] = words;
        let (chips, msb_first, lacks_last_bit) = (chips as u8, msb_first != 0, lacks_last_bit != 0);
        Self {
            ram: RamMap { first_seg, end_seg, coms, seg_stride, com_stride, chip_bytes, chips, msb_first, lacks_last_bit },
            bias: bias as u8,
            frame_hz: frame_hz as u8,
            vlcd: [Vlcd::Internal, Vlcd::Vdd, Vlcd::Monitor, Vlcd::External][vlcd as usize],
            voltage_step: voltage_step as u8,
            supply: [Supply::V3, Supply::V5][supply as usize],
            clock: [Clock::Rc, Clock::Crystal, Clock::External][clock as usize],
            brightness: brightness as u8,
            power: [Power::Lowest, Power::Low, Power::Normal, Power::High][power as usize],
            inversion: [Inversion::Line, Inversion::Frame][inversion as usize],
        }
    }

    /// DE, VE and the voltage step, which all the chips that have them take in the same bits.
    #[inline(always)]
    pub(crate) fn voltage(&self, step: Option<u8>) -> u8 {
        let source = match self.vlcd {
            Vlcd::Internal => 0x30,
            Vlcd::Vdd => 0x20,
            Vlcd::Monitor => 0x10,
            Vlcd::External => 0x00,
        };
        source | step.unwrap_or(self.voltage_step)
    }

    /// The same settings for one of several chips.
    #[doc(hidden)]
    pub const fn of_one_chip(mut self) -> Self {
        self.ram.chips = 1;
        self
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

/// How hard a ROHM chip drives the glass. Less saves current, and more suits a large glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Power {
    /// Half the normal current.
    Lowest,
    /// Two thirds of it.
    Low,
    /// As after a reset.
    Normal,
    /// 1.8 times the normal current. It needs 3 V across the glass.
    High,
}

/// How often a ROHM chip changes the polarity of its drive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Inversion {
    /// With each common.
    Line,
    /// With each frame.
    Frame,
}

/// The rate at which a chip blinks the whole glass by itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BlinkRate {
    /// No blinking.
    #[default]
    Off = 0,
    /// Twice a second.
    Hz2 = 1,
    /// Once a second.
    Hz1 = 2,
    /// Once in two seconds.
    HalfHz = 3,
}

/// The top of every four-bit level.
pub(crate) const MAX_LEVEL: u8 = 15;
