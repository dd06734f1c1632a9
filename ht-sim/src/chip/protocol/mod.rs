//! The parts that chips are built from.

pub(super) mod counter;
pub(super) mod pointer;
pub(super) mod three_wire;
