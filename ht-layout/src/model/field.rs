//! A field, and the pixel of the canvas that each of its segments owns.

use std::collections::{BTreeMap, BTreeSet};
use std::slice;
use std::sync::Arc;

use ht_render::__private::Align;
use ht_render::Strokes;

use super::{Bit, Digit, Kind, Position};

/// The characters that are meant as marks even where a field lacks them.
pub(crate) const USUAL_MARKS: [char; 3] = ['.', ':', ','];

/// A row of characters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Field {
    /// Its key in `[fields]`.
    pub name: String,
    /// The kind of its digits, but for those that have a [`Digit::kind`] of their own.
    pub kind: Kind,
    /// The sign segment; empty if it has none.
    pub minus: Vec<Bit>,
    /// The segments of a plus sign; empty if it has none. They may include the minus.
    pub plus: Vec<Bit>,
    /// Whether text goes to the right.
    pub align_right: bool,
    /// Whether text goes to the middle.
    pub align_center: bool,
    /// Whether a letter that a digit cannot draw gets a stand-in.
    pub complete_font: bool,
    /// The characters that the layout adds or replaces in all digits.
    pub glyphs: BTreeMap<char, Strokes>,
    /// The digits, left to right; at least one.
    pub digits: Vec<Digit>,
    /// The bits of each mark, by its character and the index of the digit that it follows.
    pub marks: BTreeMap<(char, usize), Vec<Bit>>,
    /// Those of the `marks` that the glass lacks, each with the mark that stands in for it.
    #[doc(hidden)]
    pub mark_stand_ins: BTreeMap<(char, usize), char>,
    /// Its place on the canvas.
    pub at: Position,
    /// Whose digits it shows, if it has none of its own. Its other members are then what it takes
    /// from that field, as its own viewer sees them.
    pub of: Option<Borrowed>,
}

/// The digits that a field takes from another with `of`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Borrowed {
    /// An index into [`Panel::fields`](super::Panel::fields), of a field with digits of its own.
    pub field: usize,
    /// Indices into that field's digits.
    pub digits: std::ops::Range<usize>,
    /// Whether they are read upside down.
    pub turned: bool,
}

impl Field {
    /// The first column of each digit on the canvas, counted from the field's left, and then the
    /// field's width.
    pub fn columns(&self) -> Vec<usize> {
        let mut columns = vec![0];
        let mut x = 0;
        for digit in &self.digits {
            x += usize::from(digit.kind.cell().0);
            columns.push(x);
        }
        columns
    }

    /// Its width and height on the canvas.
    pub fn size(&self) -> (usize, usize) {
        let widths = self.digits.iter().map(|digit| usize::from(digit.kind.cell().0));
        (widths.sum(), self.kind.cell().1.into())
    }

    /// Each pixel that has a segment, counted from the field's top left, with the segment's bits.
    pub(crate) fn pixels(&self) -> impl Iterator<Item = ((usize, usize), &[Bit])> {
        let digits = self.digits.iter().zip(self.columns()).enumerate();
        digits.flat_map(move |(index, (digit, left))| {
            let (grid, width) = (grid(digit.kind), usize::from(digit.kind.cell().0));
            let pixels = (0..5).flat_map(|y| (0..5).map(move |x| (x, y)));
            let strokes = pixels.filter_map(move |(x, y)| {
                let (_, bit) = digit.strokes.iter().find(|(it, _)| it.intersects(grid[y][x]))?;
                Some(((x, y), slice::from_ref(bit)))
            });
            let marks = [(':', 1), ('.', 4)].into_iter().filter_map(move |(mark, row)| {
                if let Some(':' | '.') = self.mark_stand_ins.get(&(mark, index)) {
                    return None;
                }
                Some(((width - 1, row), self.marks.get(&(mark, index))?.as_slice()))
            });
            strokes.chain(marks).map(move |((x, y), bits)| ((left + x, y), bits))
        })
    }

    /// The marks that the glass has, each with the digit that it follows and its bits.
    #[doc(hidden)]
    pub fn marks_on_glass(&self) -> impl Iterator<Item = (char, usize, &[Bit])> {
        let real = self.marks.iter().filter(|(place, _)| !self.mark_stand_ins.contains_key(place));
        real.map(|(&(mark, after), bits)| (mark, after, bits.as_slice()))
    }

    /// For a mark that follows a digit of this field, the digit that it follows in the field which
    /// has the digits.
    pub(crate) fn at_home(&self, after: usize) -> usize {
        match &self.of {
            Some(of) if of.turned => of.digits.end - 2 - after,
            Some(of) => of.digits.start + after,
            None => after,
        }
    }

    pub(crate) fn align(&self) -> Align {
        match self {
            Self { align_right: true, .. } => Align::Right,
            Self { align_center: true, .. } => Align::Center,
            _ => Align::Left,
        }
    }

    /// The characters that the layout gives glyphs in this field and its digits.
    pub(crate) fn given_characters(&self) -> BTreeSet<char> {
        let repeats = self.digits.chunk_by(|left, right| Arc::ptr_eq(&left.glyphs, &right.glyphs));
        let in_digits = repeats.flat_map(|repeats| repeats[0].glyphs.keys());
        self.glyphs.keys().chain(in_digits).copied().collect()
    }

    /// Each digit that has `mark` after it, with the mark's bits.
    pub(crate) fn places_of(&self, mark: char) -> impl Iterator<Item = (usize, &[Bit])> {
        let places = self.marks.range((mark, 0)..=(mark, usize::MAX));
        places.map(|(&(_, after), bits)| (after, bits.as_slice()))
    }

    pub(crate) fn has_mark(&self, mark: char) -> bool {
        self.places_of(mark).next().is_some()
    }

    /// The field that its digits belong to, and their indices there. It comes with its own index
    /// into the panel's fields.
    pub(crate) fn home(&self, index: usize) -> (usize, std::ops::Range<usize>) {
        self.of.as_ref().map_or((index, 0..self.digits.len()), |of| (of.field, of.digits.clone()))
    }

    /// Whether it and `other` show any of the same digits. Each comes with its own index into
    /// the panel's fields.
    pub(crate) fn shares_a_digit(&self, index: usize, other: &Self, other_index: usize) -> bool {
        let ((owner, digits), (other_owner, others)) = (self.home(index), other.home(other_index));
        owner == other_owner && digits.start < others.end && others.start < digits.end
    }
}

/// The stroke at each pixel of a digit, row by row. A stroke that is not split owns the pixels of
/// both its halves.
fn grid(kind: Kind) -> [[Strokes; 5]; 5] {
    use Strokes as S;
    const __: S = S::NONE;
    match kind {
        Kind::Seven => [
            [__, S::A, __, __, __],
            [S::F, __, S::B, __, __],
            [__, S::G, __, __, __],
            [S::E, __, S::C, __, __],
            [__, S::D, __, __, __],
        ],
        Kind::Fourteen | Kind::Sixteen => [
            [__, S::A1, __, S::A2, __],
            [S::F, S::H, S::J, S::K, S::B],
            [__, S::G1, __, S::G2, __],
            [S::E, S::L, S::M, S::N, S::C],
            [__, S::D1, __, S::D2, __],
        ],
    }
}
