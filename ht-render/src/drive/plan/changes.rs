//! What a flush has still to write.

use core::ops::Range;

use super::cost::Cost;
use crate::rolled::keep_rolled;

/// The differences between a frame and what its chip was last sent, for
/// [`Backend::next_write`](crate::backend::Backend::next_write) to take one by one.
#[derive(Debug)]
pub struct Changes<'a> {
    pub(crate) frame: &'a [u8],
    pub(crate) sent: &'a mut [u8],
    /// The bytes that may still differ.
    pub(crate) search: Range<usize>,
}

impl<'a> Changes<'a> {
    /// The RAM as it is to be.
    #[inline(always)]
    pub fn frame(&self) -> &'a [u8] {
        self.frame
    }

    /// The next bytes to write: changed ones, and those between them that `cost` makes cheaper to
    /// write than to skip. From now on they count as sent.
    #[inline(always)]
    pub fn take_run(&mut self, cost: Cost) -> Option<Range<usize>> {
        cost.next_run(&mut self.search, self.frame, self.sent)
    }

    /// The next changed byte, after its index.
    #[inline]
    pub(crate) fn take_byte(&mut self) -> Option<(usize, u8)> {
        loop {
            let at = self.search.next()?;
            let (new, old) = (*self.frame.get(at)?, self.sent.get_mut(at)?);
            if core::mem::replace(old, new) != new {
                return Some((at, new));
            }
            keep_rolled();
        }
    }

    /// The changes of one of several chips that have `bytes` each, or nothing past the last.
    #[inline]
    pub(crate) fn of_chip(&mut self, chip: u8, bytes: u16) -> Option<Changes<'_>> {
        let bytes = usize::from(bytes);
        let start = usize::from(chip).wrapping_mul(bytes);
        let within = |at: usize| at.saturating_sub(start).min(bytes);
        Some(Changes {
            frame: self.frame.get(start..)?.get(..bytes)?,
            sent: self.sent.get_mut(start..)?.get_mut(..bytes)?,
            search: within(self.search.start)..within(self.search.end),
        })
    }
}
