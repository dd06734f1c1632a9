//! Blinking in software: bits are hidden on their way to the chip, and the frame is left alone.

use core::borrow::Borrow;

use crate::wiring::{Mask, switch};

/// Something that can blink: a field, a digit, an icon, a bar, a choice or a matrix.
///
/// A panel's `part` module has them by name, and an `Icon` converts into one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Part(&'static [Mask]);

impl Part {
    #[doc(hidden)]
    pub const fn new(masks: &'static [Mask]) -> Self {
        Self(masks)
    }
}

/// A field that can blink whole, or digit by digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FieldPart {
    whole: Part,
    digits: &'static [&'static [Mask]],
}

impl FieldPart {
    #[doc(hidden)]
    pub const fn new(whole: &'static [Mask], digits: &'static [&'static [Mask]]) -> Self {
        Self { whole: Part(whole), digits }
    }

    /// The strokes of one digit, counted from 0 at the left. Past the last digit it is empty.
    pub const fn digit(self, index: usize) -> Part {
        Part(if index < self.digits.len() { self.digits[index] } else { &[] })
    }
}

impl From<FieldPart> for Part {
    fn from(field: FieldPart) -> Self {
        field.whole
    }
}

/// Whether a display blinks: [`Steady`] or [`Blinking`]. `N` is the size of its RAM.
pub trait Overlay<const N: usize>: sealed::Sealed {
    /// What the chip should hold now.
    #[doc(hidden)]
    fn apply<'a>(&self, frame: &'a [u8; N]) -> impl Borrow<[u8; N]> + use<'a, Self, N>;
}

mod sealed {
    pub trait Sealed {}

    impl Sealed for super::Steady {}
    impl<const N: usize> Sealed for super::Blinking<N> {}
}

/// The state of a display that does not blink, which takes no RAM and no code.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Steady;

impl Steady {
    #[doc(hidden)]
    pub const fn new() -> Self {
        Self
    }
}

impl<const N: usize> Overlay<N> for Steady {
    #[inline(always)]
    fn apply<'a>(&self, frame: &'a [u8; N]) -> impl Borrow<[u8; N]> + use<'a, N> {
        frame
    }
}

/// The state of a display after `with_blink`. `N` is the size of its RAM.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Blinking<const N: usize> {
    blinks: [u8; N],
    shown_ticks: u16,
    hidden_ticks: u16,
    /// The ticks spent in this phase.
    ticks: u16,
    hidden: bool,
}

#[doc(hidden)]
impl<const N: usize> Blinking<N> {
    pub const fn new(shown_ticks: u16, hidden_ticks: u16) -> Self {
        Self { blinks: [0; N], shown_ticks, hidden_ticks, ticks: 0, hidden: false }
    }

    pub fn start(&mut self, part: Part) {
        switch(&mut self.blinks, part.0, true);
        (self.ticks, self.hidden) = (0, false);
    }

    pub fn stop(&mut self, part: Part) {
        switch(&mut self.blinks, part.0, false);
    }

    pub fn stop_all(&mut self) {
        self.blinks = [0; N];
    }

    pub fn tick(&mut self) {
        self.ticks = self.ticks.saturating_add(1);
        if self.ticks >= if self.hidden { self.hidden_ticks } else { self.shown_ticks } {
            (self.ticks, self.hidden) = (0, !self.hidden);
        }
    }
}

impl<const N: usize> Overlay<N> for Blinking<N> {
    fn apply<'a>(&self, frame: &'a [u8; N]) -> impl Borrow<[u8; N]> + use<'a, N> {
        let mut image = *frame;
        if self.hidden {
            image.iter_mut().zip(&self.blinks).for_each(|(byte, blinks)| *byte &= !blinks);
        }
        image
    }
}
