//! Sets of strokes.

use core::ops::{BitOr, BitOrAssign};

/// A set of one digit's strokes, joined with `|`.
///
/// ```text
///  a1 a2        A, D and G are both of their halves.
/// f h j k b     On a digit where a stroke is not split,
///  g1 g2        either half lights all of it.
/// e l m n c
///  d1 d2
/// ```
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::Strokes;
///
/// let seven = Strokes::A | Strokes::B | Strokes::C;
/// assert!(seven.contains(Strokes::A1));
///
/// let mut frame = lcd::Frame::new();
/// frame.main_mut().set_strokes(3, seven);
/// assert_eq!(ht_sim::View::of(&frame).text("main"), "   7");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Strokes(u32);

macro_rules! strokes {
    ($($name:ident = $bits:expr, $doc:literal;)*) => {
        impl Strokes {
            $(#[doc = $doc] pub const $name: Self = Self($bits);)*
        }

        const NAMED: &[(&str, Strokes)] = &[$((stringify!($name), Strokes::$name)),*];
    };
}

strokes! {
    A = 0b11, "The top.";
    A1 = 1 << 0, "The left half of the top.";
    A2 = 1 << 1, "The right half of the top.";
    B = 1 << 2, "The upper right.";
    C = 1 << 3, "The lower right.";
    D = 0b11 << 4, "The bottom.";
    D1 = 1 << 4, "The left half of the bottom.";
    D2 = 1 << 5, "The right half of the bottom.";
    E = 1 << 6, "The lower left.";
    F = 1 << 7, "The upper left.";
    G = 0b11 << 8, "The middle.";
    G1 = 1 << 8, "The left half of the middle.";
    G2 = 1 << 9, "The right half of the middle.";
    H = 1 << 10, "The upper left diagonal.";
    J = 1 << 11, "The upper vertical.";
    K = 1 << 12, "The upper right diagonal.";
    L = 1 << 13, "The lower left diagonal.";
    M = 1 << 14, "The lower vertical.";
    N = 1 << 15, "The lower right diagonal.";
    X1 = 1 << 16, "Extra stroke 1 of odd glass.";
    X2 = 1 << 17, "Extra stroke 2.";
    X3 = 1 << 18, "Extra stroke 3.";
    X4 = 1 << 19, "Extra stroke 4.";
    X5 = 1 << 20, "Extra stroke 5.";
    X6 = 1 << 21, "Extra stroke 6.";
    X7 = 1 << 22, "Extra stroke 7.";
    X8 = 1 << 23, "Extra stroke 8.";
    X9 = 1 << 24, "Extra stroke 9.";
}

impl Strokes {
    /// No stroke.
    pub const NONE: Self = Self(0);

    /// The strokes of both sets: `|` for constants.
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Whether every stroke of `other` is in this set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// Whether the sets have a stroke, or half of one, in common.
    pub const fn intersects(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The strokes `a` to `g`, from bits 0 to 6.
    #[inline]
    pub(crate) fn of_byte(byte: u8) -> Self {
        const SEVEN: [Strokes; 7] =
            [Strokes::A, Strokes::B, Strokes::C, Strokes::D, Strokes::E, Strokes::F, Strokes::G];
        let (mut strokes, mut rest) = (Self::NONE, byte);
        for &stroke in &SEVEN {
            strokes |= if rest & 1 != 0 { stroke } else { Self::NONE };
            rest >>= 1;
        }
        strokes
    }
}

/// For the layout compiler.
#[doc(hidden)]
impl Strokes {
    /// The number of strokes when every half counts as one.
    pub const COUNT: usize = 25;

    /// The stroke that a layout calls `name`.
    pub fn named(name: &str) -> Option<Self> {
        NAMED
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, strokes)| strokes)
    }

    /// Whether the set has stroke number `index`, of [`COUNT`](Self::COUNT).
    pub const fn has(self, index: usize) -> bool {
        index < Self::COUNT && (self.0 >> index) & 1 != 0
    }
}

impl BitOr for Strokes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

impl BitOrAssign for Strokes {
    fn bitor_assign(&mut self, other: Self) {
        *self = self.union(other);
    }
}
