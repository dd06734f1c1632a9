//! All of the `f32`s that a meter may show, against arithmetic on 64-bit integers.

use std::thread;

use crate::numbers::Frame;
use crate::oracle::NUMERALS;

/// The float × 10^`decimals` as a quotient and a remainder, rounded with ties to even.
fn rounded(bits: u32, decimals: u32) -> u64 {
    let numerator = u64::from(bits & 0x7F_FFFF | 0x80_0000) * 10_u64.pow(decimals);
    let denominator = 1 << (150 - (bits >> 23));
    let (quotient, remainder) = (numerator / denominator, numerator % denominator);
    let up = 2 * remainder > denominator || 2 * remainder == denominator && quotient % 2 == 1;
    quotient + u64::from(up)
}

/// A byte a digit, with `a` to `g` and then the point from the lowest bit up.
fn spell(bits: u32, numerals: &[u8; 10], field: &mut [u8]) {
    for decimals in [2, 1, 0] {
        let mut rest = rounded(bits, decimals);
        for (place, byte) in (0..).zip(field.iter_mut().rev()) {
            *byte = if rest > 0 || place <= decimals { numerals[rest as usize % 10] } else { 0 };
            *byte |= u8::from(place > 0 && place == decimals) << 7;
            rest /= 10;
        }
        if rest == 0 {
            return;
        }
    }
    field.fill(1 << 6);
}

/// Returns how many floats it compared.
fn compare(skip: usize, step: usize) -> usize {
    let numerals = NUMERALS.map(|names| names.bytes().map(|name| 1 << (name - b'a')).sum());
    let (mut frame, mut expected) = (Frame::new(), *Frame::new().as_bytes());
    let mut count = 0;
    for bits in (0.001_f32.to_bits()..=10_000_000_f32.to_bits()).skip(skip).step_by(step) {
        let value = f32::from_bits(bits);
        frame.set_four_hundredths(value);
        frame.set_eight_hundredths(value);
        frame.set_nine_hundredths(value);
        frame.set_twelve_hundredths(value);
        for bytes in [0..4, 10..18, 18..27, 27..39] {
            spell(bits, &numerals, &mut expected[bytes]);
        }
        assert_eq!(*frame.as_bytes(), expected, "{value:?}");
        count += 1;
    }
    count
}

#[test]
fn one_f32_in_ten_thousand_at_two_decimals() {
    compare(0, 10_007);
}

#[test]
#[ignore = "minutes: cargo test --release --test render every_f32 -- --ignored --nocapture"]
fn every_f32_at_two_decimals() {
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let workers = Vec::from_iter((0..threads).map(|n| thread::spawn(move || compare(n, threads))));
    let count: usize = workers.into_iter().map(|worker| worker.join().unwrap()).sum();
    println!("{count} floats agree on 4, 8, 9 and 12 digits");
}
