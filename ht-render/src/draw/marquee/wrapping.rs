//! Text that scrolls round.

use crate::draw::field::{Field, FieldMut};
use crate::draw::fit::Fit;
use crate::draw::text::{Guarding, Text};

/// Scrolls a text round, one character a [`tick`](Self::tick): its start follows its end after a gap.
///
/// The text is anything that is `AsRef<str>`, as for a [`Marquee`](crate::Marquee). Unlike that, it
/// also moves when it fits the field.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::WrappingMarquee;
///
/// let mut frame = lcd::Frame::new();
/// let mut marquee = WrappingMarquee::new("1234", 1);
/// for shown in ["1234", "234 ", "34 1", "4 12", " 123"] {
///     marquee.tick(frame.main_mut());
///     assert_eq!(ht_sim::View::of(&frame).text("main"), shown);
/// }
/// assert_eq!(marquee.laps(), 1);
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct WrappingMarquee<T> {
    text: T,
    gap: usize,
    /// Where the field starts: in bytes of the text, and from its end on in digits of the gap.
    offset: usize,
    laps: u32,
}

impl<T: AsRef<str>> WrappingMarquee<T> {
    /// A marquee at the start of its text, with `gap` blank digits between the end and the start.
    pub const fn new(text: T, gap: usize) -> Self {
        Self { text, gap, offset: 0, laps: 0 }
    }

    /// Goes back to the start of the text, with no laps.
    pub fn restart(&mut self) {
        (self.offset, self.laps) = (0, 0);
    }

    /// Replaces the text. It starts again only if the new one differs.
    pub fn set_text(&mut self, text: T) {
        if super::replace(&mut self.text, text) {
            self.restart();
        }
    }

    /// How often the text and its gap have gone all the way round.
    pub fn laps(&self) -> u32 {
        self.laps
    }

    /// Draws the present step on a field, and moves on.
    ///
    /// What is out of view does not count as lost.
    pub fn tick<F: Field, const N: usize>(&mut self, mut field: FieldMut<'_, F, N>) -> Fit {
        let text = self.text.as_ref().as_bytes();
        let lap = text.len().saturating_add(self.gap);
        let (rest, start, step) = match text.get(self.offset..) {
            Some(rest @ [_, ..]) => (rest, 0, F::TEXT.letters.first_length(rest)),
            _ => (text, lap.saturating_sub(self.offset), 1),
        };
        let fit = self.draw::<F>(field.ram(), rest, start);

        self.offset = self.offset.saturating_add(step);
        if self.offset >= lap {
            (self.offset, self.laps) = (0, self.laps.saturating_add(1));
        }
        fit
    }

    /// Shows the `rest` of the text from digit `start` on, and then all of it until the field is full.
    #[inline(always)]
    fn draw<'a, F: Field>(&'a self, ram: &mut [u8], mut rest: &'a [u8], mut start: usize) -> Fit {
        let (mut all, mut lost) = (F::BLANK, false);
        while start < all.as_mut().len() && !rest.is_empty() {
            // The field's own sign stands before its first digit, and so before no later text.
            let signs = &if start == 0 { *F::TEXT.signs } else { F::TEXT.signs.without_own() };
            let mut codes = F::BLANK;
            let laid = Text { signs, ..*F::TEXT }.spell_from(
                codes.as_mut(),
                rest,
                start,
                Guarding::Numerals,
            );
            for (code, &mut more) in all.as_mut().iter_mut().zip(codes.as_mut()) {
                *code |= more;
            }
            lost |= laid.is_blanked();
            rest = self.text.as_ref().as_bytes();
            start = laid.end.max(start.wrapping_add(1)).saturating_add(self.gap);
        }
        F::paint(ram, &all);
        Fit::shown_or(!lost, Fit::LostCharacters)
    }
}
