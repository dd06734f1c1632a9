//! One field of a frame.
//!
//! A `handle` calls `operations`. Those of a layout's field work from its `tables`, and those of a
//! family's field pass each call on to a member's.

mod handle;
mod operations;
mod tables;

pub use handle::{Field, FieldMut};
pub use operations::{Absent, OneOf};
pub use tables::{DigitWiring, TextField, set_text};
