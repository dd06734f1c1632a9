//! Several whole numbers among fixed text, such as a time.

use core::convert::identity;
use core::ops::Range;

use super::field::NumberField;
use super::numerals::Sign;
use crate::draw::code::{SegmentCode, add};
use crate::draw::fit::Fit;
use crate::draw::rounding::{
    Digits, Integer, SHORT_DIGITS, Short, U32_DIGITS, saturate, sign_and_magnitude,
};
use crate::draw::wiring::Mask;

/// A readout with a `pattern`.
#[derive(Debug)]
pub struct Pattern<'a> {
    /// Its text and its icons.
    pub masks: &'a [Mask],
    /// Its icons alone, for when it shows dashes.
    pub icons: &'a [Mask],
    /// From the left.
    pub groups: &'a [Group],
    /// The most digits in one group.
    pub widest: usize,
}

/// The digits for one number.
#[derive(Clone, Debug)]
pub struct Group {
    /// Counted from 0 at the left of the field.
    pub digits: Range<u16>,
    /// How many are shown even as leading zeros.
    pub always: u8,
    /// Whether it is one quantity with the group before, as minutes are with hours.
    pub joined: bool,
}

impl<'a> Pattern<'a> {
    /// Replaces what a field shows with one value in each group. Returns the masks that are still to
    /// be lit.
    #[inline(always)]
    pub fn show(
        &self,
        field: impl NumberField,
        ram: &mut [u8],
        values: &[impl Integer],
    ) -> (&'a [Mask], Fit) {
        let mut codes = field.blank();
        let fits = if self.widest <= SHORT_DIGITS {
            spell(field, &mut codes, self.groups, values, Short::saturating)
        } else if self.widest <= U32_DIGITS {
            spell(field, &mut codes, self.groups, values, saturate)
        } else {
            spell(field, &mut codes, self.groups, values, identity)
        };
        if fits.is_none() {
            field.numerals().spell_dashes(codes.as_mut(), 0..usize::MAX);
        }
        field.paint(ram, &codes);
        if fits.is_some() { (self.masks, Fit::Shown) } else { (self.icons, Fit::Overflowed) }
    }
}

/// Goes from the right, so that the first group of a quantity knows the sign of the rest.
fn spell<D: Digits, F: NumberField>(
    field: F,
    codes: &mut F::Codes,
    mut groups: &[Group],
    mut values: &[impl Integer],
    to_digits: impl Fn(u64) -> D,
) -> Option<()> {
    let (numerals, codes, mut negative) = (field.numerals(), codes.as_mut(), false);
    while let ([earlier @ .., group], [others @ .., value]) = (groups, values) {
        (groups, values) = (earlier, others);
        let (own_sign, magnitude) = sign_and_magnitude(*value);
        // One hour and minus thirty minutes are neither 1:30 nor -1:30.
        if negative && !own_sign && magnitude != 0 {
            return None;
        }
        negative |= own_sign;

        let mut sign = if negative && !group.joined { Some(Sign::Minus) } else { None };
        negative &= group.joined;
        let (magnitude, always) = (to_digits(magnitude), usize::from(group.always));
        let digits = usize::from(group.digits.start)..usize::from(group.digits.end);
        let has_minus = numerals.minus != SegmentCode::BLANK && groups.is_empty();
        let mut segment = SegmentCode::BLANK;
        while numerals.spell_whole(codes, digits.clone(), magnitude, always, sign, false).is_none()
        {
            // A sign that has no room in the first group may light the field's own.
            if !has_minus || sign.take().is_none() {
                return None;
            }
            segment = numerals.minus;
        }
        add(codes, 0, segment);
    }
    Some(())
}
