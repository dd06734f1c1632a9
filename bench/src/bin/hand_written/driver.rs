//! An `f32` at up to two decimals on Adafruit's four-digit HT16K33 backpack.
//!
//! This file needs only embedded-hal, so that `measure`'s tests can compile it for the host.

use embedded_hal::i2c::I2c;

pub const ADDRESS: u8 = 0x70;
pub const OSCILLATOR_ON: u8 = 0x21;
pub const FULL_BRIGHTNESS: u8 = 0xEF;
pub const DISPLAY_ON: u8 = 0x81;
/// A pointer of 0, then all sixteen bytes.
pub const CLEAR_RAM: [u8; 17] = [0; 17];

/// Each digit's place in RAM, from the left. The colon has the gap.
pub const POINTERS: [u8; 4] = [0, 2, 6, 8];

const NUMERALS: [u8; 10] = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F];
const DASH: u8 = 0x40;
const POINT: u8 = 0x80;

/// The power of ten for each count of decimals.
const SCALES: [u8; 3] = [1, 10, 100];

/// The strokes of each digit, from the left.
pub type Digits = [u8; 4];

/// The backpack, and what it is known to show.
pub struct Display<I> {
    pub i2c: I,
    /// `None` until the chip is set up, and again after a bus error.
    pub sent: Option<Digits>,
}

impl<I: I2c> Display<I> {
    /// Takes the bus. The first [`show`](Self::show) sets the chip up.
    pub fn new(i2c: I) -> Self {
        Self { i2c, sent: None }
    }

    /// Shows `value` with as many decimals as fit, or dashes if it cannot be shown.
    pub fn show(&mut self, value: f32) -> Result<(), I::Error> {
        let digits = render(value);
        // Taken, so that an early return leaves the chip's state unknown.
        let sent = self.sent.take();
        if sent.is_none() {
            self.i2c.write(ADDRESS, &[OSCILLATOR_ON])?;
            self.i2c.write(ADDRESS, &[FULL_BRIGHTNESS])?;
            self.i2c.write(ADDRESS, &CLEAR_RAM)?;
        }
        let old = sent.unwrap_or_default();
        for i in 0..POINTERS.len() {
            if digits[i] != old[i] {
                self.i2c.write(ADDRESS, &[POINTERS[i], digits[i]])?;
            }
        }
        // Last, because RAM is random at power-on.
        if sent.is_none() {
            self.i2c.write(ADDRESS, &[DISPLAY_ON])?;
        }
        self.sent = Some(digits);
        Ok(())
    }
}

pub fn render(value: f32) -> Digits {
    let negative = value.is_sign_negative();
    let limit = if negative { 1_000 } else { 10_000 };
    for decimals in (0..SCALES.len()).rev() {
        let number = round(value, SCALES[decimals].into());
        if number < limit {
            return spell(number, decimals, negative && number != 0);
        }
    }
    [DASH; 4]
}

/// The exact magnitude of `value * scale` to the nearest integer, ties to even.
///
/// A `scale` of at most 100 keeps the product of a 24-bit mantissa below 2³¹.
fn round(value: f32, scale: u32) -> u32 {
    let bits = value.to_bits();
    let scaled = (bits & 0x7F_FFFF | 0x80_0000) * scale;
    match 150 - (bits >> 23 & 0xFF) as i32 {
        // 2²³ and up, infinity and NaN.
        ..=0 => u32::MAX,
        shift @ 1..32 => {
            let odd = scaled >> shift & 1;
            (scaled + (1 << (shift - 1)) - 1 + odd) >> shift
        }
        // Below a half, which covers zero and the subnormals with their missing leading bit.
        32.. => 0,
    }
}

fn spell(mut number: u32, decimals: usize, minus: bool) -> Digits {
    let mut digits = [0; 4];
    for place in 0..4 {
        let digit = &mut digits[3 - place];
        if number == 0 && place > decimals {
            *digit = if minus { DASH } else { 0 };
            break;
        }
        // A Cortex-M0 cannot divide. This is `number / 10` for anything that fits four digits.
        let rest = (number * 6554) >> 16;
        // Always in range, but the compiler cannot tell and indexing would link a panic.
        *digit = *NUMERALS.get((number - rest * 10) as usize).unwrap_or(&0);
        number = rest;
    }
    if decimals > 0 {
        digits[3 - decimals] |= POINT;
    }
    digits
}
