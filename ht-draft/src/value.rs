//! Values as TOML.

use ht_layout::model::Bit;
use toml_writer::{ToTomlValue, TomlStringBuilder};

/// A bit as a layout spells it: `[SEG, COM]`.
pub fn pair(Bit { seg, com }: Bit) -> String {
    format!("[{seg}, {com}]")
}

pub(crate) fn pairs(bits: impl IntoIterator<Item = Bit>) -> String {
    format!("[{}]", Vec::from_iter(bits.into_iter().map(pair)).join(", "))
}

/// Any text as a TOML string in double quotes.
pub fn string(text: &str) -> String {
    TomlStringBuilder::new(text).as_basic().to_toml_value()
}
