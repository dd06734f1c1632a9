//! The rules that traffic can break.

use std::fmt;
use std::time::Duration;

use super::interval::Interval;

/// Traffic that a data sheet forbids, or whose effect it leaves open.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// A transfer began this soon after power-on, before the end of the reset.
    DuringReset(Duration),
    /// An interval was below its minimum.
    TooShort {
        /// Which one.
        interval: Interval,
        /// How long it was.
        took: Duration,
        /// Its minimum.
        limit: Duration,
    },
    /// An interval was above its maximum.
    TooLong {
        /// Which one.
        interval: Interval,
        /// How long it was.
        took: Duration,
        /// Its maximum.
        limit: Duration,
    },
    /// A command that this chip is not known to have.
    UnknownCommand(u8),
    /// A three-wire transfer with an ID other than 100, 101 or 110.
    UnknownId(u8),
    /// The command that enters the maker's test mode.
    TestMode,
    /// A two-byte command whose second byte means nothing on this chip.
    BadArgument {
        /// The first byte.
        command: u8,
        /// The second.
        argument: u8,
    },
    /// This two-byte command came without its second byte.
    MissingArgument(u8),
    /// More bytes followed this command in the same transfer.
    TrailingBytes(u8),
    /// A transfer ended in the middle of a byte.
    UnfinishedByte,
    /// This address lies outside the RAM at the current duty.
    AddressOutOfRange(u8),
    /// A transfer ran past the end of RAM on a chip that is not known to wrap.
    PastEndOfRam,
    /// Bits that the chip may or may not store differ from what this nibble held.
    ///
    /// They are those of an unfinished nibble, or those past the end of RAM, which may wrap.
    UnsafePadding(u8),
    /// The RAM of an HT16K33 or a TM1650 was written while its oscillator was off.
    OscillatorOff,
    /// HT1621's display was switched on before its bias and duty were set.
    DutyNotSet,
    /// HT1621 was sent "IRQ on" with neither clear since the last "IRQ on", or since its reset.
    IrqWithoutClear,
    /// HT1629G's oscillator was started with an FS bit that does not match the supply.
    SupplyMismatch,
    /// WR or RD was clocked where the transfer calls for the other, or while the other was low.
    ClockOutOfTurn,
    /// The host held DATA low while the chip was to drive it.
    Contention,
    /// A transfer began while chip select was still low from one that was cut short.
    ///
    /// On TM1637, its START went unseen because the chip still held DIO low. Clock it free first.
    StillSelected,
    /// A chip that is not known to answer reads was read.
    WriteOnly,
    /// Data came with no address, while the pointer was unknown.
    PointerUnknown,
    /// A Titan chip was sent an address with no data mode for writing before it. The data is stored
    /// as a TM1638 would store it.
    NoDataMode,
    /// A START came within a frame that no fault had cut short.
    MissingStop,
    /// A read of the keys took more or fewer bytes than the chip has.
    KeyReadLength,
    /// The latch pin rose before every MAX7219 or 74HC595 of the chain had a new word.
    ShortFrame,
    /// STM32's RAM was written, in vain, while an update was pending.
    WriteProtected,
    /// A write to VK0192 went on past the byte that it started in.
    BurstWrite,
    /// A segment of an LCD had more than 1% of the supply as DC, for long enough to add up to 50 ms
    /// at the full supply.
    Dc {
        /// The first such segment's SEG.
        seg: u16,
        /// Its COM.
        com: u16,
    },
    /// An LED was lit for a moment of its COM's turn, as when the SEGs change while a COM is on.
    Ghosting {
        /// The first such LED's SEG.
        seg: u16,
        /// Its COM.
        com: u16,
    },
    /// This COM of multiplexed LEDs kept some of them lit for 100 ms, which can overload them.
    ScanStopped(u16),
}

impl Violation {
    /// By how much a time missed its limit.
    pub(crate) fn excess(&self) -> Option<Duration> {
        match *self {
            Self::TooShort { took, limit, .. } | Self::TooLong { took, limit, .. } => {
                Some(took.abs_diff(limit))
            }
            _ => None,
        }
    }

    pub(crate) fn repeats(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::TooShort { interval: a, .. }, Self::TooShort { interval: b, .. })
            | (Self::TooLong { interval: a, .. }, Self::TooLong { interval: b, .. }) => a == b,
            (Self::Dc { .. }, Self::Dc { .. }) | (Self::Ghosting { .. }, Self::Ghosting { .. }) => {
                true
            }
            _ => self == other,
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuringReset(uptime) => {
                write!(f, "traffic {uptime:?} after power-on, before the end of the reset")
            }
            Self::TooShort { interval, took, limit } => {
                write!(f, "{interval} was {took:?}; the minimum is {limit:?}")
            }
            Self::TooLong { interval, took, limit } => {
                write!(f, "{interval} was {took:?}; the maximum is {limit:?}")
            }
            Self::UnknownCommand(code) => {
                write!(f, "{code:#04X} is not a known command of this chip")
            }
            Self::UnknownId(id) => write!(f, "ID {id:03b} is none of 100, 101 and 110"),
            Self::TestMode => f.write_str("a command entered the maker's test mode"),
            Self::BadArgument { command, argument } => {
                write!(f, "command {command:#04X} does not take {argument:#04X} on this chip")
            }
            Self::MissingArgument(code) => write!(f, "command {code:#04X} lacks its second byte"),
            Self::TrailingBytes(code) => write!(
                f,
                "bytes after command {code:#04X} are ignored; send one command a transfer"
            ),
            Self::UnfinishedByte => f.write_str("the transfer ended in the middle of a byte"),
            Self::AddressOutOfRange(address) => {
                write!(f, "address {address:#04X} is outside the RAM at this duty")
            }
            Self::PastEndOfRam => {
                f.write_str("the transfer ran past the end of RAM, where the address may not wrap")
            }
            Self::UnsafePadding(nibble) => write!(
                f,
                "padding may change nibble {nibble}; pad with the contents of the nibbles that follow"
            ),
            Self::OscillatorOff => f.write_str("RAM was written while the oscillator was off"),
            Self::DutyNotSet => f.write_str("the display went on before bias and duty were set"),
            Self::IrqWithoutClear => {
                f.write_str("IRQ went on before the timer or the watchdog was cleared")
            }
            Self::SupplyMismatch => f.write_str("the FS bit does not match the supply voltage"),
            Self::ClockOutOfTurn => f.write_str("WR or RD was clocked in the other's turn"),
            Self::Contention => f.write_str("DATA was held low during a read; set it high first"),
            Self::StillSelected => {
                f.write_str("a transfer began while the chip was still in an unfinished one")
            }
            Self::WriteOnly => f.write_str("this chip cannot be read"),
            Self::PointerUnknown => f.write_str("data came while the address pointer was unknown"),
            Self::NoDataMode => f.write_str("an address came with no data mode before it"),
            Self::MissingStop => f.write_str("a frame began before the last one had its STOP"),
            Self::KeyReadLength => f.write_str("a read of the keys must take exactly their bytes"),
            Self::ShortFrame => f.write_str("the latch pin rose before every chip had a new word"),
            Self::WriteProtected => f.write_str("RAM was written while an update was pending"),
            Self::BurstWrite => f.write_str("this chip takes at most one byte of RAM a transfer"),
            Self::Dc { seg, com } => {
                write!(
                    f,
                    "SEG{seg}, COM{com} had a DC voltage; scan evenly, and sleep before stopping"
                )
            }
            Self::Ghosting { seg, com } => {
                write!(
                    f,
                    "SEG{seg}, COM{com} lit for a moment; turn the COM off before changing SEGs"
                )
            }
            Self::ScanStopped(com) => write!(f, "the scan stopped with COM{com} on"),
        }
    }
}

impl std::error::Error for Violation {}
