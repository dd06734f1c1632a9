//! The checks of the manual that need more than `cargo test`.

mod methods;
mod reader;
mod steps;

use crate::Check;

pub(crate) const CHECKS: &[Check] =
    &[("steps", steps::all_work), ("methods", methods::all_are_named)];
