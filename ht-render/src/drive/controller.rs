//! What the layout reader and the tools must know of a chip, which its own file tells them.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::spi::SpiDevice;

use super::backend::Backend;
use super::bus::{Bus, LcdRam, ThreeWire};
use super::settings::{Clock, Supply};
use crate::ram::RamMap;

/// A chip's type, such as [`chip::Ht16c22`](crate::chip::Ht16c22).
pub(crate) trait Controller {
    const SPEC: Spec;

    /// Makes the chip's backend from a board's parts, and hands it to that board.
    fn connect<B: Board>(board: B) -> B::Output;
}

/// A chip as a layout sees it.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// Its name, then those of compatible parts.
    pub names: &'static [&'static str],
    pub keys: &'static [Key],
    /// One chip's RAM when it drives so many commons. A chip with no key for them ignores that.
    pub ram: fn(coms: u16) -> RamMap,
}

/// A key of `[controller]`. The first of its values is the default.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    /// The numbers of commons.
    Duty(&'static [u16]),
    /// The same where a pin decides, so that there is no default.
    DutyByPin(&'static [u16]),
    /// Any number of commons up to this default.
    Coms(u16),
    /// Fewer SEGs than the RAM has room for.
    Segs,
    /// All the keys that spell a RAM map out.
    Map,
    Bias(&'static [u8]),
    FrameHz(&'static [u8]),
    /// With `voltage_step`, and the SEG that shares VLCD's pin where that is established.
    Vlcd(Option<u16>),
    Supply(&'static [Supply]),
    Clock(&'static [Clock]),
    /// Any level up to this default.
    Brightness(u8),
    Power,
    Inversion,
}

/// Every kind of connection that a backend is made from, for code that runs any chip's.
pub trait Board {
    type Error;
    type I2c: I2c<Error = Self::Error>;
    type Spi: SpiDevice<Error = Self::Error>;
    type Pin: OutputPin<Error = Self::Error>;
    type Delay: DelayNs;
    type Lcd: LcdRam<Error = Self::Error>;
    type Output;

    fn i2c(&self) -> Self::I2c;

    fn spi(&self) -> Self::Spi;

    /// Select, clock and data.
    fn pins(&self) -> [Self::Pin; 3];

    fn delay(&self) -> Self::Delay;

    fn lcd(&self) -> Self::Lcd;

    fn run<Chip, B: Backend<Chip, Bus: Bus<Error = Self::Error>>>(self, backend: B)
    -> Self::Output;
}

pub(crate) fn three_wire<B: Board>(board: &B) -> ThreeWire<B::Pin, B::Pin, B::Pin, B::Delay> {
    let [cs, wr, data] = board.pins();
    ThreeWire::new(cs, wr, data, board.delay())
}

/// Declares the types that stand for a file's chips.
macro_rules! chip_types {
    ($($chip:ident = $name:literal),+) => {
        pub(super) mod chip {$(
            #[doc = concat!("Stands for `chip = \"", $name, "\"`.")]
            #[derive(Clone, Copy, Debug)]
            #[non_exhaustive]
            pub struct $chip;
        )+}

        // A chip that is missing from the list stops the build here.
        $(const _: super::Chip = super::Chip::$chip;)+
    };
}

pub(crate) use chip_types;
