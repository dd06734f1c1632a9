//! Exact decimal numbers.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::digits::Digits;

/// An exact decimal number: `Decimal::new(1234, 2)` is 12.34.
///
/// Decimals compare by value, so 1.5 equals 1.50.
///
/// ```
/// # ht_layout_macros::panel!(mod lcd = "../layouts/lcd4deg.toml");
/// use ht_render::Decimal;
///
/// let millivolts = 3_297;
/// let mut frame = lcd::Frame::new();
/// frame.set_value(Decimal::new(millivolts, 3));
/// assert_eq!(ht_sim::View::of(&frame).text("main"), " 3.30");
/// assert_eq!(Decimal::new(15, 1), Decimal::new(150, 2));
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Decimal {
    pub(super) units: i64,
    pub(super) decimals: u8,
}

impl Decimal {
    /// The number `units` / 10^`decimals`.
    #[inline(always)]
    pub const fn new(units: i64, decimals: u8) -> Self {
        Self { units, decimals }
    }

    fn scientific(self) -> Scientific {
        (self.units < 0, self.units.unsigned_abs(), i32::from(self.decimals).wrapping_neg())
    }
}

/// Whether a number is below zero, its digits, and the power of ten of the last.
type Scientific = (bool, u64, i32);

#[inline]
pub(super) fn compare(left: Scientific, right: Scientific) -> Ordering {
    let ((negative, mut ours, mut our_tens), (also_negative, mut theirs, mut their_tens)) =
        (left, right);
    if negative != also_negative {
        return also_negative.cmp(&negative);
    }
    // The finer of the two loses digits until they are alike. What it lost decides a tie.
    let mut tie = Ordering::Equal;
    while our_tens != their_tens {
        let (finer, tens, if_more) = if our_tens < their_tens {
            (&mut ours, &mut our_tens, Ordering::Greater)
        } else {
            (&mut theirs, &mut their_tens, Ordering::Less)
        };
        if finer.pop() != 0 {
            tie = if_more;
        }
        *tens = tens.wrapping_add(1);
    }
    let magnitudes = ours.cmp(&theirs).then(tie);
    if negative { magnitudes.reverse() } else { magnitudes }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(self.scientific(), other.scientific())
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Decimal {}

impl Hash for Decimal {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // Equal values must hash alike, so the zeros at the end of the decimals go.
        let (negative, mut digits, mut tens) = self.scientific();
        let mut shorter = digits;
        while tens < 0 && shorter.pop() == 0 {
            (digits, tens) = (shorter, tens.wrapping_add(1));
        }
        (negative, digits, tens).hash(state);
    }
}
