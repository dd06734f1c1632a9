//! Several whole numbers among fixed text, such as a time.

use core::ops::Range;

use super::digits::Digits;
use super::narrow::Word;
use super::numerals::{MINUS, Numerals};
use super::value::{Integer, Number};
use crate::Fit;
use crate::cell::{Cell, Kit, add};
use crate::wiring::Mask;

/// A readout with a `pattern`.
#[derive(Debug)]
#[doc(hidden)]
pub struct Pattern<'a, K: Kit> {
    pub numerals: &'a Numerals<'a, K>,
    /// Its text and its icons.
    pub masks: &'a [Mask],
    pub icons: &'a [Mask],
    pub groups: &'a [Group],
    /// The most digits in one group.
    pub widest: usize,
}

/// The digits for one number.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Group {
    pub digits: Range<u16>,
    /// How many are shown even as leading zeros.
    pub always: u8,
    /// Whether it is one quantity with the group before, as minutes are with hours.
    pub joined: bool,
}

impl<'a, K: Kit> Pattern<'a, K> {
    /// Spells one value in each group, into blank cells. Gives the masks to light beside them.
    #[inline(always)]
    pub fn spell(
        &self,
        kit: K,
        cells: &mut [K::Cell],
        values: &[impl Integer],
    ) -> (&'a [Mask], Fit) {
        let fits = if self.widest <= u32::DIGITS {
            groups::<K, u32>(kit, cells, self.numerals, self.groups, values)
        } else {
            groups::<K, u64>(kit, cells, self.numerals, self.groups, values)
        };
        if fits.is_some() {
            return (self.masks, Fit::Shown);
        }
        self.numerals.dashes(kit, cells, 0..cells.len());
        (self.icons, Fit::Overflowed)
    }
}

/// Goes from the right, so that the first group of a quantity knows the sign of the rest.
#[inline]
fn groups<K: Kit, W: Word + Digits>(
    kit: K,
    cells: &mut [K::Cell],
    numerals: &Numerals<'_, K>,
    mut groups: &[Group],
    mut values: &[impl Integer],
) -> Option<()> {
    let mut negative = false;
    while let ([earlier @ .., group], [others @ .., value]) = (groups, values) {
        (groups, values) = (earlier, others);
        let (own_sign, magnitude) = Number::whole(*value);
        // One hour and minus thirty minutes are neither 1:30 nor -1:30.
        if negative && !own_sign && magnitude != 0 {
            return None;
        }
        negative |= own_sign;

        let mut sign = if negative && !group.joined { Some(MINUS) } else { None };
        negative &= group.joined;
        let (magnitude, always) = (W::new(magnitude), usize::from(group.always));
        let digits = usize::from(group.digits.start)..usize::from(group.digits.end);
        let has_minus = kit.uses().own_sign && numerals.minus != Cell::BLANK && groups.is_empty();
        let mut segment = Cell::BLANK;
        while numerals.whole(kit, cells, digits.clone(), magnitude, always, sign, false).is_none() {
            // A sign that has no room in the first group may light the field's own.
            if !has_minus || sign.take().is_none() {
                return None;
            }
            segment = numerals.minus;
        }
        if has_minus {
            add(cells, 0, segment);
        }
    }
    Some(())
}
