//! The firmware's renderer and backend, run against a virtual chip, for `show` and the studio.

mod assignment;
mod call;
mod chips;
mod number;
mod rust;

pub(crate) use assignment::Mistake;
pub use assignment::{Assignment, render};
pub(crate) use call::{Call, Renderer};
pub use chips::Preview;
pub(crate) use rust::statement;
