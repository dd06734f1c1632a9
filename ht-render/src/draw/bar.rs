//! Bars and dials.

use crate::draw::code::or_blank;
use crate::draw::fit::Fit;
use crate::draw::rounding::{Integer, sign_and_magnitude};
use crate::draw::steps::Steps;
use crate::draw::wiring::{Mask, switch};
use crate::rolled::opaque;

/// A bar's wiring.
#[derive(Clone, Copy, Debug)]
pub struct Bar<'a> {
    /// In filling order.
    pub steps: Steps<'a>,
    /// What is lit at every count.
    pub outline: &'a [Mask],
    /// Whether only the last step that is reached is lit.
    pub needle: bool,
    /// If its steps lie in one byte, what they light there at each count. Otherwise empty.
    pub levels: &'a [u8],
}

impl Bar<'_> {
    /// The bar of a family's member that lacks it. Any other has a step.
    pub const ABSENT: &'static Bar<'static> = &Bar {
        steps: Steps { masks: &[], starts: &[], all: &[] },
        outline: &[],
        needle: false,
        levels: &[],
    };
}

/// One bar of a frame, from `frame.NAME_mut()`. All but [`clear`](Self::clear) light its outline.
///
/// In a family, the bar of a member that lacks it has no steps, and gives [`Fit::Absent`].
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/pdc6x1.toml");
/// let mut frame = lcd::Frame::new();
/// let mut battery = frame.battery_mut();
/// assert_eq!(battery.steps(), 3);
/// battery.set_fraction(70, 100);
/// assert_eq!(ht_sim::View::of(&frame).steps("battery"), [0, 1]);
/// ```
#[derive(Debug)]
pub struct BarMut<'a> {
    ram: &'a mut [u8],
    bar: &'a Bar<'a>,
}

impl<'a> BarMut<'a> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(ram: &'a mut [u8], bar: &'a Bar<'a>) -> Self {
        Self { ram, bar }
    }

    /// The number of steps.
    #[inline(always)]
    pub fn steps(&self) -> usize {
        self.bar.steps.count()
    }

    /// Turns off the steps and the outline.
    #[inline(always)]
    pub fn clear(&mut self) {
        switch(self.ram, self.bar.steps.all, false);
        switch(self.ram, self.bar.outline, false);
    }

    /// Lights the first `count` steps, or on a needle the last of them. Too many fill the bar, and
    /// a negative count empties it.
    #[inline(always)]
    pub fn set(&mut self, count: impl Integer) -> Fit {
        let (negative, magnitude) = sign_and_magnitude(count);
        let excess = magnitude > self.steps() as u64;
        self.fill_to(match (negative, excess) {
            (true, _) => 0,
            (false, true) => self.steps(),
            (false, false) => magnitude as usize,
        });
        self.unless_absent(Fit::shown_or(!negative && !excess, Fit::Overflowed))
    }

    /// Fills the bar to `part` / `whole`, rounded to the nearest step; a half rounds up.
    ///
    /// `set_fraction(percent, 100)` shows a percentage.
    #[inline(always)]
    pub fn set_fraction(&mut self, part: u32, whole: u32) -> Fit {
        let (count, fit) = match whole {
            0 => (0, Fit::NotANumber),
            _ if part > whole => (self.steps(), Fit::Overflowed),
            _ => (rounded_share(self.steps(), part, whole), Fit::Shown),
        };
        self.fill_to(count);
        self.unless_absent(fit)
    }

    /// Lights `count` steps from step `first` on, going round from the last step to step 0, as on a
    /// dial. `first` goes round too.
    #[inline(always)]
    pub fn set_range(&mut self, first: usize, count: usize) -> Fit {
        let steps = self.steps();
        let first = remainder(first, steps);
        let end = first.wrapping_add(count.min(steps));
        self.empty();
        self.bar.steps.light(self.ram, first..end.min(steps));
        self.bar.steps.light(self.ram, 0..end.saturating_sub(steps));
        self.unless_absent(Fit::shown_or(count <= steps, Fit::Overflowed))
    }

    /// Lights or turns off one step, counted from 0, and leaves the others as they are.
    ///
    /// A step that the bar lacks changes nothing, and gives [`Fit::Overflowed`].
    #[inline(always)]
    pub fn set_step(&mut self, index: usize, on: bool) -> Fit {
        let Some(masks) = self.bar.steps.step(index) else {
            return self.unless_absent(Fit::Overflowed);
        };
        switch(self.ram, masks, on);
        switch(self.ram, self.bar.outline, true);
        Fit::Shown
    }

    #[inline(always)]
    fn unless_absent(&self, fit: Fit) -> Fit {
        if self.steps() == 0 { Fit::Absent } else { fit }
    }

    #[inline(always)]
    fn empty(&mut self) {
        switch(self.ram, self.bar.steps.all, false);
        switch(self.ram, self.bar.outline, true);
    }

    #[inline(always)]
    fn fill_to(&mut self, count: usize) {
        self.empty();
        if let ([Mask { byte, .. }], [_, ..]) = (self.bar.steps.all, self.bar.levels) {
            return Mask { byte: *byte, bits: or_blank(self.bar.levels, count) }
                .apply(self.ram, true);
        }
        let first = if self.bar.needle { count.saturating_sub(1) } else { 0 };
        self.bar.steps.light(self.ram, first..count);
    }
}

/// `steps` × `part` / `whole` to the nearest, by repeated addition: a small core has no divider.
fn rounded_share(steps: usize, part: u32, whole: u32) -> usize {
    let (mut step, mut count, mut rest) = (0, 0_usize, whole / 2);
    while step < steps {
        match rest.checked_sub(whole.wrapping_sub(part)) {
            Some(less) => (count, rest) = (count.wrapping_add(1), less),
            None => rest = rest.wrapping_add(part),
        }
        step = opaque(step.wrapping_add(1));
    }
    count
}

/// `number` % `divisor` by subtraction, for the same reason.
fn remainder(mut number: usize, divisor: usize) -> usize {
    while divisor != 0 && number >= divisor {
        let mut multiple = divisor;
        while multiple <= number / 2 {
            multiple = multiple.wrapping_mul(2);
        }
        number = number.wrapping_sub(multiple);
    }
    number
}
