//! Text that scrolls from its start to its end.

use crate::draw::field::{Field, FieldMut};
use crate::draw::fit::Fit;

/// Scrolls a text through a field, one character a [`tick`](Self::tick).
///
/// The text is a `&str`, a `heapless::String` or anything else that is `AsRef<str>`. A point or
/// another mark stays with the character before it. A text that fits the field stands still.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::Marquee;
///
/// let mut frame = lcd::Frame::new();
/// let mut marquee = Marquee::once("123456");
/// for shown in ["1234", "2345", "3456"] {
///     marquee.tick(frame.main_mut());
///     assert_eq!(ht_sim::View::of(&frame).text("main"), shown);
/// }
/// assert!(marquee.is_finished());
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Marquee<T> {
    text: T,
    /// Where in the text the field starts, in bytes.
    offset: usize,
    /// The extra ticks already spent at this end.
    waited: u16,
    pauses: (u16, u16),
    looping: bool,
    finished: bool,
}

impl<T: AsRef<str>> Marquee<T> {
    /// Scrolls to the end of the text, and stays there.
    pub const fn once(text: T) -> Self {
        Self::new(text, false)
    }

    /// Scrolls to the end of the text, then starts again.
    pub const fn looping(text: T) -> Self {
        Self::new(text, true)
    }

    const fn new(text: T, looping: bool) -> Self {
        Self { text, offset: 0, waited: 0, pauses: (0, 0), looping, finished: false }
    }

    /// Holds the start and the end of the text for that many extra ticks.
    #[must_use]
    pub const fn with_pauses(mut self, start: u16, end: u16) -> Self {
        self.pauses = (start, end);
        self
    }

    /// Goes back to the start of the text.
    pub fn restart(&mut self) {
        (self.offset, self.waited, self.finished) = (0, 0, false);
    }

    /// Replaces the text. It starts again only if the new one differs.
    pub fn set_text(&mut self, text: T) {
        if super::replace(&mut self.text, text) {
            self.restart();
        }
    }

    /// Returns the text for changing, and goes back to its start.
    pub fn text_mut(&mut self) -> &mut T {
        self.restart();
        &mut self.text
    }

    /// Whether a marquee made with [`once`](Self::once) has shown its end, and paused there.
    pub fn is_finished(&self) -> bool {
        self.finished
    }

    /// Draws the present step on a field, and moves on.
    ///
    /// What is out of view does not count as lost.
    pub fn tick<F: Field, const N: usize>(&mut self, field: FieldMut<'_, F, N>) -> Fit {
        let (field, ram) = field.into_parts();
        let rest = self.text.as_ref().as_bytes().get(self.offset..).unwrap_or_default();
        let at_start = self.offset == 0;
        // Only a text that fits is aligned, and that one never leaves its start.
        let laid = field.write(ram, rest, at_start);

        let at_end = !laid.is_cut();
        let pause = |here: bool, ticks: u16| if here { ticks } else { 0 };
        let pause = pause(at_start, self.pauses.0).saturating_add(pause(at_end, self.pauses.1));
        if self.waited < pause {
            self.waited = self.waited.wrapping_add(1);
        } else if !at_end {
            self.offset = self.offset.wrapping_add(field.first_length(rest));
            self.waited = 0;
        } else if self.looping {
            self.restart();
        } else {
            self.finished = true;
        }
        if laid.is_blanked() { Fit::LostCharacters } else { field.best_fit() }
    }
}
