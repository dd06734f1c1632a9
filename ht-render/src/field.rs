//! The handle to one field of a frame.

use core::fmt;
use core::marker::PhantomData;

use heapless::String;

use crate::text::{Letters, StrokeGlyphs, set_strokes};
use crate::wiring::{Row, put_out};
use crate::{Fit, Strokes};

/// A field of a layout, as a type. Only `panel!` implements it.
///
/// Its tables are separate constants, so that each costs flash only where it is used.
pub trait Field {
    #[doc(hidden)]
    const LETTERS: &'static Letters<'static>;
    #[doc(hidden)]
    const STROKES: Row<'static, StrokeGlyphs>;
}

/// One field of a frame, from `frame.NAME_mut()`.
///
/// It implements [`fmt::Write`]: what is written through one handle makes up one text, which
/// replaces what the field showed. `N` is the size of the buffer that it keeps for this.
pub struct FieldMut<'a, F, const N: usize> {
    ram: &'a mut [u8],
    /// It holds more characters than the field can show, so what it drops was cut anyway.
    written: String<N>,
    fit: Fit,
    field: PhantomData<F>,
}

impl<'a, F: Field, const N: usize> FieldMut<'a, F, N> {
    #[doc(hidden)]
    #[inline]
    pub fn new(ram: &'a mut [u8]) -> Self {
        Self { ram, written: String::new(), fit: Fit::Shown, field: PhantomData }
    }

    /// The number of digits.
    pub fn digits(&self) -> usize {
        F::LETTERS.digits
    }

    /// Blanks the field, and puts out the icons of its readouts.
    pub fn clear(&mut self) {
        self.written.clear();
        self.fit = Fit::Shown;
        put_out(self.ram, F::LETTERS.all);
    }

    /// Replaces the strokes of one digit, counted from 0 at the left. Its marks stay as they are.
    ///
    /// A digit or a stroke that the glass lacks gives [`Fit::LostCharacters`].
    pub fn set_strokes(&mut self, digit: usize, strokes: Strokes) -> Fit {
        set_strokes(self.ram, F::STROKES, digit, strokes)
    }

    /// What became of the text written through this handle. `write!` itself does not fail.
    pub fn fit(&self) -> Fit {
        self.fit
    }

    pub(crate) fn ram(&mut self) -> &mut [u8] {
        self.ram
    }
}

impl<F: Field, const N: usize> fmt::Write for FieldMut<'_, F, N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            if self.written.push(character).is_err() {
                break;
            }
        }
        self.fit = F::LETTERS.set(self.ram, &self.written);
        Ok(())
    }
}

impl<F, const N: usize> fmt::Debug for FieldMut<'_, F, N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("FieldMut").field("written", &self.written).finish_non_exhaustive()
    }
}
