//! The digit at which a text starts.

use super::letters::Letters;
use crate::draw::code::{SegmentCode, clear};

/// Where a text goes that is shorter than its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// From the first digit on.
    Left,
    /// With a spare digit on its right, if their count is odd.
    Center,
    /// Up to the last digit.
    Right,
}

impl Align {
    /// The digit at which a text starts, or 0 if it fits nowhere. A place at which all its marks join
    /// comes before any other. The codes are blank before and after.
    #[inline(always)]
    pub fn start<C: SegmentCode>(
        self,
        letters: &Letters<'_, C>,
        codes: &mut [C],
        text: &[u8],
    ) -> usize {
        match self {
            Self::Left => 0,
            Self::Center => center_start(letters, codes, text),
            Self::Right => right_start(letters, codes, text),
        }
    }
}

fn right_start<C: SegmentCode>(letters: &Letters<'_, C>, codes: &mut [C], text: &[u8]) -> usize {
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

fn center_start<C: SegmentCode>(letters: &Letters<'_, C>, codes: &mut [C], text: &[u8]) -> usize {
    let (mut best, mut least) = (0, (true, usize::MAX));
    for start in 0..codes.len() {
        let laid = letters.lay_shared(codes, text, start, start);
        clear(codes);
        let cost = (laid.has_stray_mark(), start.abs_diff(codes.len().wrapping_sub(laid.end)));
        if !laid.is_cut() && cost < least {
            (best, least) = (start, cost);
        }
    }
    best
}
