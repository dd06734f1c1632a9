//! A field, as its readouts see it.

use super::numerals::Numerals;
use crate::draw::code::SegmentCode;

/// A field's wiring and numerals.
///
/// In firmware each field is a type of no size, so that its tables are constants in the code and
/// its painter is plain stores. On a host it is a reference to tables.
pub trait Wired: Copy {
    /// Wide enough for all that a number has.
    type Code: SegmentCode;
    /// A code for each digit.
    type Codes: AsMut<[Self::Code]>;

    fn numerals(&self) -> &Numerals<'_, Self::Code>;

    fn blank(self) -> Self::Codes;

    /// Replaces what the field shows, and puts out the icons of its readouts.
    fn paint(self, ram: &mut [u8], codes: &Self::Codes);
}
