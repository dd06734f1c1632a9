//! Text that scrolls round.

use crate::draw::field::{Field, FieldMut};
use crate::draw::fit::Fit;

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
    pub fn tick<F: Field, const N: usize>(&mut self, field: FieldMut<'_, F, N>) -> Fit {
        let (field, ram) = field.into_parts();
        let text = self.text.as_ref().as_bytes();
        let lap = text.len().saturating_add(self.gap);
        let (rest, start, step) = match text.get(self.offset..) {
            Some(rest @ [_, ..]) => (rest, 0, field.first_length(rest)),
            _ => (text, lap.saturating_sub(self.offset), 1),
        };
        let fit = field.write_round(ram, rest, start, text, self.gap);

        self.offset = self.offset.saturating_add(step);
        if self.offset >= lap {
            (self.offset, self.laps) = (0, self.laps.saturating_add(1));
        }
        fit
    }
}
