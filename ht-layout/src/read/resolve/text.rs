//! The text rules, for text that the layout fixes: which digit each character takes, and which
//! marks join one.

use std::collections::BTreeSet;
use std::ops::Range;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Span};

use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field, Group};

/// The characters that are meant as marks even where the field lacks them.
const USUAL_MARKS: [char; 3] = ['.', ':', ','];

/// A part of a text. Only a pattern has any but characters.
#[derive(Clone, Copy)]
pub(super) enum Piece {
    Character(char),
    Group {
        width: usize,
        always: usize,
    },
    /// A pattern's `|`.
    Parting,
}

/// Whether a mark at the head of a text may join the digit before the text.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Head {
    Apart,
    Joins,
}

/// The pieces, each with its digits or the digit that it follows.
pub(super) struct Laid {
    pub(super) groups: Vec<Group>,
    pub(super) marks: Vec<(char, usize)>,
    characters: Vec<(char, usize)>,
    /// The digits that they take, which may run past the field's.
    pub(super) digits: Range<usize>,
}

impl Laid {
    /// Lays `pieces` from digit `start` on.
    pub(super) fn at(pieces: &[Piece], field: &Field, start: usize, head: Head) -> Self {
        let mut laid =
            Self { groups: vec![], marks: vec![], characters: vec![], digits: start..start };
        // Whether only marks have come since the last group.
        let mut only_marks = false;
        for &piece in pieces {
            match piece {
                Piece::Character(character) => {
                    let joined = laid.add(character, field, head);
                    only_marks &= joined || USUAL_MARKS.contains(&character);
                }
                Piece::Group { width, always } => {
                    let digits = laid.digits.end..laid.digits.end + width;
                    laid.digits.end = digits.end;
                    laid.groups.push(Group { digits, always, joined: only_marks });
                    only_marks = true;
                }
                Piece::Parting => only_marks = false,
            }
        }
        laid
    }

    /// Lays `pieces` as far right in `room` as lets all the marks join, or else as they fit.
    pub(super) fn at_right(pieces: &[Piece], field: &Field, room: Range<usize>) -> Option<Self> {
        let tries = room.clone().rev().map(|start| Self::at(pieces, field, start, Head::Apart));
        Self::best(tries.filter(|laid| laid.digits.end <= room.end), field)
    }

    /// The first of `tries` in which all the marks join, or else the first.
    pub(super) fn best(tries: impl Iterator<Item = Self>, field: &Field) -> Option<Self> {
        let mut first = None;
        for laid in tries {
            if !laid.characters.iter().any(|&(character, _)| field.has_mark(character)) {
                return Some(laid);
            }
            first.get_or_insert(laid);
        }
        first
    }

    /// Adds a character, and tells whether it joined the digit before it.
    fn add(&mut self, character: char, field: &Field, head: Head) -> bool {
        let next = self.digits.end;
        let has_mark = |after: usize| field.marks.contains_key(&(character, after));
        let before = next.checked_sub(1).filter(|&before| {
            let mut joined = self.marks.iter().rev().take_while(|mark| mark.1 == before);
            (head == Head::Joins || !self.digits.is_empty())
                && joined.all(|mark| mark.0 != character)
        });
        match before {
            Some(before) if has_mark(before) => {
                self.marks.push((character, before));
                return true;
            }
            // A point with nothing to join, as in `.00`, is that of a blank digit.
            None if character == '.' && has_mark(next) => self.marks.push((character, next)),
            _ => self.characters.push((character, next)),
        }
        self.digits.end += 1;
        false
    }

    /// Why the text may be longer than its author thinks.
    pub(super) fn unjoined_mark(&self) -> Option<String> {
        let (mark, _) = self.characters.iter().find(|(text, _)| USUAL_MARKS.contains(text))?;
        Some(format!("`{mark}` takes a digit, as the field has no such mark at that place"))
    }

    /// The bits of the characters and marks, which the layout gives at `span`.
    pub(super) fn draw(
        &self,
        field: &Field,
        glyphs: &Glyphs<'_>,
        span: Span,
    ) -> Result<Vec<Bit>, Diagnostic> {
        let cannot = |text: char, place: String| {
            let (text, name) = (quoted(text.to_string()), quoted(&field.name));
            Diagnostic::error(format!("field {name} cannot show {text} {place}")).at(span, "")
        };
        let mut bits: BTreeSet<Bit> = BTreeSet::new();
        for &(text, digit) in &self.marks {
            bits.extend(glyphs.mark(text, digit).ok_or_else(|| {
                cannot(text, format!("after digit {digit}"))
                    .note("that mark shares a bit with a stroke, a sign or another point")
            })?);
        }
        for &(text, digit) in &self.characters {
            bits.extend(glyphs.character(digit, text).ok_or_else(|| {
                let error = cannot(text, format!("on digit {digit}"));
                match (text, field.digits[digit].kind.font().glyph(text)) {
                    (_, None) if USUAL_MARKS.contains(&text) => {
                        error.help("give the field that mark, under its `marks`")
                    }
                    (_, None) => {
                        error.help("the font has no such character: add it under `glyphs`")
                    }
                    _ => error.note("the digit's missing or tied strokes would distort it"),
                }
            })?);
        }
        Ok(bits.into_iter().collect())
    }
}
