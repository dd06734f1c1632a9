//! The names of the controllers.

use crate::model::Chip;

impl Chip {
    /// The value of `chip` that stands for it, in lower case: `"ht16c22"`.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// The chip that has this name or alias, in any letter case.
    #[doc(hidden)]
    pub fn named(name: &str) -> Option<Self> {
        let answers_to = |known: &&str| known.eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(|chip| chip.names().iter().any(answers_to))
    }

    #[doc(hidden)]
    pub const ALL: [Self; 10] = [
        Self::Ht16c22,
        Self::Ht16220,
        Self::Ht1629g,
        Self::Ht1621,
        Self::Ht1622,
        Self::Ht16c21,
        Self::Ht16c23,
        Self::Ht16c24,
        Self::Ht16k33,
        Self::Custom,
    ];

    /// Its name, then those of compatible parts.
    pub(crate) fn names(self) -> &'static [&'static str] {
        match self {
            Self::Ht16c21 => &["ht16c21"],
            Self::Ht16c22 => &["ht16c22", "ht16c22a", "ht16c22ag", "aip16c22"],
            Self::Ht16c23 => &["ht16c23"],
            Self::Ht16c24 => &["ht16c24"],
            Self::Ht16k33 => &["ht16k33"],
            Self::Ht1621 => &["ht1621", "tm1621", "vk1621"],
            Self::Ht1622 => &["ht1622"],
            Self::Ht16220 => &["ht16220", "ht16220g"],
            Self::Ht1629g => &["ht1629g"],
            Self::Custom => &["custom"],
        }
    }
}
