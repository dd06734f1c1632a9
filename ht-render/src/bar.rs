//! Bars and dials.

use crate::number::Number;
use crate::wiring::{Mask, light, put_out};
use crate::{Fit, Integer};

/// A bar's wiring.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Bar<'a> {
    /// In filling order.
    pub steps: &'a [&'a [Mask]],
    pub outline: &'a [Mask],
}

/// One bar of a frame, from `frame.NAME_mut()`. All but [`clear`](Self::clear) light its outline.
#[derive(Debug)]
pub struct BarMut<'a> {
    ram: &'a mut [u8],
    bar: &'a Bar<'a>,
}

impl<'a> BarMut<'a> {
    #[doc(hidden)]
    #[inline]
    pub fn new(ram: &'a mut [u8], bar: &'a Bar<'a>) -> Self {
        Self { ram, bar }
    }

    /// The number of steps.
    pub fn steps(&self) -> usize {
        self.bar.steps.len()
    }

    /// Puts out the steps and the outline.
    pub fn clear(&mut self) {
        self.bar.steps.iter().for_each(|step| put_out(self.ram, step));
        put_out(self.ram, self.bar.outline);
    }

    /// Lights the first `count` steps. Too many fill the bar, and a negative count empties it.
    #[inline]
    pub fn set(&mut self, count: impl Integer) -> Fit {
        match Number::whole(count) {
            (true, _) => self.empty(Fit::Overflowed),
            (false, count) => self.set_range(0, count.try_into().unwrap_or(usize::MAX)),
        }
    }

    /// Fills the bar to `part` / `whole`, rounded to the nearest step; a half rounds up.
    ///
    /// `set_fraction(percent, 100)` shows a percentage.
    pub fn set_fraction(&mut self, part: u32, whole: u32) -> Fit {
        if whole == 0 {
            return self.empty(Fit::NotANumber);
        }
        if part > whole {
            return self.set_range(0, usize::MAX);
        }
        // Long division by repeated addition, since a small core has no divider.
        let (mut count, mut rest) = (0, whole / 2);
        for _ in self.bar.steps {
            match rest.checked_sub(whole - part) {
                Some(less) => (count, rest) = (count + 1, less),
                None => rest += part,
            }
        }
        self.set_range(0, count)
    }

    /// Lights `count` steps from step `first` on, going round from the last step to step 0, as on a
    /// dial. `first` goes round too.
    pub fn set_range(&mut self, first: usize, count: usize) -> Fit {
        self.clear();
        light(self.ram, self.bar.outline);
        let steps = self.steps();
        let first = first.checked_rem(steps).unwrap_or(0);
        for (index, step) in self.bar.steps.iter().enumerate() {
            let along = if index >= first { index - first } else { index + steps - first };
            if along < count {
                light(self.ram, step);
            }
        }
        Fit::shown_or(count <= steps, Fit::Overflowed)
    }

    fn empty(&mut self, fit: Fit) -> Fit {
        self.set_range(0, 0);
        fit
    }
}
