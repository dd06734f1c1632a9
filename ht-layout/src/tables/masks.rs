//! From SEG/COM bits to masks.

use std::collections::HashSet;
use std::ops::Range;

use ht_render::__private::{Mask, Steps};
use ht_render::RamMap;

use super::Arena;
use crate::Panel;
use crate::model::Bit;

pub(super) struct Masks<'a> {
    pub(super) arena: &'a Arena,
    map: RamMap,
    always_on: HashSet<Bit>,
}

impl<'a> Masks<'a> {
    pub(super) fn new(panel: &Panel, arena: &'a Arena) -> Self {
        let always_on = panel.always_on.iter().copied().collect();
        Self { arena, map: panel.settings.ram, always_on }
    }

    pub(super) fn merged(&self, masks: impl IntoIterator<Item = Mask>) -> &'a [Mask] {
        self.arena.alloc_slice_copy(&merge(masks))
    }

    pub(super) fn exact<'b>(&self, bits: impl IntoIterator<Item = &'b Bit>) -> &'a [Mask] {
        self.merged(bits.into_iter().filter_map(|&bit| self.mask(bit)))
    }

    /// Without the bits that are always on, so that nothing can turn those off.
    pub(super) fn switchable<'b>(&self, bits: impl IntoIterator<Item = &'b Bit>) -> &'a [Mask] {
        self.exact(bits.into_iter().filter(|bit| !self.always_on.contains(bit)))
    }

    pub(super) fn each<'b>(
        &self,
        lists: impl ExactSizeIterator<Item = &'b [Bit]>,
    ) -> &'a [&'a [Mask]] {
        self.arena.alloc_slice_fill_iter(lists.map(|bits| self.switchable(bits)))
    }

    pub(super) fn steps<'b>(&self, steps: impl ExactSizeIterator<Item = &'b [Bit]>) -> Steps<'a> {
        let steps = self.each(steps);
        let mut starts = Vec::new();
        if steps.iter().any(|step| step.len() != 1) {
            starts.push(0);
            starts.extend(steps.iter().scan(0, |end, step| {
                *end += step.len() as u32;
                Some(*end)
            }));
        }
        Steps {
            masks: self.arena.alloc_slice_copy(&steps.concat()),
            starts: self.arena.alloc_slice_copy(&starts),
            all: self.merged(steps.concat()),
        }
    }

    /// Nothing for a bit that is always on.
    pub(super) fn switchable_mask(&self, bit: Bit) -> Option<Mask> {
        self.mask(bit).filter(|_| !self.always_on.contains(&bit))
    }

    fn mask(&self, bit: Bit) -> Option<Mask> {
        let (byte, bits) = self.map.locate(bit.seg, bit.com)?;
        Some(Mask { byte: byte.try_into().ok()?, bits })
    }
}

/// The same bits with one mask a byte, in order.
pub fn merge(masks: impl IntoIterator<Item = Mask>) -> Vec<Mask> {
    let mut masks: Vec<Mask> = masks.into_iter().collect();
    masks.sort_unstable_by_key(|mask| mask.byte);
    masks.dedup_by(|next, kept| {
        let same = next.byte == kept.byte;
        kept.bits |= if same { next.bits } else { 0 };
        same
    });
    masks
}

/// The RAM bytes from the first to the last that merged masks touch.
pub fn span(masks: &[Mask]) -> Range<usize> {
    match (masks.first(), masks.last()) {
        (Some(first), Some(last)) => first.byte.into()..usize::from(last.byte) + 1,
        _ => 0..0,
    }
}
