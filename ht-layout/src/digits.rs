//! Which strokes a digit may have, and which field a digit belongs to.

use crate::model::{Field, Kind};

/// The strokes that odd glass may add to a digit of any kind.
pub(crate) const EXTRA_STROKES: [&str; 9] = ["x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9"];

impl Kind {
    /// The names that a digit of this kind may wire, the extras included.
    #[doc(hidden)]
    pub fn stroke_names_with_extras(self) -> impl Iterator<Item = &'static str> + Clone {
        self.stroke_names().iter().copied().chain(EXTRA_STROKES)
    }
}

impl Field {
    /// Whether it and `other` show any of the same digits. Each comes with its own index into
    /// the panel's fields.
    pub(crate) fn shares_a_digit(&self, index: usize, other: &Self, other_index: usize) -> bool {
        let owned = |field: &Self, index| match &field.of {
            Some(of) => (of.field, of.digits.clone()),
            None => (index, 0..field.digits.len()),
        };
        let ((owner, digits), (other_owner, others)) =
            (owned(self, index), owned(other, other_index));
        owner == other_owner && digits.start < others.end && others.start < digits.end
    }
}
