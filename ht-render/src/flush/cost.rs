//! The cheapest runs of RAM to write on a given bus.

use core::ops::Range;

/// The longest write, in bytes. It leaves room in a [`Packet`](crate::bus::Packet) for a header.
pub(crate) const LONGEST_RUN: usize = 120;

/// What a RAM write costs, from which a flush works out when to write through unchanged RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Cost {
    /// Whether the unit of writing is a nibble, not a byte.
    nibbles: bool,
    /// Whether a write is padded to an odd number of units, which then cost nothing more.
    odd: bool,
    /// The most unchanged units that are cheaper than a second transfer.
    gap: usize,
}

impl Cost {
    /// A chip that is written in bytes: `header` bus clocks a write, and `byte` clocks a byte.
    pub const fn bytes(header: u16, byte: u16) -> Self {
        Self { nibbles: false, odd: false, gap: Self::gap(header, byte) }
    }

    /// The three-wire bus on pins: 9 clocks of ID and address, and 4 a nibble.
    pub(crate) const NIBBLES: Self = Self { nibbles: true, odd: false, gap: Self::gap(9, 4) };

    /// The same in whole bytes: two for the first nibble, and one for each further pair. Two more
    /// pairs cost what a second transfer does, and reach further if the change is in their third
    /// nibble.
    pub(crate) const PADDED_NIBBLES: Self = Self { nibbles: true, odd: true, gap: 2 };

    const fn gap(header: u16, unit: u16) -> usize {
        match header.saturating_sub(1).checked_div(unit) {
            Some(gap) => gap as usize,
            None => LONGEST_RUN,
        }
    }

    /// The units in `bytes` bytes.
    #[inline(always)]
    pub(super) const fn units(self, bytes: usize) -> usize {
        bytes << self.nibbles as u32
    }

    /// Finds the next run to write in `search`, which it moves on, and copies it to `sent`.
    #[inline(always)]
    pub(super) fn next_run(
        self,
        search: &mut Range<usize>,
        frame: &[u8],
        sent: &mut [u8],
    ) -> Option<Range<usize>> {
        let locate = |unit: usize| {
            if self.nibbles { (unit / 2, 0x0F << (unit % 2 * 4)) } else { (unit, 0xFF) }
        };
        let bytes = search.end.div_ceil(self.units(1));
        let (frame, sent) = (frame.get(..bytes)?, sent.get_mut(..bytes)?);
        let change = |sent: &[u8], unit: usize| {
            let (byte, mask) = locate(unit);
            Some((frame.get(byte)? ^ sent.get(byte)?) & mask)
        };
        let mut unit = search.start;
        while change(sent, unit)? == 0 {
            unit += 1;
        }
        let mut run = unit..unit;
        while let Some(change) = change(sent, unit)
            && self.reaches(&run, unit, frame.len())
        {
            if change != 0 {
                *sent.get_mut(locate(unit).0)? ^= change;
                run.end = unit + 1;
            }
            unit += 1;
        }
        search.start = run.end;
        Some(run)
    }

    #[inline(always)]
    fn reaches(self, run: &Range<usize>, unit: usize, bytes: usize) -> bool {
        let paid = if self.odd { run.start + ((run.end - run.start) | 1) } else { run.end };
        unit <= paid + self.gap
            && (bytes <= LONGEST_RUN || unit < run.start + self.units(LONGEST_RUN))
    }
}
