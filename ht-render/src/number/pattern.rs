//! Several whole numbers among fixed text, such as a time.

use core::ops::Range;

use super::digits::{Rounded, Source};
use super::narrow::{self, Exact};
use super::numerals::{BLANK, NumberField, Numerals, Spelling};
use super::value::{Integer, Number};
use super::wide::Wide;
use crate::Fit;
use crate::wiring::{Mask, light};

/// A readout with a `pattern`.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Pattern<'a> {
    pub field: &'a Numerals<'a>,
    pub text: &'a [Mask],
    pub icons: &'a [Mask],
    pub groups: &'a [Group],
    /// The most digits in one group.
    pub widest: usize,
}

/// The digits for one number.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Group {
    /// Counted from the field's right.
    pub places: Range<usize>,
    /// How many are shown even as leading zeros.
    pub always: usize,
}

impl Pattern<'_> {
    /// Shows one value in each group.
    pub fn set(&self, ram: &mut [u8], values: &[impl Integer]) -> Fit {
        self.set_on(self.field, ram, values)
    }

    /// [`set`](Self::set), with the pattern's field as a type.
    #[inline(always)]
    pub fn set_on<const D: usize>(
        &self,
        field: impl NumberField<D>,
        ram: &mut [u8],
        values: &[impl Integer],
    ) -> Fit {
        let mut glyphs = [BLANK; D];
        let mut spelling = Spelling::new(&mut glyphs);
        let fits = self.groups.iter().zip(values).all(|(group, &value)| {
            if self.widest <= narrow::DIGITS {
                let (negative, magnitude) = Number::whole(value);
                let magnitude = magnitude.try_into().unwrap_or(u32::MAX);
                group.spell(&mut spelling, field, Exact::<u32, u32>::new(negative, magnitude, 0))
            } else {
                group.spell(&mut spelling, field, Wide::new(value.number()))
            }
        });
        if !fits {
            spelling.dashes();
        }
        spelling.paint(field, ram);
        if fits {
            light(ram, self.text);
        }
        light(ram, self.icons);
        Fit::shown_or(fits, Fit::Overflowed)
    }
}

impl Group {
    fn spell<const D: usize>(
        &self,
        spelling: &mut Spelling<'_, D>,
        field: impl NumberField<D>,
        value: impl Source,
    ) -> bool {
        let (rounded, sign) = (value.round(0, false), value.is_negative());
        let spell = |digits| {
            spelling.group(field.numerals(), self.places.clone(), digits, self.always, sign, false)
        };
        rounded.digits().and_then(spell).is_some()
    }
}
