//! The cheapest runs of RAM to write on a given bus.

use core::ops::Range;

use crate::rolled::keep_rolled;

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

    /// I²C with `header` bytes between the address and the data. START and STOP count as a clock each.
    pub(crate) const fn i2c(header: u16) -> Self {
        Self::bytes(2 + 9 * (1 + header), 9)
    }

    /// The most unchanged bytes that are cheaper to write than a second transfer.
    pub(crate) const fn bridges(self) -> usize {
        self.gap
    }

    /// The three-wire bus on pins: 9 or 10 clocks of ID and address, and 4 a nibble.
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

    /// Finds the next run to write among the bytes `search`, which it moves on, and copies it to
    /// `sent`. The run counts this cost's units.
    #[inline(always)]
    pub(super) fn next_run(
        self,
        search: &mut Range<usize>,
        frame: &[u8],
        sent: &mut [u8],
    ) -> Option<Range<usize>> {
        let (frame, sent) = (frame.get(..search.end)?, sent.get_mut(..search.end)?);
        let change = |sent: &[u8], at: usize| Some(*frame.get(at)? ^ *sent.get(at)?);
        let mut at = search.start;
        while change(sent, at)? == 0 {
            at = at.wrapping_add(1);
            keep_rolled();
        }
        let start = self.changed_units(at, change(sent, at)?).start;
        let mut run = start..start;
        while let (Some(&new), Some(old)) = (frame.get(at), sent.get_mut(at)) {
            if new != *old {
                let changed = self.changed_units(at, new ^ *old);
                let too_long = frame.len() > LONGEST_RUN && at.wrapping_sub(start) >= LONGEST_RUN;
                if too_long || changed.start > self.reach(&run) {
                    break;
                }
                (*old, run.end) = (new, changed.end);
            }
            at = at.wrapping_add(1);
        }
        search.start = at;
        Some(run)
    }

    /// The units of byte `at` that hold the bits `change`.
    #[inline(always)]
    fn changed_units(self, at: usize, change: u8) -> Range<usize> {
        if !self.nibbles {
            return at..at.wrapping_add(1);
        }
        let (low, high) = (at << 1, at << 1 | 1);
        let start = if change & 0x0F != 0 { low } else { high };
        let last = if change & 0xF0 != 0 { high } else { low };
        start..last.wrapping_add(1)
    }

    /// The last unit to which it is cheaper to go on with `run` than to start another.
    #[inline(always)]
    fn reach(self, run: &Range<usize>) -> usize {
        // A run of an even length is sent with one more unit anyway.
        let padding = if self.odd { !(run.start ^ run.end) & 1 } else { 0 };
        run.end.wrapping_add(padding).wrapping_add(self.gap)
    }
}
