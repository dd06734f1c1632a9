//! The handle to one field of a frame.

use core::fmt;
use core::marker::PhantomData;

use heapless::String;

use crate::draw::code::{SegmentCode, Wire, or_blank, paint};
use crate::draw::fit::Fit;
use crate::draw::overlap::Symbol;
use crate::draw::strokes::Strokes;
use crate::draw::text::{Guarding, Text, TextFit};

/// A field of a layout, as a type. Only `panel!` implements it.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::{Field, FieldMut};
///
/// /// Works on any field of any panel.
/// fn fill<F: Field, const N: usize>(mut field: FieldMut<'_, F, N>, character: char) {
///     for digit in 0..field.digits() {
///         field.set_char(digit, character);
///     }
/// }
///
/// let mut frame = lcd::Frame::new();
/// fill(frame.main_mut(), '8');
/// assert_eq!(ht_sim::View::of(&frame).text("main"), "8888");
/// ```
pub trait Field: TextField {}

/// What a [`Field`] needs to show text and to change single digits.
///
/// Its tables are separate constants, so that each costs flash only where it is used.
pub trait TextField {
    /// A segment code that is wide enough for all its strokes and marks.
    type Code: SegmentCode;
    /// One code for each digit.
    type Codes: AsMut<[Self::Code]>;

    /// Nothing lit on any digit.
    const BLANK: Self::Codes;
    /// Its fonts, and its rules for text.
    const TEXT: &'static Text<'static, Self::Code>;
    /// Its wiring, digit by digit.
    const WIRING: &'static DigitWiring<'static, Self::Code>;

    /// Replaces what the field shows, and turns off the icons of its readouts.
    fn paint(ram: &mut [u8], codes: &Self::Codes);
}

/// A field's `set_*`.
#[inline(always)]
pub fn set_text<F: Field>(ram: &mut [u8], text: &str) -> Fit {
    write_text::<F>(ram, text.as_bytes(), true).fit()
}

/// Replaces what a field shows with some UTF-8: at the layout's place if `aligned`, else at the left.
pub(crate) fn write_text<F: Field>(ram: &mut [u8], text: &[u8], aligned: bool) -> TextFit {
    let mut codes = F::BLANK;
    let start = if aligned { F::TEXT.start(codes.as_mut(), text) } else { 0 };
    let laid = F::TEXT.spell_from(codes.as_mut(), text, start, Guarding::Numerals);
    F::paint(ram, &codes);
    laid
}

/// All that a field needs to change one digit.
#[derive(Debug)]
pub struct DigitWiring<'a, C> {
    /// The wires of each digit.
    pub wires: &'a [&'a [Wire]],
    /// For each digit, the bits of its code that each stroke lights.
    pub strokes: &'a [&'a [C; Strokes::COUNT]],
    /// The bits of a code that are strokes, and not marks or signs.
    pub all_strokes: C,
    /// The bit of a code that lights the point after its digit.
    pub point: C,
    /// The marks that share a bit with another, each with the digit that it follows.
    pub shared_marks: &'a [(char, usize, Symbol<'a>)],
}

impl<C: SegmentCode> DigitWiring<'_, C> {
    /// Replaces the strokes of a digit, and returns whether the field has it.
    #[inline(always)]
    fn replace(&self, ram: &mut [u8], digit: usize, glyph: C) -> bool {
        let Some(wires) = self.wires.get(digit) else { return false };
        paint(ram, wires, self.all_strokes, false);
        paint(ram, wires, glyph, true);
        true
    }

    /// The code for some strokes of a digit, and whether it has them all, if the field has the digit.
    #[inline(always)]
    fn glyph(&self, digit: usize, strokes: Strokes) -> Option<(C, bool)> {
        let (mut glyph, mut whole) = (C::BLANK, true);
        for (index, &stroke) in (0..Strokes::COUNT).zip(*self.strokes.get(digit)?) {
            if strokes.has(index) {
                glyph |= stroke;
                whole &= stroke != C::BLANK;
            }
        }
        Some((glyph, whole))
    }
}

/// One field of a frame, from `frame.NAME_mut()`.
///
/// It implements [`fmt::Write`]: what is written through one handle makes up one text, which
/// replaces what the field showed. A number in it that cannot be shown whole becomes dashes. `N` is
/// the size of the buffer that it keeps for this.
///
/// ```
/// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
/// use core::fmt::Write;
///
/// let mut frame = backpack::Frame::new();
/// let mut field = frame.main_mut();
/// write!(field, "P{:03}", 7)?;
/// assert!(field.fit().is_shown());
/// field.set_mark('.', 0, true);
/// assert_eq!(ht_sim::View::of(&frame).text("main"), "P.007");
/// # Ok::<(), core::fmt::Error>(())
/// ```
pub struct FieldMut<'a, F, const N: usize> {
    ram: &'a mut [u8],
    /// It holds more characters than the field can show, and enough to see that a number goes on.
    written: String<N>,
    fit: Fit,
    field: PhantomData<F>,
}

impl<'a, F: Field, const N: usize> FieldMut<'a, F, N> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(ram: &'a mut [u8]) -> Self {
        Self { ram, written: String::new(), fit: Fit::Shown, field: PhantomData }
    }

    /// The number of digits.
    #[inline(always)]
    pub fn digits(&self) -> usize {
        F::WIRING.wires.len()
    }

    /// Blanks the field, and turns off the icons of its readouts.
    pub fn clear(&mut self) {
        self.written.clear();
        self.fit = Fit::Shown;
        F::paint(self.ram, &F::BLANK);
    }

    /// Replaces what the field shows with a text, as the frame's `set_NAME` does and at the same cost.
    #[inline(always)]
    pub fn set(&mut self, text: &str) -> Fit {
        self.written.clear();
        self.fit = set_text::<F>(self.ram, text);
        self.fit
    }

    /// Replaces what the field shows with a byte for each digit, from the left: `a` is bit 0, `g` is
    /// bit 6, and the point is bit 7. Digits that get no byte go blank.
    ///
    /// A digit, a stroke or a point that the glass lacks gives [`Fit::LostCharacters`].
    ///
    /// ```
    /// # ht_layout_macros::panel!(mod backpack = "../layouts/adafruit-7seg.toml");
    /// let mut frame = backpack::Frame::new();
    /// frame.main_mut().set_segments(&[0x06, 0x80 | 0x5B, 0x4F]);
    /// assert_eq!(ht_sim::View::of(&frame).text("main"), "12.3 ");
    /// ```
    pub fn set_segments(&mut self, segments: &[u8]) -> Fit {
        let (mut codes, mut whole) = (F::BLANK, segments.len() <= self.digits());
        for ((digit, code), &byte) in (0..self.digits()).zip(codes.as_mut()).zip(segments) {
            if let Some((glyph, has_strokes)) = F::WIRING.glyph(digit, Strokes::of_byte(byte)) {
                (*code, whole) = (glyph, whole && has_strokes);
            }
            if byte & 0x80 != 0 {
                let point = F::WIRING.point & or_blank(F::TEXT.letters.marks_after, digit);
                *code |= point;
                whole &= point != SegmentCode::BLANK;
            }
        }
        F::paint(self.ram, &codes);
        self.written.clear();
        self.fit = Fit::shown_or(whole, Fit::LostCharacters);
        self.fit
    }

    /// Replaces the character of one digit, counted from 0 at the left, and changes nothing else.
    ///
    /// What the digit cannot draw gives [`Fit::LostCharacters`], and shows as a dash if it is a
    /// numeral and otherwise as a blank.
    pub fn set_char(&mut self, digit: usize, character: char) -> Fit {
        let (mut glyph, _) = F::TEXT.letters.look_up(digit, character);
        let drawn = glyph != SegmentCode::BLANK || character == ' ';
        if F::TEXT.guarded && !drawn && character.is_ascii_digit() {
            glyph = or_blank(F::TEXT.signs.dashes, digit);
        }
        Fit::shown_or(F::WIRING.replace(self.ram, digit, glyph) && drawn, Fit::LostCharacters)
    }

    /// Lights or turns off the mark that follows a digit, and changes nothing else.
    ///
    /// Turning off a colon that is not lit leaves a point that is its lower dot. A mark that the
    /// glass lacks there gives [`Fit::LostCharacters`].
    pub fn set_mark(&mut self, mark: char, digit: usize, on: bool) -> Fit {
        for &(character, after, symbol) in F::WIRING.shared_marks {
            if character == mark && after == digit {
                symbol.switch(self.ram, on);
                return Fit::Shown;
            }
        }
        let letters = F::TEXT.letters;
        let mark = letters.look_up(digit, mark).1 & or_blank(letters.marks_after, digit);
        if let Some(wires) = F::WIRING.wires.get(digit) {
            paint(self.ram, wires, mark, on);
        }
        Fit::shown_or(mark != SegmentCode::BLANK, Fit::LostCharacters)
    }

    /// Replaces the strokes of one digit, counted from 0 at the left. Its marks stay as they are.
    ///
    /// A digit or a stroke that the glass lacks gives [`Fit::LostCharacters`].
    pub fn set_strokes(&mut self, digit: usize, strokes: Strokes) -> Fit {
        let Some((glyph, whole)) = F::WIRING.glyph(digit, strokes) else {
            return Fit::LostCharacters;
        };
        Fit::shown_or(F::WIRING.replace(self.ram, digit, glyph) && whole, Fit::LostCharacters)
    }

    /// What became of the text written through this handle. `write!` itself does not fail.
    pub fn fit(&self) -> Fit {
        self.fit
    }

    #[inline(always)]
    pub(crate) fn ram(&mut self) -> &mut [u8] {
        self.ram
    }
}

impl<F: Field, const N: usize> fmt::Write for FieldMut<'_, F, N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            if self.written.push(character).is_err() {
                break;
            }
        }
        let mut codes = F::BLANK;
        self.fit = F::TEXT.spell(codes.as_mut(), &self.written, Guarding::Whole).fit();
        F::paint(self.ram, &codes);
        Ok(())
    }
}

impl<F, const N: usize> fmt::Debug for FieldMut<'_, F, N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("FieldMut").field("written", &self.written).finish_non_exhaustive()
    }
}
