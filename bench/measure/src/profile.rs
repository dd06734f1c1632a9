//! The build profiles that firmware is measured in.

use std::fmt;

/// A release profile.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Profile {
    /// `opt-level = "s"`, fat LTO and one codegen unit.
    S,
    /// `opt-level = "z"`, fat LTO and one codegen unit.
    Z,
    /// What Cargo does unless told otherwise: `opt-level = 3`, no LTO and 16 codegen units.
    Default,
}

impl Profile {
    /// Every profile.
    pub const ALL: &[Self] = &[Self::S, Self::Z, Self::Default];

    /// The profile of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|profile| profile.to_string() == name)
    }

    /// The variables that make Cargo's release profile into this one.
    ///
    /// A named profile would have a folder of its own, with another build of the macro in it.
    pub(crate) fn variables(self) -> [(&'static str, &'static str); 3] {
        let (level, lto, units) = match self {
            Self::S => ("s", "fat", "1"),
            Self::Z => ("z", "fat", "1"),
            Self::Default => ("3", "false", "16"),
        };
        [
            ("CARGO_PROFILE_RELEASE_OPT_LEVEL", level),
            ("CARGO_PROFILE_RELEASE_LTO", lto),
            ("CARGO_PROFILE_RELEASE_CODEGEN_UNITS", units),
        ]
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::S => "s",
            Self::Z => "z",
            Self::Default => "default",
        })
    }
}
