//! The list of chips.

/// Declares each file and exports its backends and the types of its chips.
///
/// `cargo fmt` does not look into macros: run `rustfmt --edition 2024` on a file of this folder.
macro_rules! chips {
    ($($file:ident: $($chip:ident),+;)*) => {
        $(mod $file;)*

        pub(crate) mod backends {
            $(pub use super::$file::*;)*
        }

        pub(crate) mod types {
            $(pub use super::$file::chip::*;)*
        }

        /// A controller. Compatible parts share a variant.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "the variants are part numbers")]
        pub enum Chip {
            $($($chip,)+)*
        }

        #[doc(hidden)]
        impl Chip {
            pub const ALL: [Self; [$($(stringify!($chip),)+)*].len()] = [$($(Self::$chip,)+)*];

            pub const fn spec(self) -> Spec {
                match self {
                    $($(Self::$chip => types::$chip::SPEC,)+)*
                }
            }

            /// The name of its type in [`chip`](crate::chip).
            pub const fn type_name(self) -> &'static str {
                match self {
                    $($(Self::$chip => stringify!($chip),)+)*
                }
            }

            /// Makes its backend from a board's parts, and hands it to that board.
            pub fn connect<B: Board>(self, board: B) -> B::Output {
                match self {
                    $($(Self::$chip => types::$chip::connect(board),)+)*
                }
            }
        }
    };
}

use super::controller::{Board, Controller, Spec};

chips! {
    ht16c22: Ht16c22;
    ht16c2x: Ht16c21, Ht16c23, Ht16c24;
    ht16k33: Ht16k33;
    ht162x: Ht16220, Ht1621, Ht1622;
    ht1620: Ht1620, Ht1623, Vk0192;
    ht1629g: Ht1629g;
    pcf85xx: Pcf8576, Pcf8562, Pcf85134;
    bu979x: Bu9792, Bu9796, Bu9795a, Bl55028, Vkl060;
    tm16xx: Tm1637, Tm1638, Tm1640;
    max7219: Max7219;
    on_chip: Stm32, Custom;
}

impl Chip {
    /// The value of `chip` that stands for it, in lower case: `"ht16c22"`.
    pub fn name(self) -> &'static str {
        self.spec().names.first().copied().unwrap_or_default()
    }

    /// The chip that has this name or alias, in any letter case.
    #[doc(hidden)]
    pub fn named(name: &str) -> Option<Self> {
        let answers_to = |known: &&str| known.eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(|chip| chip.spec().names.iter().any(answers_to))
    }
}
