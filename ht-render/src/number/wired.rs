//! A field, as the renderer sees it.

use super::numerals::Numerals;
use crate::cell::Kit;

/// A field's wiring and numerals.
///
/// In firmware each field is a type of no size, so that its tables are constants in the code and
/// its painter is plain stores. On a host it is a reference to tables.
pub trait Wired: Copy {
    type Kit: Kit;
    /// A cell for each digit.
    type Cells: AsMut<[<Self::Kit as Kit>::Cell]>;

    fn numerals(&self) -> &Numerals<'_, Self::Kit>;

    fn blank(self) -> Self::Cells;

    /// Replaces what the field shows, and puts out the icons of its readouts.
    fn paint(self, ram: &mut [u8], cells: &Self::Cells);
}

/// The type of a field's cells.
pub(crate) type CellOf<W> = <<W as Wired>::Kit as Kit>::Cell;
