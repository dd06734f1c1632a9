//! Finding the wiring of glass that has no drawing.

use crate::ram::RamMap;

/// Every SEG/COM bit of a chip in turn, as `(seg, com)`, from a panel's `Frame::walk()`.
///
/// Pass each to the display's `light_only`, and note which segment shows. The layout needs nothing
/// but its `[controller]` table.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// // HT1621 has 32 SEGs, and this layout uses four COMs.
/// let walk = lcd::Frame::walk();
/// assert_eq!(walk.clone().count(), 128);
/// assert!(walk.take(5).eq([(0, 0), (0, 1), (0, 2), (0, 3), (1, 0)]));
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Walk {
    map: RamMap,
    seg: u16,
    com: u16,
}

impl Walk {
    #[doc(hidden)]
    pub const fn new(map: RamMap) -> Self {
        Self { map, seg: map.segs().start, com: 0 }
    }
}

impl Iterator for Walk {
    type Item = (u16, u16);

    fn next(&mut self) -> Option<(u16, u16)> {
        while self.seg < self.map.segs().end {
            let (seg, com) = (self.seg, self.com);
            let next_com = com.saturating_add(1);
            (self.seg, self.com) =
                if next_com < self.map.coms() { (seg, next_com) } else { (seg.wrapping_add(1), 0) };
            if self.map.locate(seg, com).is_some() {
                return Some((seg, com));
            }
        }
        None
    }
}
