//! The lines of a bus, and the rules that a serial chip sets for them.

use super::timing::Timing;
use super::transfer::{Notation, Transfer};

/// A line of the bus. I²C uses `Clock` and `Data` only.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Line {
    Cs,
    Clock,
    Data,
    Rd,
}

/// The lines that a chip has, with its data sheet's names for them.
pub(crate) type Lines = &'static [(Line, &'static str)];

pub(super) const I2C_LINES: Lines = &[(Line::Clock, "SCL"), (Line::Data, "SDA")];

/// What a data sheet says of a bus that is driven edge by edge.
#[derive(Debug, Clone, Copy)]
pub(super) struct SerialSpec {
    pub(super) lines: Lines,
    pub(super) framing: Framing,
    pub(super) notation: Notation,
    /// SPI mode 3, and otherwise mode 0.
    pub(super) clock_idles_high: bool,
    /// The chip can only pull the data line low.
    pub(super) open_drain: bool,
    pub(super) timing: Timing,
}

impl SerialSpec {
    /// Drops what the chip drops: the clock that comes before STOP, and on a Titan chip any
    /// unfinished byte.
    pub(super) fn finish(&self, transfer: Transfer) -> Transfer {
        if self.framing.has_stop() || self.notation == Notation::LowBitFirst {
            transfer.whole_bytes()
        } else {
            transfer
        }
    }
}

/// What begins and ends a transfer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Framing {
    /// Chip select is low throughout, and its fall tells the chip where the bits begin.
    Select,
    /// Only a chip's last `bits` before chip select rises matter, so it need not have fallen anew.
    Load { bits: u8, shifts_while_high: bool },
    /// The data line falls, and at the end rises, while the clock is high.
    StartStop { acknowledged: bool },
}

impl Framing {
    /// Then the bus has no chip select.
    pub(super) fn has_stop(self) -> bool {
        matches!(self, Self::StartStop { .. })
    }

    pub(super) fn clocks_per_byte(self) -> u8 {
        8 + u8::from(self == Self::StartStop { acknowledged: true })
    }
}
