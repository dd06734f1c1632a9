//! The text rules: which digit each character takes, and which marks join one.

use crate::wiring::{Lane, Mask, Row, draw, light, put_out};
use crate::{Fit, Strokes};

/// The characters that every glyph table starts with.
pub const ASCII: core::ops::RangeInclusive<char> = ' '..='~';

/// All that a field needs to show text.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Letters<'a> {
    /// The digits, from the left. Their glyphs are [`ASCII`], then `extras`.
    pub row: Row<'a, [u8]>,
    pub digits: usize,
    pub extras: &'a [char],
    /// At most 32.
    pub marks: &'a [Mark<'a>],
    pub align_right: bool,
    /// All that the field may show, and the icons of its readouts.
    pub all: &'a [Mask],
}

/// A character that can stand between digits.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Mark<'a> {
    pub character: char,
    /// Its bits after each digit; none where the glass lacks it.
    pub after: &'a [&'a [Mask]],
}

/// How a text came out from one starting digit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Laid {
    /// The first digit that it left free.
    pub(crate) end: usize,
    pub(crate) cut: bool,
    stray_mark: bool,
    blanked: bool,
}

impl Laid {
    pub(crate) fn fit(self) -> Fit {
        Fit::shown_or(!self.cut && !self.blanked, Fit::LostCharacters)
    }
}

impl<'a> Letters<'a> {
    /// Replaces what the field shows.
    #[inline]
    pub fn set(&self, ram: &mut [u8], text: &str) -> Fit {
        let start = if self.align_right { self.right_start(text) } else { 0 };
        self.replace(ram, text, start).fit()
    }

    #[inline]
    pub(crate) fn replace(&self, ram: &mut [u8], text: &str, start: usize) -> Laid {
        put_out(ram, self.all);
        self.lay(ram, text, start)
    }

    /// The rightmost start at which all of a text's marks join; else the rightmost at which it
    /// fits; else 0.
    pub(crate) fn right_start(&self, text: &str) -> usize {
        let unjoinable = text.chars().filter(|&character| self.mark(character).is_none()).count();
        let mut fitting = None;
        for start in (0..(self.digits + 1).saturating_sub(unjoinable)).rev() {
            let laid = self.lay(&mut [], text, start);
            if !laid.cut {
                if !laid.stray_mark {
                    return start;
                }
                fitting = fitting.or(Some(start));
            }
        }
        fitting.unwrap_or(0)
    }

    /// Adds a text to `ram` from digit `start` on. With no RAM, it only measures.
    pub(crate) fn lay(&self, ram: &mut [u8], text: &str, start: usize) -> Laid {
        let mut laid = Laid { end: start, ..Laid::default() };
        // The marks that can no longer join, one bit a kind. Before the first digit, none can.
        let mut taken = u32::MAX;
        for character in text.chars() {
            let mark = self.mark(character);
            let (kind, after) = mark.unwrap_or((0, &[]));
            let bits_after = |digit: usize| after.get(digit).filter(|masks| !masks.is_empty());
            let free = taken & kind == 0;
            if let Some(masks) = bits_after(laid.end.wrapping_sub(1)).filter(|_| free) {
                light(ram, masks);
                taken |= kind;
                continue;
            }
            let Some(digit) = self.row.digit(laid.end) else {
                laid.cut = true;
                break;
            };
            taken = 0;
            // A point that has nothing to join, as in ".5" or "...", stands in a digit of its own.
            if let Some(masks) = bits_after(laid.end).filter(|_| character == '.' && !free) {
                light(ram, masks);
                taken = kind;
            } else {
                let drawn = self.glyph(character).is_some_and(|glyph| draw(ram, digit, glyph));
                laid.blanked |= !drawn && character != ' ';
                laid.stray_mark |= mark.is_some();
            }
            laid.end += 1;
        }
        laid
    }

    /// The text without its first character and the marks that go with that.
    pub(crate) fn after_first<'t>(&self, text: &'t str) -> &'t str {
        let kind = |character: char| self.mark(character).map_or(0, |(kind, _)| kind);
        let mut characters = text.chars();
        let mut taken = characters.next().map_or(0, kind);
        loop {
            let rest = characters.as_str();
            match characters.next().map(kind) {
                Some(kind) if kind & !taken != 0 => taken |= kind,
                _ => return rest,
            }
        }
    }

    /// A mark's bit among the kinds of mark, and its bits after each digit.
    fn mark(&self, character: char) -> Option<(u32, &'a [&'a [Mask]])> {
        let (index, mark) =
            self.marks.iter().enumerate().find(|(_, mark)| mark.character == character)?;
        Some((1 << (index % 32), mark.after))
    }

    fn glyph(&self, character: char) -> Option<usize> {
        let (first, last) = (*ASCII.start() as usize, *ASCII.end() as usize);
        if ASCII.contains(&character) {
            return Some(character as usize - first);
        }
        Some(last + 1 - first + self.extras.iter().position(|&extra| extra == character)?)
    }
}

/// What one lane lights for each stroke.
pub type StrokeGlyphs = [u8; Strokes::COUNT];

/// Replaces the strokes of one digit, counted from the left.
pub fn set_strokes(
    ram: &mut [u8],
    row: Row<'_, StrokeGlyphs>,
    digit: usize,
    strokes: Strokes,
) -> Fit {
    let Some(digit) = row.digit(digit) else {
        return Fit::LostCharacters;
    };
    for &Lane { glyphs, byte } in digit {
        put_out(ram, &[Mask { byte, bits: glyphs.iter().fold(0, |all, bits| all | bits) }]);
    }
    let mut whole = true;
    for stroke in (0..Strokes::COUNT).filter(|&stroke| strokes.has(stroke)) {
        whole &= draw(ram, digit, stroke);
    }
    Fit::shown_or(whole, Fit::LostCharacters)
}
