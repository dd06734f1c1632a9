//! The controllers, and what the board around each one decides.

/// Which controller a [`VirtualChip`](super::VirtualChip) is.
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
    /// 16 × 8 LEDs on I²C, without the key scanner. SEG means ROW.
    ///
    /// It takes no RAM writes while its oscillator is off.
    Ht16k33 {
        /// What its address pins select, 0x70 to 0x77.
        address: u8,
    },
    /// 240 × 1 or 240 × 2 on SPI, with four LED outputs.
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
}

/// The voltage at a chip's VDD pin.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Supply {
    /// 3 V or 3.3 V.
    V3,
    /// 5 V.
    V5,
}

/// The level of the HT1629G's DS pin.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum DutyPin {
    /// High: one common.
    Static,
    /// Low: two commons.
    Half,
}

impl Model {
    pub(super) fn i2c_address(self) -> Option<u8> {
        match self {
            Self::Ht16c22 | Self::Ht16c22a => Some(0x3F),
            Self::Ht16c21 => Some(0x38),
            Self::Ht16c23 => Some(0x3E),
            Self::Ht16c24 => Some(0x3D),
            Self::Ht16k33 { address } => Some(address),
            _ => None,
        }
    }

    pub(super) fn is_ht1629g(self) -> bool {
        matches!(self, Self::Ht1629g { .. })
    }

    pub(super) fn is_ht1621(self) -> bool {
        matches!(self, Self::Ht1621 { .. } | Self::Tm1621 { .. })
    }

    /// The segment that is lost while DE is 0, where that is established.
    pub(super) fn seg_shared_with_vlcd(self) -> Option<u16> {
        match self {
            Self::Ht16c22 | Self::Ht16c22a => Some(43),
            Self::Ht16c21 => Some(19),
            _ => None,
        }
    }
}
