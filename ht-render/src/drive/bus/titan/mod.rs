//! The bus of Titan's LED controllers, on ordinary pins. Bytes go low bit first.

#[cfg(feature = "async")]
mod awaited;
mod blocking;
mod lines;

use lines::{Framing, Lines};
pub use lines::{ThreeLines, TwoLines};

/// The lowest command that takes data. Each of the others is a frame by itself.
const ADDRESS: u8 = 0xC0;

/// Many modules have 10 nF on each line, and fail at half this.
const DEFAULT_PHASE_US: u16 = 100;

/// TM1637's keys are read below 250 kHz, and TM1638 needs 2 µs before it answers.
const LEAST_READ_PHASE_US: u16 = 3;

/// Pins and a delay. A transfer is one or more commands, the last of which may have data.
///
/// The chips have no longest time for anything, so the async bus awaits between edges.
#[derive(Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Titan<L, D> {
    pub(crate) lines: L,
    pub(crate) delay: D,
    /// The time for which CLK is high or low. As bytes, it needs no padding.
    phase_us: [u8; 2],
    /// How often CLK must fall before a TM1637 lets go of DIO. Until then it can see no start.
    falls_left: u8,
}

impl<L, D> Titan<L, D> {
    pub(crate) const fn new(lines: L, delay: D) -> Self {
        Self { lines, delay, phase_us: DEFAULT_PHASE_US.to_ne_bytes(), falls_left: 0 }
    }

    pub(crate) const fn set_phase_us(&mut self, us: u16) {
        self.phase_us = if us == 0 { 1 } else { us }.to_ne_bytes();
    }

    fn phase_us(&self) -> u16 {
        u16::from_ne_bytes(self.phase_us)
    }
}

impl<L: Lines, D> Titan<L, D> {
    /// DIO changes just after CLK has fallen, so that a slow line has a whole phase to follow.
    fn fall(&mut self, data: bool) -> Result<(), L::Error> {
        self.lines.clock(false)?;
        if L::FRAMING == Framing::Acknowledged {
            self.falls_left = self.falls_left.saturating_sub(1);
        }
        self.lines.data(data)
    }
}
