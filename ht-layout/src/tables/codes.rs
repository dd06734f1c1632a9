//! Which bit of a field's codes stands for each stroke and mark.
//!
//! Any order would be right. The one that is chosen follows the wiring, so that a code reaches the
//! RAM in few pieces: on most glass in one for each byte, with no shift.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use ht_render::__private::{Mask, Wire};
use ht_render::Strokes;

use super::Masks;
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field};

/// The bits of a field's codes: 8, 16, 32 or 64. Numbers need fewer marks, and so may take fewer.
#[derive(Clone, Copy, Debug)]
pub struct Widths {
    pub numbers: u8,
    pub text: u8,
}

/// The narrowest integer with so many bits.
fn width(bits: usize) -> u8 {
    bits.max(8).next_power_of_two() as u8
}

/// What has a bit in a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Piece {
    Stroke(Strokes),
    Mark(char),
    Minus,
    Plus,
}

/// The strokes that any digit has.
fn strokes(field: &Field) -> Vec<Piece> {
    let mut seen = HashSet::new();
    let wired = field.digits.iter().flat_map(|digit| &digit.strokes);
    wired.map(|&(stroke, _)| Piece::Stroke(stroke)).filter(|&piece| seen.insert(piece)).collect()
}

fn others(field: &Field) -> Vec<Piece> {
    let marks: BTreeSet<char> = field.marks.keys().map(|&(mark, _)| mark).collect();
    let signs = [(Piece::Minus, &field.minus), (Piece::Plus, &field.plus)];
    let signs = signs.into_iter().filter(|(_, bits)| !bits.is_empty()).map(|(sign, _)| sign);
    marks.into_iter().map(Piece::Mark).chain(signs).collect()
}

/// One RAM bit that a piece of a digit lights.
#[derive(Clone, Copy)]
struct Lead {
    piece: Piece,
    byte: u16,
    bit: i8,
}

/// The place of each piece in a field's codes.
#[derive(Debug, Default)]
struct Places(HashMap<Piece, i8>);

/// So many digits' wirings are tried as the model for the order. The rest seldom differ.
const MODELS: usize = 16;

/// The order of a field's codes, and what follows from it.
#[derive(Debug)]
pub(super) struct Order {
    places: Places,
    pub(super) widths: Widths,
    /// The wires of each digit.
    pub(super) wires: Vec<Vec<Wire>>,
}

impl Order {
    /// `number_marks` are those that the field's readouts set.
    pub(super) fn choose(
        field: &Field,
        glyphs: &Glyphs<'_>,
        number_marks: &BTreeSet<char>,
        masks: &Masks<'_>,
    ) -> Self {
        let (digits, strokes) = (leads(field, glyphs, masks), strokes(field));
        let (for_numbers, for_text): (Vec<Piece>, Vec<Piece>) = others(field)
            .into_iter()
            .partition(|piece| !matches!(piece, Piece::Mark(mark) if !number_marks.contains(mark)));
        let numbers = strokes.len() + for_numbers.len();
        let widths = Widths { numbers: width(numbers), text: width(numbers + for_text.len()) };

        let cost = |places: &Places| -> usize {
            let wires = digits.iter().flat_map(|leads| places.wires(leads));
            wires.map(|wire| if wire.first == 0 { 2 } else { 3 }).sum()
        };
        let models = digits.iter().take(MODELS).map(|model| {
            let mut places = Places::after(model, widths.numbers);
            strokes.iter().for_each(|&stroke| places.add(stroke, &digits, widths.numbers));
            places
        });
        let mut places = models.min_by_key(cost).unwrap_or_default();
        for_numbers.into_iter().for_each(|piece| places.add(piece, &digits, widths.numbers));
        for_text.into_iter().for_each(|piece| places.add(piece, &digits, widths.text));
        let wires = digits.iter().map(|leads| places.wires(leads)).collect();
        Self { places, widths, wires }
    }

    /// A piece's bit in a code; none if the field lacks the piece.
    pub(super) fn bit(&self, piece: Piece) -> u64 {
        self.places.0.get(&piece).map_or(0, |&place| 1 << place)
    }
}

impl Places {
    /// Keeps the strokes of each of a digit's bytes together, as far as they fit side by side.
    fn after(digit: &[Lead], width: u8) -> Self {
        let mut bytes: BTreeMap<u16, BTreeMap<i8, Piece>> = BTreeMap::new();
        for lead in digit.iter().filter(|lead| matches!(lead.piece, Piece::Stroke(_))) {
            bytes.entry(lead.byte).or_default().insert(lead.bit, lead.piece);
        }
        let mut places = Self::default();
        for strokes in bytes.values() {
            let fits = |shift: &i8| strokes.keys().all(|bit| places.is_free(bit + shift, width));
            if let Some(shift) = [0, 8, 16, 24].into_iter().chain(-7..32).find(fits) {
                places.0.extend(strokes.iter().map(|(bit, &piece)| (piece, bit + shift)));
            }
        }
        places
    }

    /// Gives a piece that has no place the free one at which it most often joins another's wire.
    fn add(&mut self, piece: Piece, digits: &[Vec<Lead>], width: u8) {
        if self.0.contains_key(&piece) {
            return;
        }
        let mut votes: HashMap<i8, usize> = HashMap::new();
        for leads in digits {
            let wires = self.wires(leads);
            for lead in leads.iter().filter(|lead| lead.piece == piece) {
                *votes.entry(lead.bit).or_default() += 1;
                let beside = wires.iter().filter(|wire| wire.mask.byte == lead.byte);
                beside.for_each(|wire| *votes.entry(wire.first + lead.bit).or_default() += 2);
            }
        }
        let free = (0..width as i8).rev().filter(|&place| self.is_free(place, width));
        let best = free.max_by_key(|place| votes.get(place)).expect("the width counts every piece");
        self.0.insert(piece, best);
    }

    fn is_free(&self, place: i8, width: u8) -> bool {
        (0..width as i8).contains(&place) && self.0.values().all(|&taken| taken != place)
    }

    /// The wires of those of a digit's pieces that have a place.
    fn wires(&self, leads: &[Lead]) -> Vec<Wire> {
        let mut wires: BTreeMap<(u16, i8), u8> = BTreeMap::new();
        for &Lead { piece, byte, bit } in leads {
            if let Some(place) = self.0.get(&piece) {
                *wires.entry((byte, place - bit)).or_default() |= 1 << bit;
            }
        }
        let wire = |((byte, first), bits)| Wire { mask: Mask { byte, bits }, first };
        wires.into_iter().map(wire).collect()
    }
}

/// The leads of each digit. The signs go with the first, and what would distort a number is left out.
fn leads(field: &Field, glyphs: &Glyphs<'_>, masks: &Masks<'_>) -> Vec<Vec<Lead>> {
    let mut digits = vec![Vec::new(); field.digits.len()];
    let mut add = |digit: usize, piece: Piece, bits: Option<&[Bit]>| {
        let lit = bits.into_iter().flatten().filter_map(|&bit| masks.switchable_mask(bit));
        digits[digit].extend(lit.map(|Mask { byte, bits }| Lead {
            piece,
            byte,
            bit: bits.trailing_zeros() as i8,
        }));
    };
    for (index, digit) in field.digits.iter().enumerate() {
        for &(stroke, bit) in &digit.strokes {
            add(index, Piece::Stroke(stroke), Some(&[bit]));
        }
    }
    for &(mark, after) in field.marks.keys() {
        add(after, Piece::Mark(mark), glyphs.mark(mark, after));
    }
    add(0, Piece::Minus, glyphs.minus());
    add(0, Piece::Plus, glyphs.plus());
    digits
}
