//! The text rules.

mod align;
mod guard;
mod letters;

pub use align::Align;
pub use guard::{Guarding, Signs};
pub use letters::{ASCII, Letters, TextFit};

use crate::draw::code::SegmentCode;

/// All that a field needs to show text.
///
/// It is a constant, and what is `#[inline(always)]` here only chooses among shared routines.
#[derive(Debug)]
pub struct Text<'a, C> {
    /// The font of each digit, and the marks.
    pub letters: &'a Letters<'a, C>,
    /// What a number in a text may need.
    pub signs: &'a Signs<'a, C>,
    /// Where a short text goes.
    pub align: Align,
    /// Whether some digit cannot draw a numeral or a minus, or the field has a plus of its own.
    pub guarded: bool,
    /// Whether some two digits have no point between them.
    pub lacks_a_point: bool,
}

impl<C: SegmentCode> Text<'_, C> {
    /// Spells a text into blank codes, at the place that the layout asks for.
    #[inline(always)]
    pub fn spell(&self, codes: &mut [C], text: &str, guarding: Guarding) -> TextFit {
        let start = self.start(codes, text.as_bytes());
        self.spell_from(codes, text.as_bytes(), start, guarding)
    }

    /// The digit at which a text starts. The codes are blank before and after.
    #[inline(always)]
    pub(crate) fn start(&self, codes: &mut [C], text: &[u8]) -> usize {
        self.align.start(self.letters, codes, text)
    }

    /// Spells UTF-8 into blank codes, from digit `start` on.
    #[inline(always)]
    pub(crate) fn spell_from(
        &self,
        codes: &mut [C],
        text: &[u8],
        start: usize,
        guarding: Guarding,
    ) -> TextFit {
        let is_guarded = match guarding {
            Guarding::Numerals => self.guarded,
            Guarding::Points => self.guarded || self.lacks_a_point,
            Guarding::Whole => true,
        };
        let laid = if is_guarded || !matches!(self.align, Align::Left) {
            self.letters.lay_shared(codes, text, start, start)
        } else {
            self.letters.lay(codes, text, start, start)
        };
        let may_mislead = match guarding {
            Guarding::Numerals | Guarding::Points => is_guarded && laid.is_blanked(),
            Guarding::Whole => !laid.is_whole(),
        };
        if !may_mislead {
            return laid;
        }
        let (letters, signs) = (self.letters, self.signs);
        guard::Guard { letters, signs, text, start, guarding }.spell(codes)
    }
}
