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
    ///
    /// With `all`, every unit counts as changed.
    #[inline(always)]
    pub(super) fn next_run(
        self,
        search: &mut Range<usize>,
        frame: &[u8],
        sent: &mut [u8],
        all: bool,
    ) -> Option<Range<usize>> {
        let longest = self.units(LONGEST_RUN);
        let may_split = self.units(frame.len()) > longest;
        let mut take = |unit: usize| {
            let byte = unit >> self.nibbles as u32;
            let mask = if self.nibbles { 0x0F << (unit % 2 * 4) } else { 0xFF };
            let (Some(new), Some(old)) = (frame.get(byte), sent.get_mut(byte)) else {
                return false;
            };
            let changes = (*old ^ new) & mask;
            *old ^= changes;
            changes != 0 || all
        };
        let start = search.find(|&unit| take(unit))?;
        let mut end = start + 1;
        while search.start < search.end {
            let paid = if self.odd { start + ((end - start) | 1) } else { end };
            if search.start > paid + self.gap || may_split && search.start - start >= longest {
                break;
            }
            search.start += 1;
            if take(search.start - 1) {
                end = search.start;
            }
        }
        Some(start..end)
    }
}
