//! Virtual chips.
