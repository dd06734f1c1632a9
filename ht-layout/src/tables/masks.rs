//! From SEG/COM bits to masks and lanes.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};

use ht_render::__private::{Lane, Mask, Row};
use ht_render::RamMap;

use super::{Arena, merge};
use crate::Panel;
use crate::model::Bit;

pub(super) struct Masks<'a> {
    pub(super) arena: &'a Arena,
    map: RamMap,
    always_on: HashSet<Bit>,
    glyph_tables: RefCell<HashSet<&'a [u8]>>,
}

impl<'a> Masks<'a> {
    pub(super) fn new(panel: &Panel, arena: &'a Arena) -> Self {
        let always_on = panel.always_on.iter().copied().collect();
        Self { arena, map: panel.settings.ram, always_on, glyph_tables: RefCell::default() }
    }

    pub(super) fn exact<'b>(&self, bits: impl IntoIterator<Item = &'b Bit>) -> &'a [Mask] {
        self.arena.alloc_slice_copy(&merge(bits.into_iter().filter_map(|&bit| self.mask(bit))))
    }

    /// Without the bits that are always on, so that nothing can put those out.
    pub(super) fn switchable<'b>(&self, bits: impl IntoIterator<Item = &'b Bit>) -> &'a [Mask] {
        self.exact(bits.into_iter().filter(|bit| !self.always_on.contains(bit)))
    }

    pub(super) fn each<'b>(
        &self,
        lists: impl ExactSizeIterator<Item = &'b [Bit]>,
    ) -> &'a [&'a [Mask]] {
        self.arena.alloc_slice_fill_iter(lists.map(|bits| self.switchable(bits)))
    }

    /// Renders `glyphs` glyphs into the lanes of each digit. `T` is `[u8]`, or an array that long.
    pub(super) fn row<T: ?Sized>(
        &self,
        digits: impl Iterator<Item = usize>,
        glyphs: usize,
        bits: impl Fn(usize, usize) -> Option<Vec<Bit>>,
    ) -> Row<'a, T>
    where
        &'a T: TryFrom<&'a [u8]>,
    {
        let render = |digit: usize| {
            let mut lanes: BTreeMap<u16, Vec<u8>> = BTreeMap::new();
            for glyph in 0..glyphs {
                for mask in
                    bits(digit, glyph).into_iter().flatten().filter_map(|bit| self.mask(bit))
                {
                    lanes.entry(mask.byte).or_insert_with(|| vec![0; glyphs])[glyph] |= mask.bits;
                }
            }
            lanes
        };
        let digits: Vec<BTreeMap<u16, Vec<u8>>> = digits.map(render).collect();
        let per_digit = digits.iter().map(BTreeMap::len).max().unwrap_or(0).max(1);
        let mut lanes = Vec::new();
        for digit in digits {
            // Drawing a lane twice does no harm, and needs no table of zeros.
            let own: Vec<(u16, Vec<u8>)> = if digit.is_empty() {
                vec![(0, vec![0; glyphs])]
            } else {
                digit.into_iter().collect()
            };
            lanes.extend(own.iter().cycle().take(per_digit).filter_map(|(byte, table)| {
                Some(Lane { glyphs: self.share(table).try_into().ok()?, byte: *byte })
            }));
        }
        Row { lanes: self.arena.alloc_slice_fill_iter(lanes), per_digit }
    }

    fn share(&self, table: &[u8]) -> &'a [u8] {
        let mut tables = self.glyph_tables.borrow_mut();
        tables.get(table).copied().unwrap_or_else(|| {
            let table = &*self.arena.alloc_slice_copy(table);
            tables.insert(table);
            table
        })
    }

    fn mask(&self, bit: Bit) -> Option<Mask> {
        let (byte, bits) = self.map.locate(bit.seg, bit.com)?;
        Some(Mask { byte: byte.try_into().ok()?, bits })
    }
}
