//! What a field can draw faithfully, given its missing and tied strokes.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use ht_render::Strokes;
use ht_render::font::Font;

use crate::model::{Bit, Digit, Field, Kind};
use crate::syntax::Keyword;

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
    pub fn size_in_pixels(self) -> (u16, u16) {
        if self == Self::Seven { (4, 5) } else { (6, 5) }
    }

    /// The value of `kind` that stands for it.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        self.word()
    }

    #[doc(hidden)]
    pub fn font(self) -> Font {
        match self {
            Self::Seven => Font::SEVEN,
            Self::Fourteen => Font::FOURTEEN,
            Self::Sixteen => Font::SIXTEEN,
        }
    }

    /// The kind with more strokes, whose glyphs may name all that the other's may.
    pub(crate) fn richer(self, other: Self) -> Self {
        std::cmp::max_by_key(self, other, |kind| kind.stroke_names().len())
    }

    /// Whether a whole digit of this kind can light just these strokes.
    fn can_draw(self, strokes: Strokes) -> bool {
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

impl Digit {
    /// `strokes`, with the extra strokes that follow any of them.
    #[doc(hidden)]
    pub fn with_followers(&self, strokes: Strokes) -> Strokes {
        let following = self.follows.iter().filter(|(_, leaders)| strokes.intersects(*leaders));
        following.fold(strokes, |all, &(extra, _)| all | extra)
    }
}

impl Field {
    /// The characters that the layout gives glyphs in this field and its digits, and their other
    /// cases.
    #[doc(hidden)]
    pub fn characters(&self) -> BTreeSet<char> {
        let given = self.given_characters();
        given.iter().copied().chain(given.iter().copied().filter_map(other_case)).collect()
    }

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
}

/// A letter's capital or small form, where that is one character.
fn other_case(letter: char) -> Option<char> {
    let cases = [letter.to_uppercase().to_string(), letter.to_lowercase().to_string()];
    cases.iter().filter_map(|case| case.parse().ok()).find(|&case| case != letter)
}

/// Something that a bit lights and that changes what a number reads.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Stroke(usize, Strokes),
    Point(usize),
    Minus,
    /// The part of the plus that is not the minus.
    Plus,
}

/// Answers which bits draw a character on a field, if any do.
#[doc(hidden)]
#[derive(Debug)]
pub struct Glyphs<'a> {
    field: &'a Field,
    roles: HashMap<Bit, Vec<Role>>,
}

impl<'a> Glyphs<'a> {
    pub fn new(field: &'a Field) -> Self {
        let mut roles: HashMap<Bit, Vec<Role>> = HashMap::new();
        let mut add = |bit: Bit, role: Role| roles.entry(bit).or_default().push(role);
        for (index, digit) in field.digits.iter().enumerate() {
            for &(stroke, bit) in &digit.strokes {
                add(bit, Role::Stroke(index, stroke));
            }
        }
        for (&(_, after), bits) in field.marks.iter().filter(|((mark, _), _)| *mark == '.') {
            bits.iter().for_each(|&bit| add(bit, Role::Point(after)));
        }
        field.minus.iter().for_each(|&bit| add(bit, Role::Minus));
        let minus: HashSet<&Bit> = field.minus.iter().collect();
        field.plus.iter().filter(|bit| !minus.contains(bit)).for_each(|&bit| add(bit, Role::Plus));
        Self { field, roles }
    }

    /// The bits that draw `character` on a digit, unless it has no glyph or would be distorted.
    /// A glyph that the layout gives for a letter's other case then stands in.
    pub fn character(&self, digit: usize, character: char) -> Option<Vec<Bit>> {
        let font = self.field.digits.get(digit)?.kind.font();
        let draw = |(strokes, exact)| self.strokes(digit, strokes, exact);
        let glyph = (self.given(digit, character))
            .or_else(|| self.given(digit, font.stand_in(character)?))
            .or_else(|| Some((font.glyph(character)?, true)));
        glyph.and_then(draw).or_else(|| draw(self.given(digit, other_case(character)?)?))
    }

    /// The strokes that the layout gives a character, and whether they must come out exactly.
    ///
    /// A glyph that the digit itself gives is trusted to allow for the digit's own tied strokes,
    /// but for a numeral. One of the field's passes over the digits of a kind that is too plain.
    fn given(&self, digit: usize, character: char) -> Option<(Strokes, bool)> {
        let Digit { kind, glyphs, .. } = &self.field.digits[digit];
        if let Some(&strokes) = glyphs.get(&character) {
            return Some((strokes, character.is_ascii_digit() || character == '-'));
        }
        let &strokes = self.field.glyphs.get(&character)?;
        kind.can_draw(strokes).then_some((strokes, true))
    }

    /// The middle stroke of a digit, where it can be lit alone.
    pub fn dash(&self, digit: usize) -> Option<Vec<Bit>> {
        self.strokes(digit, Strokes::G, true)
    }

    /// The bits of a mark, unless they would also light a stroke, a sign or another point.
    pub fn mark(&self, character: char, after: usize) -> Option<&'a [Bit]> {
        let bits = self.field.marks.get(&(character, after))?;
        self.only(bits, |role| role == Role::Point(after)).then_some(bits)
    }

    /// The field's own sign segment, unless it would also light a stroke or a point.
    pub fn minus(&self) -> Option<&'a [Bit]> {
        let bits = &self.field.minus;
        (!bits.is_empty() && self.only(bits, |role| role == Role::Minus)).then_some(bits)
    }

    /// The field's own plus, unless it would also light a stroke or a point.
    pub fn plus(&self) -> Option<&'a [Bit]> {
        let bits = &self.field.plus;
        let is_sign = |role| matches!(role, Role::Minus | Role::Plus);
        (!bits.is_empty() && self.only(bits, is_sign)).then_some(bits)
    }

    /// The bits of the point that leaves `decimals` digits before digit `end`.
    pub fn point(&self, end: usize, decimals: usize) -> Option<&'a [Bit]> {
        self.mark('.', end.checked_sub(decimals + 1)?)
    }

    /// Whether a number that ends before digit `end` can have `decimals` decimals while `always_on`
    /// is lit: it has its point, and no other point shows, bar one after the last digit of a whole
    /// number.
    pub fn allows(&self, end: usize, decimals: usize, always_on: &[Bit]) -> bool {
        let own = end.checked_sub(decimals + 1).map(Role::Point);
        let stray = |role: Role| matches!(role, Role::Point(_)) && Some(role) != own;
        (decimals == 0 || self.point(end, decimals).is_some())
            && self.only(always_on, |role| !stray(role))
    }

    fn strokes(&self, digit: usize, wanted: Strokes, exact: bool) -> Option<Vec<Bit>> {
        let wanted = self.field.digits.get(digit)?.with_followers(wanted);
        let wired = self.field.digits[digit].strokes.iter();
        let (lit, mut bits): (Vec<Strokes>, Vec<Bit>) =
            wired.filter(|(stroke, _)| wanted.intersects(*stroke)).copied().unzip();
        let whole = lit.into_iter().fold(Strokes::NONE, Strokes::union).contains(wanted);
        let allowed = |role: Role| match role {
            Role::Stroke(owner, stroke) => owner == digit && (!exact || wanted.intersects(stroke)),
            Role::Point(_) | Role::Minus | Role::Plus => false,
        };
        bits.sort_unstable();
        bits.dedup();
        (whole && self.only(&bits, allowed)).then_some(bits)
    }

    /// Whether all that `bits` light on this field is `allowed`.
    fn only(&self, bits: &[Bit], allowed: impl Fn(Role) -> bool) -> bool {
        bits.iter().filter_map(|bit| self.roles.get(bit)).flatten().all(|&role| allowed(role))
    }
}
