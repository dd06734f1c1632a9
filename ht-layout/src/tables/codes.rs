//! Which bit of a field's segment codes stands for each stroke and mark.
//!
//! Any order would be right. The one that is chosen follows the wiring, so that a code reaches the
//! RAM in few operations: on most glass one for each byte, with no shift.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use ht_render::__private::{Mask, Wire};
use ht_render::Strokes;

use super::Masks;
use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field};

/// The width of a field's segment codes in bits: 8, 16, 32 or 64. Numbers need fewer marks, and so
/// may take fewer.
#[derive(Clone, Copy, Debug)]
pub struct Widths {
    pub numbers: u8,
    pub text: u8,
}

/// The narrowest integer with so many bits.
fn width(bits: usize) -> u8 {
    bits.max(8).next_power_of_two() as u8
}

/// What one bit of a segment code stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum CodeBit {
    Stroke(Strokes),
    Mark(char),
    Minus,
    Plus,
}

/// The strokes that any digit has.
fn strokes(field: &Field) -> Vec<CodeBit> {
    let mut seen = HashSet::new();
    let wired = field.digits.iter().flat_map(|digit| &digit.strokes);
    wired
        .map(|&(stroke, _)| CodeBit::Stroke(stroke))
        .filter(|&source| seen.insert(source))
        .collect()
}

fn marks_and_signs(field: &Field) -> Vec<CodeBit> {
    let marks: BTreeSet<char> = field.marks.keys().map(|&(mark, _)| mark).collect();
    let signs = [(CodeBit::Minus, &field.minus), (CodeBit::Plus, &field.plus)];
    let signs = signs.into_iter().filter(|(_, bits)| !bits.is_empty()).map(|(sign, _)| sign);
    marks.into_iter().map(CodeBit::Mark).chain(signs).collect()
}

/// One RAM bit that a bit of a digit's code lights.
#[derive(Clone, Copy)]
struct Connection {
    source: CodeBit,
    byte: u16,
    bit: i8,
}

/// The position of each bit in a field's codes.
#[derive(Debug, Default)]
struct Positions(HashMap<CodeBit, i8>);

/// So many digits' wirings are tried as the model for the order. The rest seldom differ.
const MODELS: usize = 16;

/// The order of the bits in a field's codes, and what follows from it.
#[derive(Debug)]
pub(super) struct BitOrder {
    positions: Positions,
    pub(super) widths: Widths,
    /// The wires of each digit.
    pub(super) wires: Vec<Vec<Wire>>,
}

impl BitOrder {
    /// `number_marks` are those that the field's readouts set.
    pub(super) fn choose(
        field: &Field,
        glyphs: &Glyphs<'_>,
        number_marks: &BTreeSet<char>,
        masks: &Masks<'_>,
    ) -> Self {
        let (digits, strokes) = (connections(field, glyphs, masks), strokes(field));
        let (for_numbers, for_text): (Vec<CodeBit>, Vec<CodeBit>) =
            marks_and_signs(field).into_iter().partition(
                |source| !matches!(source, CodeBit::Mark(mark) if !number_marks.contains(mark)),
            );
        let numbers = strokes.len() + for_numbers.len();
        let widths = Widths { numbers: width(numbers), text: width(numbers + for_text.len()) };

        let cost = |positions: &Positions| -> usize {
            let wires = digits.iter().flat_map(|connections| positions.wires(connections));
            wires.map(|wire| if wire.first == 0 { 2 } else { 3 }).sum()
        };
        let models = digits.iter().take(MODELS).map(|model| {
            let mut positions = Positions::modelled_on(model, widths.numbers);
            strokes.iter().for_each(|&stroke| positions.add(stroke, &digits, widths.numbers));
            positions
        });
        let mut positions = models.min_by_key(cost).unwrap_or_default();
        for_numbers.into_iter().for_each(|source| positions.add(source, &digits, widths.numbers));
        for_text.into_iter().for_each(|source| positions.add(source, &digits, widths.text));
        let wires = digits.iter().map(|connections| positions.wires(connections)).collect();
        Self { positions, widths, wires }
    }

    /// The code with only this bit set; blank if the field lacks it.
    pub(super) fn bit(&self, source: CodeBit) -> u64 {
        self.positions.0.get(&source).map_or(0, |&position| 1 << position)
    }
}

impl Positions {
    /// Keeps the strokes of each of a digit's bytes together, as far as they fit side by side.
    fn modelled_on(digit: &[Connection], width: u8) -> Self {
        let mut bytes: BTreeMap<u16, BTreeMap<i8, CodeBit>> = BTreeMap::new();
        for to in digit.iter().filter(|to| matches!(to.source, CodeBit::Stroke(_))) {
            bytes.entry(to.byte).or_default().insert(to.bit, to.source);
        }
        let mut positions = Self::default();
        for strokes in bytes.values() {
            let fits = |shift: &i8| strokes.keys().all(|bit| positions.is_free(bit + shift, width));
            if let Some(shift) = [0, 8, 16, 24].into_iter().chain(-7..32).find(fits) {
                positions.0.extend(strokes.iter().map(|(bit, &source)| (source, bit + shift)));
            }
        }
        positions
    }

    /// Gives a bit that has no position the free one at which it most often joins another's wire.
    fn add(&mut self, source: CodeBit, digits: &[Vec<Connection>], width: u8) {
        if self.0.contains_key(&source) {
            return;
        }
        let mut votes: HashMap<i8, usize> = HashMap::new();
        for connections in digits {
            let wires = self.wires(connections);
            for to in connections.iter().filter(|to| to.source == source) {
                *votes.entry(to.bit).or_default() += 1;
                let beside = wires.iter().filter(|wire| wire.mask.byte == to.byte);
                beside.for_each(|wire| *votes.entry(wire.first + to.bit).or_default() += 2);
            }
        }
        let free = (0..width as i8).rev().filter(|&position| self.is_free(position, width));
        let best =
            free.max_by_key(|position| votes.get(position)).expect("the width counts every bit");
        self.0.insert(source, best);
    }

    fn is_free(&self, position: i8, width: u8) -> bool {
        (0..width as i8).contains(&position) && self.0.values().all(|&taken| taken != position)
    }

    /// The wires of those bits of a digit's code that have a position.
    fn wires(&self, connections: &[Connection]) -> Vec<Wire> {
        let mut wires: BTreeMap<(u16, i8), u8> = BTreeMap::new();
        for &Connection { source, byte, bit } in connections {
            if let Some(position) = self.0.get(&source) {
                *wires.entry((byte, position - bit)).or_default() |= 1 << bit;
            }
        }
        let wire = |((byte, first), bits)| Wire { mask: Mask { byte, bits }, first };
        wires.into_iter().map(wire).collect()
    }
}

/// The connections of each digit. The signs go with the first, and what would distort a number is
/// left out.
fn connections(field: &Field, glyphs: &Glyphs<'_>, masks: &Masks<'_>) -> Vec<Vec<Connection>> {
    let mut digits = vec![Vec::new(); field.digits.len()];
    let mut add = |digit: usize, source: CodeBit, bits: Option<&[Bit]>| {
        let lit = bits.into_iter().flatten().filter_map(|&bit| masks.switchable_mask(bit));
        digits[digit].extend(lit.map(|Mask { byte, bits }| Connection {
            source,
            byte,
            bit: bits.trailing_zeros() as i8,
        }));
    };
    for (index, digit) in field.digits.iter().enumerate() {
        for &(stroke, bit) in &digit.strokes {
            add(index, CodeBit::Stroke(stroke), Some(&[bit]));
        }
    }
    for &(mark, after) in field.marks.keys() {
        add(after, CodeBit::Mark(mark), glyphs.mark(mark, after));
    }
    add(0, CodeBit::Minus, glyphs.minus());
    add(0, CodeBit::Plus, glyphs.plus());
    digits
}
