//! A field, as its readouts see it.

use super::numerals::Numerals;
use crate::draw::code::SegmentCode;

/// A field that shows numbers: its numerals, and its painter.
///
/// In firmware each field is a type of no size, so that its tables are constants in the code and
/// its painter is plain stores. On a host it is a reference to tables.
pub trait NumberField: Copy {
    /// A segment code that is wide enough for the strokes and marks of a number.
    type Code: SegmentCode;
    /// One code for each digit.
    type Codes: AsMut<[Self::Code]>;

    /// Its glyphs and marks for numbers.
    fn numerals(&self) -> &Numerals<'_, Self::Code>;

    /// Nothing lit on any digit.
    fn blank(self) -> Self::Codes;

    /// Replaces what the field shows, and turns off the icons of its readouts.
    fn paint(self, ram: &mut [u8], codes: &Self::Codes);
}
