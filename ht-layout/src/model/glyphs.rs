//! What a field can draw faithfully, given its missing and tied strokes.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use ht_render::Strokes;

use super::{Bit, Digit, Field, stand_ins};

/// A letter's capital or small form, where that is one character.
fn other_case(letter: char) -> Option<char> {
    let cases = [letter.to_uppercase().to_string(), letter.to_lowercase().to_string()];
    cases.iter().filter_map(|case| case.parse().ok()).find(|&case| case != letter)
}

/// Something that a bit lights and that changes what a number reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Meaning {
    Stroke(usize, Strokes),
    Point(usize),
    Minus,
    /// The part of the plus that is not the minus.
    Plus,
}

/// Answers which bits draw a character on a field, if any do.
#[derive(Debug)]
pub struct Glyphs<'a> {
    field: &'a Field,
    meanings: HashMap<Bit, Vec<Meaning>>,
    /// By digit, and then by capital.
    stand_ins: Vec<OnceCell<BTreeMap<char, Vec<Bit>>>>,
}

impl<'a> Glyphs<'a> {
    /// Finds what each bit of `field` lights.
    pub fn new(field: &'a Field) -> Self {
        let mut meanings: HashMap<Bit, Vec<Meaning>> = HashMap::new();
        let mut add = |bit: Bit, meaning: Meaning| meanings.entry(bit).or_default().push(meaning);
        for (after, bits) in field.places_of('.') {
            bits.iter().for_each(|&bit| add(bit, Meaning::Point(after)));
        }
        for (index, digit) in field.digits.iter().enumerate() {
            digit
                .strokes
                .iter()
                .for_each(|&(stroke, bit)| add(bit, Meaning::Stroke(index, stroke)));
        }
        field.minus.iter().for_each(|&bit| add(bit, Meaning::Minus));
        let minus: HashSet<&Bit> = field.minus.iter().collect();
        field
            .plus
            .iter()
            .filter(|bit| !minus.contains(bit))
            .for_each(|&bit| add(bit, Meaning::Plus));
        Self { field, meanings, stand_ins: vec![OnceCell::new(); field.digits.len()] }
    }

    /// The bits of the field's strokes, points and signs, in no order.
    pub(crate) fn bits(&self) -> impl Iterator<Item = Bit> {
        self.meanings.keys().copied()
    }

    /// What `bit` lights. If that is several things, a sign goes before a stroke, and that before
    /// a point.
    pub(crate) fn meaning(&self, bit: Bit) -> Option<Meaning> {
        self.meanings.get(&bit)?.last().copied()
    }

    /// The characters that the layout gives glyphs, and their other cases.
    pub fn characters(&self) -> BTreeSet<char> {
        let given = self.field.given_characters();
        given.iter().copied().chain(given.iter().copied().filter_map(other_case)).collect()
    }

    /// The bits that show `character` of a text on a digit, if any do.
    pub fn character(&self, digit: usize, character: char) -> Option<Vec<Bit>> {
        let stand_in = || self.field.complete_font.then(|| self.stand_in(digit, character))?;
        self.in_either_case(digit, character).or_else(stand_in)
    }

    /// The bits that show a numeral from 0 to F, or a sign. They have no stand-ins.
    pub(crate) fn numeral(&self, digit: usize, numeral: char) -> Option<Vec<Bit>> {
        self.glyph(digit, numeral).or_else(|| {
            let bits = self.in_either_case(digit, numeral)?;
            let mut all = ('0'..='9').chain('A'..='F');
            all.all(|other| self.glyph(digit, other).as_ref() != Some(&bits)).then_some(bits)
        })
    }

    /// Whether a digit would stay blank for any of some numerals and signs.
    pub(crate) fn lacks_any(&self, digit: usize, numerals: &str) -> bool {
        numerals.chars().any(|it| self.numeral(digit, it).is_none_or(|bits| bits.is_empty()))
    }

    /// The numeral from 0 to 9 that some bits of a digit look like.
    pub(crate) fn numeral_like(&self, digit: usize, bits: &[Bit]) -> Option<char> {
        let font = self.field.digits[digit].kind.font();
        let is_drawn = |other: Option<Vec<Bit>>| other.is_some_and(|other| other == bits);
        let has_shape = |shape| is_drawn(self.strokes(digit, shape, true));
        ('0'..='9')
            .find(|&it| is_drawn(self.glyph(digit, it)) || font.glyph(it).is_some_and(has_shape))
            .or_else(|| has_shape(Strokes::E | Strokes::F).then_some('1'))
    }

    fn in_either_case(&self, digit: usize, character: char) -> Option<Vec<Bit>> {
        let other = || other_case(character).filter(|_| character.is_ascii());
        self.glyph(digit, character).or_else(|| self.glyph(digit, other()?))
    }

    /// The bits that `font = "complete"` gives a letter, whichever font the field has.
    pub(crate) fn stand_in(&self, digit: usize, letter: char) -> Option<Vec<Bit>> {
        if !letter.is_ascii_alphabetic() {
            return None;
        }
        let all = self.stand_ins.get(digit)?.get_or_init(|| {
            let missing = ('A'..='Z').filter(|&it| self.in_either_case(digit, it).is_none());
            let letters = ('A'..='Z').chain('a'..='z').filter_map(|it| self.glyph(digit, it));
            let draw = |shape| {
                let bits = self.strokes(digit, shape, true)?;
                let is_minus = self.glyph(digit, '-').as_ref() == Some(&bits);
                (!is_minus && self.numeral_like(digit, &bits).is_none()).then_some(bits)
            };
            let digit = &self.field.digits[digit];
            stand_ins::choose(digit, &Vec::from_iter(missing), &Vec::from_iter(letters), draw)
        });
        all.get(&letter.to_ascii_uppercase()).cloned()
    }

    /// The bits of a character's own glyph on a digit, unless it has none or would be distorted.
    /// A glyph that the layout gives for a letter's other case then counts as its own.
    pub fn glyph(&self, digit: usize, character: char) -> Option<Vec<Bit>> {
        let font = self.field.digits.get(digit)?.kind.font();
        let draw = |(strokes, exact)| self.strokes(digit, strokes, exact);
        let glyph = (self.given(digit, character))
            .or_else(|| self.given(digit, font.drawn_as(character)?))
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
        self.only(bits, |meaning| meaning == Meaning::Point(after)).then_some(bits)
    }

    /// The field's own sign segment, unless it would also light a stroke or a point.
    pub fn minus(&self) -> Option<&'a [Bit]> {
        let bits = &self.field.minus;
        (!bits.is_empty() && self.only(bits, |meaning| meaning == Meaning::Minus)).then_some(bits)
    }

    /// The field's own plus, unless it would also light a stroke or a point.
    pub fn plus(&self) -> Option<&'a [Bit]> {
        let bits = &self.field.plus;
        let is_sign = |meaning| matches!(meaning, Meaning::Minus | Meaning::Plus);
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
        let own = end.checked_sub(decimals + 1).map(Meaning::Point);
        let stray = |meaning: Meaning| matches!(meaning, Meaning::Point(_)) && Some(meaning) != own;
        (decimals == 0 || self.point(end, decimals).is_some())
            && self.only(always_on, |meaning| !stray(meaning))
    }

    fn strokes(&self, digit: usize, wanted: Strokes, exact: bool) -> Option<Vec<Bit>> {
        let wanted = self.field.digits.get(digit)?.with_followers(wanted);
        let wired = self.field.digits[digit].strokes.iter();
        let (lit, mut bits): (Vec<Strokes>, Vec<Bit>) =
            wired.filter(|(stroke, _)| wanted.intersects(*stroke)).copied().unzip();
        let whole = lit.into_iter().fold(Strokes::NONE, Strokes::union).contains(wanted);
        let allowed = |meaning: Meaning| match meaning {
            Meaning::Stroke(owner, stroke) => {
                owner == digit && (!exact || wanted.intersects(stroke))
            }
            Meaning::Point(_) | Meaning::Minus | Meaning::Plus => false,
        };
        bits.sort_unstable();
        bits.dedup();
        (whole && self.only(&bits, allowed)).then_some(bits)
    }

    /// Whether all that `bits` light on this field is `allowed`.
    fn only(&self, bits: &[Bit], allowed: impl Fn(Meaning) -> bool) -> bool {
        bits.iter()
            .filter_map(|bit| self.meanings.get(bit))
            .flatten()
            .all(|&meaning| allowed(meaning))
    }
}
