//! Writes for RAM that whole bytes do not tile, on NXP's chips.
//!
//! The RAM is a stream of bits, SEG after SEG. A byte that is written at a SEG holds the eight bits
//! from there, and the next byte starts at the first SEG that it did not touch. Two things follow:
//!
//! - At 1/3 duty a byte covers two SEGs and two thirds. A run starts where the bits that it skips
//!   have not changed, and if there is no such place, a second write brings them.
//! - No byte may reach past the last SEG, so a run that would is started earlier.

use core::ops::Range;

use crate::drive::plan::{Changes, Cost};
use crate::ram::ChipRam;

/// COM2, in the byte that starts at its SEG.
const THIRD_COM: u8 = 0x20;

/// One chip's part of the frame, and of what was last sent.
pub(super) struct Share<'a> {
    frame: &'a [u8],
    sent: &'a mut [u8],
}

impl<'a> Share<'a> {
    #[inline(always)]
    pub(super) fn new(changes: &'a mut Changes<'_>, bytes: Range<usize>) -> Option<Self> {
        Some(Self {
            frame: changes.frame().get(bytes.clone())?,
            sent: changes.sent().get_mut(bytes)?,
        })
    }

    /// The SEGs of the next write, whose bytes start at every `step`th of them.
    pub(super) fn next_segs(&self, map: &ChipRam, step: u8, cost: Cost) -> Option<Range<u8>> {
        let (segs, coms) = (map.end_seg as u8, map.coms as u8);
        let change = |seg: u8| byte_at(self.frame, seg, coms) ^ byte_at(self.sent, seg, coms);
        // The bits of the byte at a SEG that belong to that SEG, and that a write can reach.
        let own_bits = |seg: u8| {
            let is_short = map.lacks_last_bit && seg.wrapping_add(1) == segs;
            !0xFF_u8.wrapping_shr(coms.wrapping_sub(is_short.into()).into())
        };
        let mut changed = (0..segs).filter(|&seg| change(seg) & own_bits(seg) != 0);

        let first = changed.next()?;
        let reach = (cost.gap() as u8).wrapping_add(1).wrapping_mul(step);
        let last = changed
            .fold(first, |last, seg| if seg.wrapping_sub(last) <= reach { seg } else { last });
        let run_from = |start: u8| {
            let mut len = step;
            while start.wrapping_add(len) <= last && len.wrapping_add(step) <= segs {
                len = len.wrapping_add(step);
            }
            let start = start.min(segs.wrapping_sub(len));
            start..start.wrapping_add(len)
        };
        let skips_a_change = |run: &Range<u8>| {
            let mut third = run.start.wrapping_add(2);
            while third <= last && change(third) & own_bits(third) & THIRD_COM == 0 {
                third = third.wrapping_add(3);
            }
            coms == 3 && third <= last
        };
        let mut runs = (0..3).map(|earlier| run_from(first.saturating_sub(earlier)));
        runs.find(|run| !skips_a_change(run) && run.end > last).or_else(|| Some(run_from(first)))
    }

    /// The byte to write at a SEG. From now on its bits count as sent.
    pub(super) fn take_byte_at(&mut self, seg: u8, coms: u8) -> u8 {
        let byte = byte_at(self.frame, seg, coms);
        let (at, shift) = place(seg, coms);
        let change = u16::from(byte ^ byte_at(self.sent, seg, coms)) << 8;
        let [high, low] = change.wrapping_shr(shift).to_be_bytes();
        for (at, change) in [(at, high), (at.wrapping_add(1), low)] {
            if let Some(sent) = self.sent.get_mut(at) {
                *sent ^= change;
            }
        }
        byte
    }
}

/// The byte in which a SEG starts, and how many bits come before it there.
fn place(seg: u8, coms: u8) -> (usize, u32) {
    let bit = usize::from(seg).wrapping_mul(coms.into());
    (bit / 8, bit as u32 % 8)
}

fn byte_at(ram: &[u8], seg: u8, coms: u8) -> u8 {
    let (at, shift) = place(seg, coms);
    let byte = |at: usize| ram.get(at).copied().unwrap_or(0);
    (u16::from_be_bytes([byte(at), byte(at.wrapping_add(1))]).wrapping_shl(shift) >> 8) as u8
}
