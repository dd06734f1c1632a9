//! The pins of Titan's LED controllers.

use embedded_hal::digital::{InputPin, OutputPin};

/// How a chip tells its frames and bytes apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Framing {
    /// DIO falls, and at the end rises, while CLK is high.
    StartStop,
    /// The same, and the chip pulls DIO low during a ninth clock after each byte.
    Acknowledged,
    /// STB is low.
    Strobe,
}

pub trait Lines {
    type Error;

    const FRAMING: Framing;

    fn clock(&mut self, high: bool) -> Result<(), Self::Error>;

    fn data(&mut self, high: bool) -> Result<(), Self::Error>;

    /// The line that is low at the start of a frame and high after its end.
    fn frame(&mut self, high: bool) -> Result<(), Self::Error>;
}

pub trait ReadLines: Lines {
    fn data_is_high(&mut self) -> Result<bool, Self::Error>;
}

/// CLK and DIO of a [`Tm1637`](crate::backend::Tm1637), which sends an `ACK` after each byte, or of
/// a [`Tm1640`](crate::backend::Tm1640), which does not.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TwoLines<CLK, DIO, const ACK: bool> {
    pub(crate) clk: CLK,
    pub(crate) dio: DIO,
}

/// STB, CLK and DIO of a [`Tm1638`](crate::backend::Tm1638).
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ThreeLines<STB, CLK, DIO> {
    pub(crate) stb: STB,
    pub(crate) clk: CLK,
    pub(crate) dio: DIO,
}

impl<CLK: OutputPin, DIO: OutputPin<Error = CLK::Error>, const ACK: bool> Lines
    for TwoLines<CLK, DIO, ACK>
{
    type Error = CLK::Error;

    const FRAMING: Framing = if ACK { Framing::Acknowledged } else { Framing::StartStop };

    #[inline(always)]
    fn clock(&mut self, high: bool) -> Result<(), CLK::Error> {
        self.clk.set_state(high.into())
    }

    #[inline(always)]
    fn data(&mut self, high: bool) -> Result<(), CLK::Error> {
        self.dio.set_state(high.into())
    }

    #[inline(always)]
    fn frame(&mut self, high: bool) -> Result<(), CLK::Error> {
        self.data(high)
    }
}

impl<CLK: OutputPin, DIO: OutputPin<Error = CLK::Error> + InputPin> ReadLines
    for TwoLines<CLK, DIO, true>
{
    fn data_is_high(&mut self) -> Result<bool, CLK::Error> {
        self.dio.is_high()
    }
}

impl<STB, CLK, DIO> Lines for ThreeLines<STB, CLK, DIO>
where
    STB: OutputPin,
    CLK: OutputPin<Error = STB::Error>,
    DIO: OutputPin<Error = STB::Error>,
{
    type Error = STB::Error;

    const FRAMING: Framing = Framing::Strobe;

    #[inline(always)]
    fn clock(&mut self, high: bool) -> Result<(), STB::Error> {
        self.clk.set_state(high.into())
    }

    #[inline(always)]
    fn data(&mut self, high: bool) -> Result<(), STB::Error> {
        self.dio.set_state(high.into())
    }

    #[inline(always)]
    fn frame(&mut self, high: bool) -> Result<(), STB::Error> {
        self.stb.set_state(high.into())
    }
}

impl<STB, CLK, DIO> ReadLines for ThreeLines<STB, CLK, DIO>
where
    STB: OutputPin,
    CLK: OutputPin<Error = STB::Error>,
    DIO: OutputPin<Error = STB::Error> + InputPin,
{
    fn data_is_high(&mut self) -> Result<bool, STB::Error> {
        self.dio.is_high()
    }
}
