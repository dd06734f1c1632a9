//! Which digit each character of a text takes, and which marks join one.

use std::ops::Range;

use ht_layout::model::Bit;

use super::Glass;

/// A character that came within the field.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) digit: usize,
    /// Whether it is a mark after that digit, which another character took.
    pub(super) joined: bool,
    /// None if it is lost.
    pub(super) bits: Option<Vec<Bit>>,
}

#[derive(Clone, Debug)]
pub(super) struct Laid {
    /// One for each character, up to the first that found no digit.
    pub(super) pieces: Vec<Piece>,
    pub(super) digits: Range<usize>,
    pub(super) cut: bool,
    /// Whether a mark of this field came to a place that lacks it.
    stray: bool,
}

impl Laid {
    pub(super) fn left(glass: Glass<'_>, text: &[char], room: Range<usize>) -> Self {
        Self::new(glass, text, room, false)
    }

    /// As far right as lets all marks join, or else as far right as it fits.
    pub(super) fn right(glass: Glass<'_>, text: &[char], room: Range<usize>) -> Self {
        let starts = (room.start..=room.end).rev();
        let tries = starts.map(|start| Self::left(glass, text, start..room.end));
        let best = tries.filter(|laid| !laid.cut).min_by_key(|laid| laid.stray);
        best.unwrap_or_else(|| Self::left(glass, text, room))
    }

    /// So that it ends with the field. It may start with a mark that joins the digit before it.
    pub(super) fn suffix(glass: Glass<'_>, text: &[char]) -> Self {
        let end = glass.digits().end;
        let best = |joins| {
            let tries = (1..=end).rev().map(|start| Self::new(glass, text, start..end, joins));
            tries.filter(|laid| !laid.cut && laid.digits.end == end).min_by_key(|laid| laid.stray)
        };
        best(true).or_else(|| best(false)).expect("the reader refuses a suffix that is too long")
    }

    fn new(glass: Glass<'_>, text: &[char], room: Range<usize>, head_joins: bool) -> Self {
        let digits = room.start..room.start;
        let mut laid = Self { pieces: Vec::new(), digits, cut: false, stray: false };
        // The marks that the latest digit already has, if there is such a digit.
        let mut marks = head_joins.then(Vec::new);
        for &character in text {
            let digit = laid.digits.end;
            let free = marks.as_mut().filter(|marks| !marks.contains(&character));
            let lone_point = character == '.' && free.is_none();
            if let Some((marks, bits)) =
                free.and_then(|marks| Some((marks, glass.mark(character, digit - 1)?)))
            {
                marks.push(character);
                laid.pieces.push(Piece { digit: digit - 1, joined: true, bits: Some(bits) });
                continue;
            }
            if digit == room.end {
                laid.cut = true;
                break;
            }
            let point = glass.mark('.', digit).filter(|_| lone_point);
            marks = Some(if point.is_some() { vec!['.'] } else { Vec::new() });
            laid.stray |= point.is_none() && glass.has_mark(character);
            let bits = point.or_else(|| glass.draw(digit, character));
            laid.pieces.push(Piece { digit, joined: false, bits });
            laid.digits.end += 1;
        }
        laid
    }

    pub(super) fn is_whole(&self) -> bool {
        !self.cut && self.pieces.iter().all(|piece| piece.bits.is_some())
    }

    pub(super) fn bits(&self) -> Vec<Bit> {
        self.pieces.iter().filter_map(|piece| piece.bits.clone()).flatten().collect()
    }
}
