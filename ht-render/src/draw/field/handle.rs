//! The handle to one field of a frame.

use core::fmt;

use heapless::String;

use super::operations::{Absent, OneOf, Operations};
use super::tables::TextField;
use crate::draw::fit::Fit;
use crate::draw::strokes::Strokes;

/// A field of a layout or of a family, as a type. Only those from `panel!` implement it.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::{Field, FieldMut};
///
/// /// Works on any field of any panel.
/// fn fill<F: Field, const N: usize>(mut field: FieldMut<'_, F, N>, character: char) {
///     for digit in 0..field.digits() {
///         field.set_char(digit, character);
///     }
/// }
///
/// let mut frame = lcd::Frame::new();
/// fill(frame.main_mut(), '8');
/// assert_eq!(ht_sim::View::of(&frame).text("main"), "8888");
/// ```
pub trait Field: Operations {}

#[doc(hidden)]
impl<F: TextField> Field for F {}

#[doc(hidden)]
impl<A: Field, B: Field> Field for OneOf<A, B> {}

#[doc(hidden)]
impl Field for Absent {}

/// One field of a frame, from `frame.NAME_mut()`.
///
/// It implements [`fmt::Write`]: what is written through one handle makes up one text, which
/// replaces what the field showed. A number in it that cannot be shown whole becomes dashes. `N` is
/// the size of the buffer that it keeps for this.
///
/// In a family, the field of a member that lacks it has no digits, and gives [`Fit::Absent`].
///
/// ```
/// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
/// use core::fmt::Write;
///
/// let mut frame = backpack::Frame::new();
/// let mut field = frame.main_mut();
/// write!(field, "P{:03}", 7)?;
/// assert!(field.fit().is_shown());
/// field.set_mark('.', 0, true);
/// assert_eq!(ht_sim::View::of(&frame).text("main"), "P.007");
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub struct FieldMut<'a, F, const N: usize> {
    ram: &'a mut [u8],
    /// It holds more characters than the field can show, and enough to see that a number goes on.
    written: String<N>,
    fit: Fit,
    field: F,
}

impl<'a, F: Field, const N: usize> FieldMut<'a, F, N> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(ram: &'a mut [u8], field: F) -> Self {
        Self { ram, written: String::new(), fit: field.best_fit(), field }
    }

    /// A member's new handle as its family's.
    #[doc(hidden)]
    #[inline(always)]
    pub fn widen<G: Field, const M: usize>(self, wrap: impl FnOnce(F) -> G) -> FieldMut<'a, G, M> {
        FieldMut::new(self.ram, wrap(self.field))
    }

    /// The number of digits.
    #[inline(always)]
    pub fn digits(&self) -> usize {
        self.field.digits()
    }

    /// Blanks the field, and turns off the icons of its readouts.
    pub fn clear(&mut self) {
        self.written.clear();
        self.fit = self.field.best_fit();
        self.field.clear(self.ram);
    }

    /// Replaces what the field shows with a text, as the frame's `set_NAME` does and at the same cost.
    #[inline(always)]
    pub fn set(&mut self, text: &str) -> Fit {
        self.written.clear();
        self.fit = self.field.set(self.ram, text);
        self.fit
    }

    /// Replaces what the field shows with a byte for each digit, from the left: `a` is bit 0, `g` is
    /// bit 6, and the point is bit 7. Digits that get no byte go blank.
    ///
    /// A digit, a stroke or a point that the glass lacks gives [`Fit::LostCharacters`].
    ///
    /// ```
    /// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
    /// let mut frame = backpack::Frame::new();
    /// frame.main_mut().set_segments(&[0x06, 0x80 | 0x5B, 0x4F]);
    /// assert_eq!(ht_sim::View::of(&frame).text("main"), "12.3 ");
    /// ```
    pub fn set_segments(&mut self, segments: &[u8]) -> Fit {
        self.written.clear();
        self.fit = self.field.set_segments(self.ram, segments);
        self.fit
    }

    /// Replaces the character of one digit, counted from 0 at the left, and changes nothing else.
    ///
    /// What the digit cannot draw gives [`Fit::LostCharacters`], and shows as a dash if it is a
    /// numeral and otherwise as a blank.
    pub fn set_char(&mut self, digit: usize, character: char) -> Fit {
        self.field.set_char(self.ram, digit, character)
    }

    /// Lights or turns off the mark that follows a digit, and changes nothing else.
    ///
    /// Turning off a colon that is not lit leaves a point that is its lower dot. A mark that the
    /// glass lacks there gives [`Fit::LostCharacters`].
    pub fn set_mark(&mut self, mark: char, digit: usize, on: bool) -> Fit {
        self.field.set_mark(self.ram, mark, digit, on)
    }

    /// Replaces the strokes of one digit, counted from 0 at the left. Its marks stay as they are.
    ///
    /// A digit or a stroke that the glass lacks gives [`Fit::LostCharacters`].
    pub fn set_strokes(&mut self, digit: usize, strokes: Strokes) -> Fit {
        self.field.set_strokes(self.ram, digit, strokes)
    }

    /// What became of the text written through this handle. `write!` itself does not fail.
    pub fn fit(&self) -> Fit {
        self.fit
    }

    #[inline(always)]
    pub(crate) fn into_parts(self) -> (F, &'a mut [u8]) {
        (self.field, self.ram)
    }
}

impl<F: Field, const N: usize> fmt::Write for FieldMut<'_, F, N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            if self.written.push(character).is_err() {
                break;
            }
        }
        self.fit = self.field.write_guarded(self.ram, &self.written);
        Ok(())
    }
}

impl<F, const N: usize> fmt::Debug for FieldMut<'_, F, N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("FieldMut").field("written", &self.written).finish_non_exhaustive()
    }
}
