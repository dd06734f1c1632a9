//! The times on a bus that can be too short or too long.

use std::fmt;

/// A time on the bus that a data sheet limits.
///
/// On a bus with no chip select, START and STOP stand for its fall and its rise.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interval {
    /// From one edge of WR or CLK to the next.
    WritePulse,
    /// From one rising edge of CLK to the next.
    WriteCycle,
    /// From one edge of RD to the next, or from its fall until DATA is sampled.
    ReadPulse,
    /// From one rising edge of CLK to the next, while the chip drives DIO.
    ReadCycle,
    /// From a change of DATA to the edge that latches it.
    DataSetup,
    /// From the edge that latches DATA to its next change.
    DataHold,
    /// From the fall of chip select to the first clock edge.
    CsSetup,
    /// From the last clock edge to the rise of chip select.
    CsHold,
    /// From the rise of chip select to its next fall.
    CsHigh,
    /// From the last rising edge of a command to the falling edge that begins the reply.
    ReadWait,
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::WritePulse => "the write clock's pulse width",
            Self::WriteCycle => "the write clock's period",
            Self::ReadPulse => "the read clock's pulse width",
            Self::ReadCycle => "the read clock's period",
            Self::DataSetup => "the data set-up time",
            Self::DataHold => "the data hold time",
            Self::CsSetup => "the chip select set-up time",
            Self::CsHold => "the chip select hold time",
            Self::CsHigh => "the chip select high time",
            Self::ReadWait => "the wait before a read",
        })
    }
}
