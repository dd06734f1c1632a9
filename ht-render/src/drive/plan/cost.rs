//! What a write costs on a bus.

/// The longest run, in bytes. It leaves room in a [`Packet`](crate::bus::Packet) for a header.
pub(crate) const LONGEST_RUN: usize = 120;

/// What a RAM write costs, from which a flush works out when to write through unchanged RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cost {
    gap: usize,
}

impl Cost {
    /// `header` bus clocks a write, and `byte` clocks a byte.
    pub const fn bytes(header: u16, byte: u16) -> Self {
        match header.saturating_sub(1).checked_div(byte) {
            Some(gap) => Self { gap: gap as usize },
            None => Self { gap: LONGEST_RUN },
        }
    }

    /// I²C, with `header` bytes between the chip's address and the data.
    pub const fn i2c(header: u8) -> Self {
        // START and STOP count as a clock each.
        Self::bytes(2 + 9 * (1 + header as u16), 9)
    }

    /// The most unchanged bytes that are cheaper to write than a second transfer is.
    pub const fn gap(self) -> usize {
        self.gap
    }
}
