//! What real chips accept although no data sheet says so.

use std::fmt;

/// Traffic that no data sheet allows, but that public firmware relies on.
///
/// The virtual chip carries it out as that firmware expects. A new driver should still avoid it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Leniency {
    /// A write to BU9792 ran past the last SEG, and went on at SEG0.
    AddressWrapped,
    /// BU9792 or one of its copies was sent this mode command, D0 or D8, for C0 or C8.
    SpareModeBit(u8),
    /// TM1638 was sent an address with no data mode for writing before it.
    NoDataMode,
}

impl fmt::Display for Leniency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AddressWrapped => {
                f.write_str("a write ran past the end of RAM, and the address wrapped to SEG0")
            }
            Self::SpareModeBit(command) => {
                write!(f, "mode command {command:#04X} was taken as {:#04X}", command & !0x10)
            }
            Self::NoDataMode => f.write_str("a write with no data command before it was stored"),
        }
    }
}
