//! The shapes that `font = "complete"` gives the letters which a digit cannot draw.

use std::collections::BTreeMap;

use ht_render::__private::font;
use ht_render::Strokes as S;

use super::{Bit, Digit};

/// The shape of another letter counts as so many more wrong strokes, and that of a stand-in as one.
const OTHER_LETTER: usize = 2;

/// 6 and 9 without their tails, and 7 with a hook. The fonts draw none of them so, but people do.
const OTHER_NUMERALS: [S; 3] = [
    S::C.union(S::D).union(S::E).union(S::F).union(S::G),
    S::A.union(S::B).union(S::C).union(S::F).union(S::G),
    S::A.union(S::B).union(S::C).union(S::F),
];

/// A stand-in for each of the `missing` capitals, as far as the digit has any.
///
/// `draw` gives the bits of a shape, unless the digit would distort it or it is a numeral's. `letters`
/// has the bits of the letters that need no stand-in.
pub(super) fn choose(
    digit: &Digit,
    missing: &[char],
    letters: &[Vec<Bit>],
    draw: impl Fn(S) -> Option<Vec<Bit>>,
) -> BTreeMap<char, Vec<Bit>> {
    let ties = ties(digit);
    let is_half_digit = !ties.iter().any(|tie| tie.intersects(S::A | S::D));
    // A blank, a minus or a piece of a 1 is no letter either.
    let is_letter = |shape: S| !(S::B | S::C | S::G).contains(shape);
    let draw = |shape: S| {
        let is_allowed = !is_half_digit && is_letter(shape) && !OTHER_NUMERALS.contains(&shape);
        is_allowed.then(|| draw(shape))?
    };

    let usual = missing.iter().filter_map(|&it| Some((it, draw(font::stand_in(it)?)?)));
    let mut chosen = BTreeMap::from_iter(usual);
    for &letter in missing {
        if chosen.contains_key(&letter) {
            continue;
        }
        let cases = [letter, letter.to_ascii_lowercase()].map(|it| digit.kind.font().glyph(it));
        let models = cases.into_iter().chain([font::stand_in(letter)]).flatten();
        let shapes = models.flat_map(|model| near(model, &ties).map(move |shape| (model, shape)));
        let drawn = shapes.filter_map(|(model, shape)| {
            let bits = draw(shape)?;
            let is_taken = chosen.values().any(|other| *other == bits);
            let penalty = if letters.contains(&bits) { OTHER_LETTER } else { is_taken.into() };
            let wrong = wrong_strokes(digit, model, shape);
            Some(((wrong + penalty, wrong), bits))
        });
        if let Some((_, bits)) = drawn.min_by_key(|&(cost, _)| cost) {
            chosen.insert(letter, bits);
        }
    }
    chosen
}

/// The strokes that each of a digit's bits lights, without the extra strokes.
fn ties(digit: &Digit) -> Vec<S> {
    let mut ties: BTreeMap<Bit, S> = BTreeMap::new();
    for stroke in digit.kind.stroke_names().iter().filter_map(|name| S::named(name)) {
        for &(_, bit) in digit.strokes.iter().filter(|(wired, _)| *wired == stroke) {
            *ties.entry(bit).or_default() |= stroke;
        }
    }
    // In the order of the strokes, so that the choice does not depend on the wiring.
    let mut ties = Vec::from_iter(ties.into_values());
    ties.sort_by_key(|tie| (0..S::COUNT).find(|&index| tie.has(index)));
    ties
}

/// The shape of the `ties` that touch `model`, and each that differs from it in one or two of them.
fn near(model: S, ties: &[S]) -> impl Iterator<Item = S> {
    let count = ties.len();
    // An index of `count` changes nothing.
    let pairs = (0..=count).flat_map(move |one| (one..=count).map(move |other| [one, other]));
    pairs.map(move |changed| {
        let is_lit = |&(at, tie): &(usize, &S)| tie.intersects(model) != changed.contains(&at);
        ties.iter().enumerate().filter(is_lit).fold(S::NONE, |all, (_, &tie)| all | tie)
    })
}

fn wrong_strokes(digit: &Digit, model: S, shape: S) -> usize {
    let strokes = digit.kind.stroke_names().iter().filter_map(|name| S::named(name));
    strokes.filter(|&stroke| model.intersects(stroke) != shape.intersects(stroke)).count()
}
