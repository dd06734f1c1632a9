#![doc = include_str!("../README.md")]

mod model;
mod value;
mod write;

pub use self::model::{Digit, DigitName, Draft, Field, Icon};
pub use self::value::{pair, string};
pub use self::write::field_name;
