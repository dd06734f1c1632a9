//! Which digit each character of a text takes, and which marks join one.

use std::ops::Range;

use ht_layout::model::Bit;

use super::WiredField;

/// A character that came within the field.
#[derive(Clone, Debug)]
pub(super) struct Placed {
    pub(super) digit: usize,
    /// Whether it is a mark after that digit, which another character took.
    pub(super) joined: bool,
    /// None if it is lost.
    pub(super) bits: Option<Vec<Bit>>,
}

#[derive(Clone, Debug)]
pub(super) struct Laid {
    /// One for each character, up to the first that found no digit.
    pub(super) placed: Vec<Placed>,
    pub(super) digits: Range<usize>,
    pub(super) cut: bool,
    /// Whether a mark of this field came to a place that lacks it.
    pub(super) stray: bool,
}

impl Laid {
    pub(super) fn left(wired: WiredField<'_>, text: &[char], room: Range<usize>) -> Self {
        Self::new(wired, text, room, false)
    }

    /// As far right as lets all marks join, or else as far right as it fits.
    pub(super) fn right(wired: WiredField<'_>, text: &[char], room: Range<usize>) -> Self {
        let starts = (room.start..=room.end).rev();
        let tries = starts.map(|start| Self::left(wired, text, start..room.end));
        let best = tries.filter(|laid| !laid.cut).min_by_key(|laid| laid.stray);
        best.unwrap_or_else(|| Self::left(wired, text, room))
    }

    /// As near the middle as lets all marks join, or else as it fits; of two places, the left.
    pub(super) fn center(wired: WiredField<'_>, text: &[char], room: Range<usize>) -> Self {
        let tries = room.clone().map(|start| Self::left(wired, text, start..room.end));
        let lopsided = |laid: &Self| laid.digits.start.abs_diff(room.end - laid.digits.end);
        let best = tries.filter(|laid| !laid.cut).min_by_key(|laid| (laid.stray, lopsided(laid)));
        best.unwrap_or_else(|| Self::left(wired, text, room))
    }

    /// So that it ends with the field. It may start with a mark that joins the digit before it.
    pub(super) fn suffix(wired: WiredField<'_>, text: &[char]) -> Self {
        let end = wired.digits().end;
        let best = |joins| {
            let tries = (1..=end).rev().map(|start| Self::new(wired, text, start..end, joins));
            tries.filter(|laid| !laid.cut && laid.digits.end == end).min_by_key(|laid| laid.stray)
        };
        best(true).or_else(|| best(false)).expect("the reader refuses a suffix that is too long")
    }

    fn new(wired: WiredField<'_>, text: &[char], room: Range<usize>, head_joins: bool) -> Self {
        let digits = room.start..room.start;
        let mut laid = Self { placed: Vec::new(), digits, cut: false, stray: false };
        // The marks that the latest digit already has, if there is such a digit.
        let mut marks = head_joins.then(Vec::new);
        for &character in text {
            let digit = laid.digits.end;
            let free = marks.as_mut().filter(|marks| !marks.contains(&character));
            let lone_point = character == '.' && free.is_none();
            if let Some((marks, bits)) =
                free.and_then(|marks| Some((marks, wired.mark(character, digit - 1)?)))
            {
                marks.push(character);
                laid.placed.push(Placed { digit: digit - 1, joined: true, bits: Some(bits) });
                continue;
            }
            if digit == room.end {
                laid.cut = true;
                break;
            }
            let point = wired.mark('.', digit).filter(|_| lone_point);
            marks = Some(if point.is_some() { vec!['.'] } else { Vec::new() });
            laid.stray |= point.is_none() && wired.has_mark(character);
            let bits = point.or_else(|| wired.draw(digit, character));
            laid.placed.push(Placed { digit, joined: false, bits });
            laid.digits.end += 1;
        }
        laid
    }

    pub(super) fn is_whole(&self) -> bool {
        !self.cut && self.placed.iter().all(|place| place.bits.is_some())
    }

    pub(super) fn bits(&self) -> Vec<Bit> {
        self.placed.iter().filter_map(|place| place.bits.clone()).flatten().collect()
    }
}
