//! A field, as its readouts see it.

use super::numerals::Numerals;
use crate::draw::cell::Cell;

/// A field's wiring and numerals.
///
/// In firmware each field is a type of no size, so that its tables are constants in the code and
/// its painter is plain stores. On a host it is a reference to tables.
pub trait Wired: Copy {
    /// Wide enough for all that a number has.
    type Cell: Cell;
    /// A cell for each digit.
    type Cells: AsMut<[Self::Cell]>;

    fn numerals(&self) -> &Numerals<'_, Self::Cell>;

    fn blank(self) -> Self::Cells;

    /// Replaces what the field shows, and puts out the icons of its readouts.
    fn paint(self, ram: &mut [u8], cells: &Self::Cells);
}
