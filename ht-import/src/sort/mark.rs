//! The labels that look like points and colons, and what their numbers and pins say of their place.

use std::collections::{BTreeMap, BTreeSet};

use ht_draft::{Digit, Field};

use super::groups::SECOND_SERIES;
use super::labelled::Label;
use crate::label::{Claim, plain};
use crate::options::Side;

/// A digit: the index of its field, and its own in that.
pub(super) type Place = (usize, usize);
/// A place for a mark: the index of a field, and how many of its digits come before.
pub(super) type Gap = (usize, usize);

pub(super) fn gap((field, digit): Place, side: Side) -> Gap {
    (field, digit + usize::from(side == Side::After))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum MarkWord {
    /// `DP`, `DOT`.
    Point,
    /// `P`, which makers also give to colons and icons.
    P,
    /// `H`, as the eighth stroke.
    H,
    Colon,
}

#[derive(Debug)]
pub(super) struct MarkLabel {
    /// Its index among the labels.
    pub(super) label: usize,
    pub(super) word: MarkWord,
    pub(super) number: Option<u16>,
    pub(super) number_first: bool,
    /// Whether it is written as it looks: `2.` or `2:`.
    pub(super) is_literal: bool,
    /// The digit that has its number.
    pub(super) namesake: Option<Place>,
    /// The digits that have a stroke on its pin.
    pub(super) fellows: BTreeSet<Place>,
    /// A pin's track runs down one side of a digit, and the point on it mostly lies at that side.
    pub(super) by_pin: Option<Gap>,
}

/// The strokes that each digit has on one SEG.
type OnSeg = BTreeMap<Place, Vec<&'static str>>;

fn digits(fields: &[Field]) -> impl Iterator<Item = (Place, &Digit)> {
    fields.iter().enumerate().flat_map(|(field, Field { digits, .. })| {
        digits.iter().enumerate().map(move |(index, digit)| ((field, index), digit))
    })
}

pub(super) fn digits_by_seg(fields: &[Field]) -> BTreeMap<u16, OnSeg> {
    let mut by_seg: BTreeMap<u16, OnSeg> = BTreeMap::new();
    for (place, digit) in digits(fields) {
        for (&name, bit) in &digit.strokes {
            by_seg.entry(bit.seg).or_default().entry(place).or_default().push(name);
        }
    }
    by_seg
}

pub(super) fn find(labels: &[Label<'_>], fields: &[Field]) -> Vec<MarkLabel> {
    let places = digits(fields).map(|(place, it)| ((it.name.row.clone(), it.name.number), place));
    let places = BTreeMap::from_iter(places);
    let rows = BTreeSet::from_iter(places.keys().map(|(row, _)| row.as_str()));
    let only_row = rows.first().copied().filter(|_| rows.len() == 1);
    let (by_seg, none) = (digits_by_seg(fields), OnSeg::new());

    // Beside other letters that are left over, `H` is one more piece of the digit.
    let mut left_over = labels.iter().filter(|label| !label.is_placed && label.may_be.is_some());
    let is_h_a_point = left_over
        .all(|it| it.claim.as_ref().is_none_or(|claim| !("I".."O").contains(&&*claim.letters)));

    let mark = |(index, label): (usize, &Label<'_>)| {
        let lettered = lettered(&label.text);
        let claim = label.claim.as_ref().or(lettered.as_ref());
        let text = claim.map_or_else(|| plain(&label.text), |claim| claim.letters.clone());
        let number_first = claim.is_some_and(|claim| claim.number_first);
        let namesake = claim.and_then(|claim| {
            let row = only_row.filter(|_| claim.row.is_empty()).unwrap_or(&claim.row);
            let named = |row: &str| places.get(&(row.to_owned(), Some(claim.number))).copied();
            let lettered = places.get(&(claim.row.clone(), None)).copied();
            named(row).filter(|_| number_first || named(SECOND_SERIES).is_none()).or(lettered)
        });
        let on_seg = by_seg.get(&label.segment.bit.seg).unwrap_or(&none);
        let word = match text.as_str() {
            "DP" | "D.P" | "D.P." | "DOT" | "PT" | "POINT" | "." | "小数点" => MarkWord::Point,
            "P" => MarkWord::P,
            "H" if number_first && namesake.is_some() && is_h_a_point => MarkWord::H,
            "COL" | "COLON" | ":" | "冒号" => MarkWord::Colon,
            _ => return None,
        };
        Some(MarkLabel {
            label: index,
            word,
            number: claim.map(|claim| claim.number),
            number_first,
            is_literal: number_first && [".", ":"].contains(&text.as_str()),
            namesake,
            fellows: on_seg.keys().copied().collect(),
            by_pin: by_pin(on_seg),
        })
    };
    labels.iter().enumerate().filter(|(_, label)| !label.is_placed).filter_map(mark).collect()
}

/// `C.` and `C:`, which follow digit C where the digits have letters.
fn lettered(text: &str) -> Option<Claim> {
    let text = plain(text);
    let (row, mark) = text.split_at_checked(1).filter(|(_, mark)| [".", ":"].contains(mark))?;
    Some(Claim { row: row.into(), number: u16::MAX, number_first: true, letters: mark.into() })
}

fn by_pin(on_seg: &OnSeg) -> Option<Gap> {
    let (&place, strokes) = on_seg.first_key_value().filter(|_| on_seg.len() == 1)?;
    match (strokes.contains(&"c"), strokes.contains(&"e")) {
        (true, false) => Some(gap(place, Side::After)),
        (false, true) => Some(gap(place, Side::Before)),
        _ => None,
    }
}

impl MarkLabel {
    /// Whether its pin bears out that it is on one of these `sides` of its namesake. Nothing if the
    /// pin has no stroke.
    pub(super) fn agrees(&self, sides: &[Side]) -> Option<bool> {
        let Some(namesake) = self.namesake else { return Some(false) };
        match self.by_pin {
            Some(by_pin) => Some(sides.iter().any(|&side| gap(namesake, side) == by_pin)),
            None => (!self.fellows.is_empty()).then(|| self.fellows.contains(&namesake)),
        }
    }

    pub(super) fn only_fellow(&self) -> Option<Place> {
        self.fellows.first().copied().filter(|_| self.fellows.len() == 1)
    }
}
