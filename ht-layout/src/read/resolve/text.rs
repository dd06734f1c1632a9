//! Lays text that the layout fixes on a field.
//!
//! ht-render's rules decide which digit each character takes, as they do for text at run time.

use std::collections::BTreeSet;
use std::ops::Range;

use ht_diagnostics::wording::quoted;
use ht_diagnostics::{Diagnostic, Report, Span};
use ht_render::__private::{ASCII, Align, Letters, PerDigit};

use crate::model::glyphs::Glyphs;
use crate::model::{Bit, Field, Text, USUAL_MARKS};
use crate::read::limits;
use crate::read::syntax::Value;

const NO_MARK: u8 = b' ';
const COMPLETE_FONT: &str = "with `font = \"complete\"`, the field has stand-ins for letters";

/// A text, and the tables with which ht-render lays it on a field.
///
/// The rules ask only which characters are marks. So the tables have no strokes, and the rules get
/// the text in ASCII, with a space for all that is no mark and a letter for each mark but the point.
pub(super) struct FixedText<'a> {
    field: &'a Field,
    characters: Vec<Option<char>>,
    ascii: Vec<u8>,
    font: Vec<u64>,
    marks_after: Vec<u64>,
}

impl<'a> FixedText<'a> {
    /// `None` among the `characters` keeps a digit free for a number.
    pub(super) fn new(field: &'a Field, characters: Vec<Option<char>>) -> Self {
        let mut ascii = vec![NO_MARK; characters.len()];
        let (mut font, mut marks_after) = (vec![0; ASCII.count()], vec![0; field.digits.len()]);
        let distinct = BTreeSet::from_iter(characters.iter().flatten().copied());
        for (mark, index) in distinct.into_iter().filter(|&it| field.has_mark(it)).zip(0..) {
            let byte = if mark == '.' { b'.' } else { b'A' + index };
            for (slot, _) in ascii.iter_mut().zip(&characters).filter(|(_, it)| **it == Some(mark))
            {
                *slot = byte;
            }
            font[usize::from(byte - b' ')] = 1 << index;
            field.places_of(mark).for_each(|(after, _)| marks_after[after] |= 1 << index);
        }
        Self { field, characters, ascii, font, marks_after }
    }

    /// A text that keeps no digit free.
    pub(super) fn of(field: &'a Field, source: &str) -> Self {
        Self::new(field, source.chars().map(Some).collect())
    }

    /// Lays it from digit `start` on, and past the field's end if it is that long.
    pub(super) fn at(&self, start: usize) -> PlacedText<'a> {
        self.continuing(start, start)
    }

    /// Lays it in `room`, if it fits.
    pub(super) fn aligned(&self, align: Align, room: Range<usize>) -> Option<PlacedText<'a>> {
        let start = align.start(&self.tables(room.start), &mut vec![0; room.len()], &self.ascii);
        Some(self.at(room.start + start)).filter(|placed| placed.digits.end <= room.end)
    }

    /// Lays it in the first digits, if that leaves one after it.
    pub(super) fn as_prefix(&self) -> Option<PlacedText<'a>> {
        Some(self.at(0)).filter(|placed| placed.digits.end < self.field.digits.len())
    }

    /// Lays it in the last digits, if that leaves one before it. A mark at its head joins that
    /// digit, unless the last digit would then stay empty.
    pub(super) fn as_suffix(&self) -> Option<PlacedText<'a>> {
        let end = self.field.digits.len();
        let narrowest = self.ascii.iter().filter(|&&byte| byte == NO_MARK).count();
        let starts = end.saturating_sub(self.ascii.len()).max(1)..=end.saturating_sub(narrowest);
        [1, 0].into_iter().find_map(|before| {
            let tries = starts.clone().rev().map(|start| self.continuing(start - before, start));
            tries.filter(|placed| placed.digits.end == end).min_by_key(|it| it.has_stray_mark)
        })
    }

    /// Lays it from digit `start` on, as the rest of a text that began at digit `first`.
    fn continuing(&self, first: usize, start: usize) -> PlacedText<'a> {
        let (letters, mut codes) = (self.tables(0), vec![0; start + self.ascii.len()]);
        let (mut places, mut end, mut has_stray_mark) = (Vec::new(), start, false);
        for (&character, &byte) in self.characters.iter().zip(&self.ascii) {
            let laid = letters.lay_shared(&mut codes, &[byte], first, end);
            end = laid.end;
            has_stray_mark |= laid.has_stray_mark();
            let is_mark = byte != NO_MARK && !laid.has_stray_mark();
            places.push(Place { character, digit: end - 1, is_mark });
        }
        PlacedText { field: self.field, places, digits: start..end, has_stray_mark }
    }

    /// The tables for the digits from `first` on.
    fn tables(&self, first: usize) -> Letters<'_, u64> {
        let fonts = PerDigit { usual: &*self.font, each: &[] };
        Letters { fonts, rare: &[], marks: u64::MAX, marks_after: &self.marks_after[first..] }
    }
}

/// Where one character of a text went.
pub(super) struct Place {
    pub(super) character: Option<char>,
    /// The digit that draws it or, if it `is_mark`, that it follows.
    pub(super) digit: usize,
    pub(super) is_mark: bool,
}

/// A text with a place for each character.
pub(super) struct PlacedText<'a> {
    field: &'a Field,
    pub(super) places: Vec<Place>,
    /// The digits that it takes, which may run past the field's.
    pub(super) digits: Range<usize>,
    has_stray_mark: bool,
}

impl PlacedText<'_> {
    /// The characters that marks show, each with the digit that it follows.
    pub(super) fn marks(&self) -> impl Iterator<Item = (char, usize)> {
        self.places.iter().filter(|it| it.is_mark).filter_map(|it| Some((it.character?, it.digit)))
    }

    /// The characters that strokes show, each with its digit.
    fn letters(&self) -> impl Iterator<Item = (char, usize)> {
        self.places.iter().filter(|it| !it.is_mark).filter_map(|it| Some((it.character?, it.digit)))
    }

    /// Why the text may be longer than its author thinks.
    pub(super) fn unjoined_mark(&self) -> Option<String> {
        let (mark, _) = self.letters().find(|(text, _)| USUAL_MARKS.contains(text))?;
        Some(format!("`{mark}` takes a digit, as the field has no such mark at that place"))
    }

    /// The text with the bits of its characters and marks. The layout gives it at `span`.
    pub(super) fn draw(&self, glyphs: &Glyphs<'_>, span: Span) -> Result<Text, Diagnostic> {
        let cannot = |text: char, place: String| {
            let (text, name) = (quoted(text.to_string()), quoted(&self.field.name));
            Diagnostic::error(format!("field {name} cannot show {text} {place}")).at(span, "")
        };
        let mut bits: BTreeSet<Bit> = BTreeSet::new();
        for (text, digit) in self.marks() {
            bits.extend(glyphs.mark(text, digit).ok_or_else(|| {
                cannot(text, format!("after digit {digit}"))
                    .note("that mark shares a bit with a stroke, a sign or another point")
            })?);
        }
        for (text, digit) in self.letters() {
            bits.extend(glyphs.character(digit, text).ok_or_else(|| {
                let error = cannot(text, format!("on digit {digit}"));
                let error = if self.field.digits[digit].kind.font().glyph(text).is_some() {
                    error.note("the digit's missing or tied strokes would distort it")
                } else if USUAL_MARKS.contains(&text) {
                    error.help("give the field that mark, under its `marks`")
                } else {
                    error.help("the font has no such character: add it under `glyphs`")
                };
                error.helps(glyphs.stand_in(digit, text).map(|_| COMPLETE_FONT))
            })?);
        }
        Ok(Text {
            source: self.places.iter().filter_map(|place| place.character).collect(),
            bits: bits.into_iter().collect(),
            letters: self.letters().map(|(letter, digit)| (digit, letter)).collect(),
        })
    }
}

/// A fixed text as the layout gives it.
pub(super) fn source<'a>(value: &'a Value<String>, report: &mut Report) -> Option<&'a str> {
    let source = value.get(report)?;
    report.ok(limits::TEXT_CHARACTERS.check(source.chars().count(), value.span))?;
    Some(source)
}

/// The sign that leads a text, and the field's own segments for it, if it has them.
pub(super) fn own_sign<'a>(source: &str, glyphs: &Glyphs<'a>) -> Option<(char, &'a [Bit])> {
    match source.trim_start_matches(' ').chars().next()? {
        '-' => Some(('-', glyphs.minus()?)),
        '+' => Some(('+', glyphs.plus()?)),
        _ => None,
    }
}

/// Draws a text whose sign lights the field's `own`. The sign keeps its digit, blank, if there is room.
pub(super) fn with_own_sign(
    source: &str,
    (sign, own): (char, &[Bit]),
    draw: impl Fn(&str) -> Result<Text, Diagnostic>,
) -> Option<Text> {
    let rest = [" ", ""].into_iter().find_map(|gap| draw(&source.replacen(sign, gap, 1)).ok())?;
    Some(Text { source: source.to_owned(), bits: [own, &rest.bits].concat(), ..rest })
}
