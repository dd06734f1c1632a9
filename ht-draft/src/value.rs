//! Values as TOML.

use ht_diagnostics::wording::printable;
use ht_layout::model::Bit;
use toml_writer::{ToTomlValue, TomlStringBuilder};

/// A bit as a layout spells it: `[SEG, COM]`.
pub fn pair(Bit { seg, com }: Bit) -> String {
    format!("[{seg}, {com}]")
}

pub(crate) fn pairs(bits: impl IntoIterator<Item = Bit>) -> String {
    format!("[{}]", Vec::from_iter(bits.into_iter().map(pair)).join(", "))
}

/// Any text as a TOML string in double quotes. What a terminal would obey or hide is escaped, though
/// TOML allows some of it.
pub fn string(text: &str) -> String {
    let toml = TomlStringBuilder::new(text).as_basic().to_toml_value();
    // After a letter, an accent is harmless.
    let is_harmless = |it: char| printable(&format!("e{it}")).ends_with(it);
    let escaped = |character: char| match u32::from(character) {
        _ if is_harmless(character) => character.to_string(),
        short @ ..=0xFFFF => format!("\\u{short:04X}"),
        long => format!("\\U{long:08X}"),
    };
    toml.chars().map(escaped).collect()
}
