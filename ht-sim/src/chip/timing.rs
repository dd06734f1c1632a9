//! The A.C. characteristics of the chips that have a chip select.

use std::fmt;
use std::time::Duration;

use super::{Model, Supply, Violation};

/// A time on the bus that a data sheet limits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interval {
    /// From one edge of WR, or of HT1629G's CLK, to the next.
    WritePulse,
    /// From one rising edge of HT1629G's CLK to the next.
    WriteCycle,
    /// From one edge of RD to the next, or from its fall until DATA is sampled.
    ReadPulse,
    /// From one rising edge of HT1629G's CLK to the next, while the chip drives DIO.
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
}

impl Interval {
    /// Judges an interval of `ns` nanoseconds.
    pub(super) fn check(self, model: Model, ns: u64) -> Result<(), Violation> {
        let (interval, took) = (self, Duration::from_nanos(ns));
        let limit = Duration::from_nanos(self.minimum(model));
        if took < limit {
            return Err(Violation::TooShort { interval, took, limit });
        }
        match self.maximum(model).map(Duration::from_nanos) {
            Some(limit) if took > limit => Err(Violation::TooLong { interval, took, limit }),
            _ => Ok(()),
        }
    }

    fn minimum(self, model: Model) -> u64 {
        match model {
            Model::Ht1629g { .. } => self.minimum_on_ht1629g(),
            Model::Tm1621 { .. } if self == Self::CsHigh => 4000,
            Model::Ht16220 { supply }
            | Model::Ht1622 { supply }
            | Model::Ht1621 { supply }
            | Model::Tm1621 { supply } => self.minimum_on_three_wires(supply),
            _ => 0,
        }
    }

    fn minimum_on_ht1629g(self) -> u64 {
        match self {
            Self::WritePulse | Self::CsHigh => 100,
            Self::WriteCycle => 250,
            // DIO takes up to 350 ns of the low half, and the host needs the rest to set up.
            Self::ReadCycle => 1000,
            Self::DataSetup | Self::DataHold | Self::CsSetup => 50,
            Self::CsHold => 2000,
            Self::ReadPulse => 0,
        }
    }

    fn minimum_on_three_wires(self, supply: Supply) -> u64 {
        match (self, supply) {
            (Self::WritePulse, Supply::V3) | (Self::ReadPulse, Supply::V5) => 3340,
            (Self::WritePulse, Supply::V5) => 1670,
            (Self::ReadPulse, Supply::V3) => 6670,
            (Self::DataSetup, _) => 60,
            (Self::DataHold | Self::CsSetup | Self::CsHigh, _) => 500,
            (Self::CsHold, _) => 700,
            (Self::WriteCycle | Self::ReadCycle, _) => 0,
        }
    }

    fn maximum(self, model: Model) -> Option<u64> {
        let limited = !model.is_ht1629g();
        (limited && self == Self::WritePulse).then_some(125_000)
    }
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
        })
    }
}
