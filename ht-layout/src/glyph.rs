//! What a field can draw faithfully, given its missing and tied strokes.

use std::collections::HashMap;

use ht_render::Strokes;
use ht_render::font::Font;

use crate::model::{Bit, Field, Kind};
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
    pub fn cell(self) -> (u16, u16) {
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
}

/// Something that a bit lights and that changes what a number reads.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Stroke(usize, Strokes),
    Point(usize),
    Minus,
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
        Self { field, roles }
    }

    /// The bits that draw `character` on a digit, unless it has no glyph or would be distorted.
    ///
    /// A glyph that the digit itself gives is trusted to allow for the digit's own tied strokes,
    /// but for a numeral, which must come out exactly.
    pub fn character(&self, digit: usize, character: char) -> Option<Vec<Bit>> {
        let font = self.field.kind.font();
        let own = &self.field.digits.get(digit)?.glyphs;
        let cases = [Some(character), font.stand_in(character)];
        for case in cases.into_iter().flatten() {
            if let Some(&strokes) = own.get(&case) {
                let exact = case.is_ascii_digit() || case == '-';
                return self.strokes(digit, strokes, exact);
            }
            if let Some(&strokes) = self.field.glyphs.get(&case) {
                return self.strokes(digit, strokes, true);
            }
        }
        self.strokes(digit, font.glyph(character)?, true)
    }

    /// The middle stroke of a digit, where it can be lit alone.
    pub fn dash(&self, digit: usize) -> Option<Vec<Bit>> {
        self.strokes(digit, Strokes::G, true)
    }

    /// The bits of a mark, unless they would also light a stroke, the sign or another point.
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
        (!bits.is_empty() && self.only(bits, |role| role == Role::Minus)).then_some(bits)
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
        let wired = self.field.digits.get(digit)?.strokes.iter();
        let (lit, mut bits): (Vec<Strokes>, Vec<Bit>) =
            wired.filter(|(stroke, _)| wanted.intersects(*stroke)).copied().unzip();
        let whole = lit.into_iter().fold(Strokes::NONE, Strokes::union).contains(wanted);
        let allowed = |role: Role| match role {
            Role::Stroke(owner, stroke) => owner == digit && (!exact || wanted.intersects(stroke)),
            Role::Point(_) | Role::Minus => false,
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
