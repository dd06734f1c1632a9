//! Several whole numbers among fixed text, such as a time.

use super::digits::{Rounded, Source};
use super::narrow::{self, Whole};
use super::numerals::{NumeralGlyphs, spell};
use super::value::{Integer, Number};
use super::wide::Wide;
use crate::Fit;
use crate::wiring::{Mask, Row, light, put_out};

/// A readout with a `pattern`.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Pattern<'a> {
    /// As in [`Numerals`](super::Numerals).
    pub all: &'a [Mask],
    pub dashes: &'a [Mask],
    pub text: &'a [Mask],
    pub icons: &'a [Mask],
    pub groups: &'a [Group<'a>],
    /// The most digits in one group.
    pub widest: usize,
}

/// The digits for one number.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Group<'a> {
    /// From the right.
    pub row: Row<'a, NumeralGlyphs>,
    /// How many are shown even as leading zeros.
    pub always: usize,
}

impl Pattern<'_> {
    /// Shows one value in each group.
    #[inline(always)]
    pub fn set(&self, ram: &mut [u8], values: &[impl Integer]) -> Fit {
        put_out(ram, self.all);
        let fits = self.groups.iter().zip(values).all(|(group, &value)| {
            if self.widest <= narrow::DIGITS {
                let (negative, magnitude) = Number::whole(value);
                let magnitude = magnitude.try_into().unwrap_or(u32::MAX);
                group.show(ram, Whole::<u32>::new(negative, magnitude))
            } else {
                group.show(ram, Wide::new(value.number()))
            }
        });
        if !fits {
            put_out(ram, self.all);
        }
        light(ram, if fits { self.text } else { self.dashes });
        light(ram, self.icons);
        Fit::shown_or(fits, Fit::Overflowed)
    }
}

impl Group<'_> {
    #[inline]
    fn show(&self, ram: &mut [u8], value: impl Source) -> bool {
        let rounded = value.round(0, false);
        let sign = value.is_negative();
        rounded
            .digits()
            .is_some_and(|digits| spell(ram, self.row, digits, self.always, sign, false))
    }
}
