//! The text rules.

mod guard;
mod letters;

pub use guard::{Signs, Tail};
pub use letters::{ASCII, Letters, TextFit};

use crate::draw::code::{SegmentCode, clear};

/// All that a field needs to show text.
///
/// It is a constant, and what is `#[inline(always)]` here only chooses among shared routines.
#[derive(Debug)]
pub struct Text<'a, C> {
    /// The font of each digit, and the marks.
    pub letters: &'a Letters<'a, C>,
    /// What a number in a text may need.
    pub signs: &'a Signs<'a, C>,
    /// Whether a short text goes to the right.
    pub align_right: bool,
    /// Whether some digit cannot draw a numeral or a minus, or the field has a plus of its own.
    pub guarded: bool,
}

impl<C: SegmentCode> Text<'_, C> {
    /// Spells a text into blank codes, on the side that the layout asks for.
    #[inline(always)]
    pub fn spell(&self, codes: &mut [C], text: &str, tail: Tail) -> TextFit {
        let start = self.start(codes, text.as_bytes());
        self.spell_from(codes, text.as_bytes(), start, tail)
    }

    /// The digit at which a text starts. The codes are blank before and after.
    #[inline(always)]
    pub(crate) fn start(&self, codes: &mut [C], text: &[u8]) -> usize {
        if self.align_right { right_start(self.letters, codes, text) } else { 0 }
    }

    /// Spells UTF-8 into blank codes, from digit `start` on.
    #[inline(always)]
    pub(crate) fn spell_from(
        &self,
        codes: &mut [C],
        text: &[u8],
        start: usize,
        tail: Tail,
    ) -> TextFit {
        let laid = if self.align_right || self.guarded || tail == Tail::Dashed {
            self.letters.lay_shared(codes, text, start, start)
        } else {
            self.letters.lay(codes, text, start, start)
        };
        let may_mislead = match tail {
            Tail::Dropped => self.guarded && laid.is_blanked(),
            Tail::Dashed => !laid.is_whole(),
        };
        if !may_mislead {
            return laid;
        }
        let (letters, signs) = (self.letters, self.signs);
        guard::Guard { letters, signs, text, start, tail }.spell(codes)
    }
}

/// The rightmost start at which all of a text's marks join; else the rightmost at which it fits;
/// else 0. The codes are tried out, and left blank.
pub fn right_start<C: SegmentCode>(
    letters: &Letters<'_, C>,
    codes: &mut [C],
    text: &[u8],
) -> usize {
    let mut start = codes.len().saturating_sub(letters.fewest_digits(text, codes.len()));
    let mut fitting = 0;
    loop {
        let laid = letters.lay_shared(codes, text, start, start);
        clear(codes);
        if !laid.is_cut() {
            if !laid.has_stray_mark() {
                return start;
            }
            fitting = fitting.max(start);
        }
        let Some(left) = start.checked_sub(1) else { return fitting };
        start = left;
    }
}
