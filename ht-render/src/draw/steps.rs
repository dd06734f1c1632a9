//! The steps of a bar, or the options of a choice.

use core::ops::Range;

use crate::draw::wiring::{Mask, light, switch};

/// Groups of segments in a row, of which a run is lit.
#[derive(Clone, Copy, Debug)]
pub struct Steps<'a> {
    /// The masks of each step in turn.
    pub masks: &'a [Mask],
    /// Where each step starts among them, and then their end. Empty if each step has one mask.
    pub starts: &'a [u32],
    /// All that they light, with one mask a byte.
    pub all: &'a [Mask],
}

impl<'a> Steps<'a> {
    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.starts.len().checked_sub(1).unwrap_or(self.masks.len())
    }

    /// The masks of a run of steps, if there are so many.
    #[inline(always)]
    pub(crate) fn masks(&self, run: Range<usize>) -> Option<&'a [Mask]> {
        if self.starts.is_empty() {
            return self.masks.get(run);
        }
        self.masks.get(*self.starts.get(run.start)? as usize..*self.starts.get(run.end)? as usize)
    }

    /// The masks of one step, if there is such a step.
    #[inline(always)]
    pub fn step(&self, index: usize) -> Option<&'a [Mask]> {
        self.masks(index..index.wrapping_add(1))
    }

    #[inline(always)]
    pub(crate) fn light(&self, ram: &mut [u8], run: Range<usize>) {
        if let Some(masks) = self.masks(run) {
            light(ram, masks);
        }
    }

    /// Lights one step, or none, and turns off the rest.
    #[inline(always)]
    pub fn choose(&self, ram: &mut [u8], step: Option<usize>) {
        switch(ram, self.all, false);
        if let Some(step) = step
            && let Some(masks) = self.step(step)
        {
            switch(ram, masks, true);
        }
    }
}
