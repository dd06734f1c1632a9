//! Icons and marks that share bits, as °C and °F share a stem, or a colon its lower dot with the point.

use crate::draw::wiring::{Mask, is_lit, switch};
use crate::rolled::keep_rolled;

/// An icon or a mark, with those that turning it off could damage.
#[derive(Clone, Copy, Debug)]
pub struct Symbol<'a> {
    /// Its bits.
    pub masks: &'a [Mask],
    /// The bits of each of the others, in the layout's order. It may be among them itself.
    pub neighbours: &'a [&'a [Mask]],
}

impl Symbol<'_> {
    /// Lights it, or turns off what no lit neighbour needs.
    #[inline(always)]
    pub fn switch(self, ram: &mut [u8], on: bool) {
        if on || self.neighbours.is_empty() {
            switch(ram, self.masks, on);
        } else {
            self.turn_off(ram);
        }
    }

    #[inline(never)]
    fn turn_off(self, ram: &mut [u8]) {
        let Self { masks, mut neighbours } = self;
        let was_lit = is_lit(ram, masks);
        loop {
            for &Mask { byte, mut bits } in masks {
                for neighbour in neighbours {
                    // The pieces of a lit symbol go off with it, and so does what it is a piece of.
                    let is_nested = is_within(masks, neighbour) || is_within(neighbour, masks);
                    if !(was_lit && is_nested) && is_lit(ram, neighbour) {
                        bits &= !bits_in(neighbour, byte);
                    }
                }
                Mask { byte, bits }.apply(ram, false);
            }
            // Several neighbours may need all its bits between them. The last ones then give way.
            match neighbours {
                [earlier @ .., _] if is_lit(ram, masks) => neighbours = earlier,
                _ => return,
            }
        }
    }
}

#[inline(never)]
fn is_within(inner: &[Mask], outer: &[Mask]) -> bool {
    inner.iter().all(|mask| mask.bits & !bits_in(outer, mask.byte) == 0)
}

#[inline(never)]
fn bits_in(masks: &[Mask], byte: u16) -> u8 {
    let mut bits = 0;
    for mask in masks {
        bits |= if mask.byte == byte { mask.bits } else { 0 };
        keep_rolled();
    }
    bits
}

/// A mark that includes a point.
///
/// Its [`Part`](crate::Part) has only its `own` bits, so that blinking it never hides the point of a
/// number. While the whole mark is lit, the point blinks as those bits do.
#[derive(Clone, Copy, Debug)]
pub struct CompoundMark<'a> {
    /// Its bits without the point's.
    pub own: &'a [Mask],
    /// All its bits.
    pub all: &'a [Mask],
}

impl CompoundMark<'_> {
    /// Corrects `image`, which is `frame` without the parts that blinking hides.
    #[inline(always)]
    pub(crate) fn blink_whole(&self, frame: &[u8], image: &mut [u8]) {
        if is_lit(frame, self.all) {
            let is_shown = is_lit(image, self.own);
            switch(image, self.all, is_shown);
        }
    }
}
