//! A digit, and the strokes that each kind has.

use std::collections::BTreeMap;
use std::sync::Arc;

use ht_render::__private::font::Font;
use ht_render::Strokes;

use super::Bit;

/// The strokes that odd glass may add to a digit of any kind.
pub(crate) const EXTRA_STROKES: [&str; 9] = ["x1", "x2", "x3", "x4", "x5", "x6", "x7", "x8", "x9"];

/// One character position.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Digit {
    /// Its own `kind`, or else its field's.
    pub kind: Kind,
    /// Each stroke that it has, with its bit. Tied strokes have the same bit.
    pub strokes: Vec<(Strokes, Bit)>,
    /// The characters that the layout adds or replaces in this digit, and in its repeats.
    pub glyphs: Arc<BTreeMap<char, Strokes>>,
    /// Extra strokes that it has, each with the strokes of which any one lights it too.
    pub follows: Vec<(Strokes, Strokes)>,
}

impl Digit {
    /// `strokes`, with the extra strokes that follow any of them.
    pub(crate) fn with_followers(&self, strokes: Strokes) -> Strokes {
        let following = self.follows.iter().filter(|(_, leaders)| strokes.intersects(*leaders));
        following.fold(strokes, |all, &(extra, _)| all | extra)
    }
}

/// A kind of digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// `"7seg"`.
    Seven,
    /// `"14seg"`.
    Fourteen,
    /// `"16seg"`.
    Sixteen,
}

impl Kind {
    /// The names of a whole digit's strokes, without the extras `x1` to `x9`.
    pub fn stroke_names(self) -> &'static [&'static str] {
        match self {
            Self::Seven => &["a", "b", "c", "d", "e", "f", "g"],
            Self::Fourteen => {
                &["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n"]
            }
            Self::Sixteen => &[
                "a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "j", "k", "l", "m",
                "n",
            ],
        }
    }

    /// The pixels that a digit takes on the canvas, with its column for marks.
    pub fn cell(self) -> (u16, u16) {
        if self == Self::Seven { (4, 5) } else { (6, 5) }
    }

    /// The kind with more strokes, whose glyphs may name all that the other's may.
    pub(crate) fn richer(self, other: Self) -> Self {
        std::cmp::max_by_key(self, other, |kind| kind.stroke_names().len())
    }

    /// Whether a whole digit of this kind can light just these strokes.
    pub(super) fn can_draw(self, strokes: Strokes) -> bool {
        use Strokes as S;
        let (unsplit, lacked): (&[S], S) = match self {
            Self::Seven => (&[S::A, S::D, S::G], S::H | S::J | S::K | S::L | S::M | S::N),
            Self::Fourteen => (&[S::A, S::D], S::NONE),
            Self::Sixteen => (&[], S::NONE),
        };
        !strokes.intersects(lacked)
            && unsplit.iter().all(|&whole| strokes.intersects(whole) == strokes.contains(whole))
    }
}

#[doc(hidden)]
impl Kind {
    /// The value of `kind` that stands for it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Seven => "7seg",
            Self::Fourteen => "14seg",
            Self::Sixteen => "16seg",
        }
    }

    pub fn font(self) -> Font {
        match self {
            Self::Seven => Font::SEVEN,
            Self::Fourteen => Font::FOURTEEN,
            Self::Sixteen => Font::SIXTEEN,
        }
    }

    /// The names of all the strokes that a digit of this kind may have.
    pub fn stroke_names_with_extras(self) -> impl Iterator<Item = &'static str> + Clone {
        self.stroke_names().iter().copied().chain(EXTRA_STROKES)
    }
}
