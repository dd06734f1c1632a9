//! Exact arithmetic on strings of decimal digits. Floats are printed and parsed by `std`.

use std::cmp::Ordering;

use crate::sample::Sample;

/// `digits` × 10^`tens`, which is never negative.
#[derive(Clone, Debug)]
pub(super) struct Exact {
    /// With no leading zero, so zero is empty.
    pub(super) digits: String,
    tens: i32,
}

impl Exact {
    pub(super) fn new(digits: &str, tens: i32) -> Self {
        Self { digits: digits.trim_start_matches('0').into(), tens }
    }

    /// The magnitude of a sample that is finite.
    pub(super) fn of(sample: Sample) -> Option<Self> {
        let float = |value: f64| {
            // A float has no more decimals than it has bits after the point.
            let places = (1075 - (value.abs().to_bits() >> 52) as i32).max(0);
            let digits = format!("{:.*}", places as usize, value.abs()).replace('.', "");
            value.is_finite().then(|| Self::new(&digits, -places))
        };
        match sample {
            Sample::F32(value) => float(value.into()),
            Sample::F64(value) => float(value),
            // An `f64` holds each of these exactly.
            Sample::Fixed(raw, bits) => float(f64::from(raw) / 2_f64.powi(bits.into())),
            Sample::Decimal(units, decimals) => {
                Some(Self::new(&units.unsigned_abs().to_string(), -i32::from(decimals)))
            }
            integer => Some(Self::new(&printed(integer).replace('-', ""), 0)),
        }
    }

    /// The multiple of 10^`tens` at or below it, and the digits that this cuts off.
    pub(super) fn cut(&self, tens: i32) -> (Self, String) {
        let zeros = "0".repeat((self.tens - tens).max(0) as usize);
        let dropped = (tens - self.tens).max(0) as usize;
        let digits = format!("{:0>dropped$}{zeros}", self.digits);
        let (kept, rest) = digits.split_at(digits.len() - dropped);
        (Self::new(kept, tens), rest.trim_end_matches('0').into())
    }

    /// The nearest multiple of 10^`tens`; of two, the larger if `half_up` and else the even one.
    pub(super) fn nearest(&self, tens: i32, half_up: bool) -> Self {
        let (below, rest) = self.cut(tens);
        match rest.as_str().cmp("5") {
            Ordering::Less => below,
            Ordering::Equal if !half_up && !below.digits.ends_with(['1', '3', '5', '7', '9']) => {
                below
            }
            _ => below.next(),
        }
    }

    fn next(&self) -> Self {
        let digits = format!("0{}", self.digits);
        let head = digits.trim_end_matches('9');
        let (same, last) = head.split_at(head.len() - 1);
        let zeros = "0".repeat(digits.len() - head.len());
        Self::new(&format!("{same}{}{zeros}", last.parse::<u8>().unwrap() + 1), self.tens)
    }

    /// Its digits in a radix. But for radix 10, it is a whole number.
    pub(super) fn numerals(&self, radix: u8) -> String {
        let whole = || format!("0{}", self.digits).parse::<u128>().unwrap();
        match radix {
            2 => format!("{:b}", whole()),
            8 => format!("{:o}", whole()),
            16 => format!("{:X}", whole()),
            _ => self.digits.clone(),
        }
    }

    /// Whether `sample` is a float, and this number converts to its magnitude.
    pub(super) fn converts_to(&self, sample: Sample) -> bool {
        let text = format!("0{}e{}", self.digits, self.tens);
        match sample {
            Sample::F32(value) => text.parse() == Ok(value.abs()),
            Sample::F64(value) => text.parse() == Ok(value.abs()),
            _ => false,
        }
    }

    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let tens = self.tens.min(other.tens);
        let [ours, theirs] = [self, other].map(|number| number.cut(tens).0.digits);
        ours.len().cmp(&theirs.len()).then(ours.cmp(&theirs))
    }
}

/// A sample as `Debug` prints its value, such as `-12`, `inf` or `NaN`.
pub(super) fn printed(sample: Sample) -> String {
    format!("{sample:?}").split(['(', ')', ',']).nth(1).unwrap().into()
}
