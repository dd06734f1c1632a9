//! The SMS1706 glass on an HT16C22: three readouts, two fields of text and a status line.
//!
//! This file needs only embedded-hal, so that `measure`'s tests can compile it for the host.

use embedded_hal::i2c::I2c;

pub const ADDRESS: u8 = 0x3F;
/// The oscillator on with the glass dark, the internal voltage, and no blinking.
pub const SET_UP: [u8; 3] = [0x88, 0x70, 0xC0];
pub const DISPLAY_ON: u8 = 0x8C;
pub const RAM_BYTES: usize = 22;
/// The most unchanged bytes that are cheaper to send again than a second transfer is.
pub const GAP: usize = 2;

/// The strokes `a` to `g` of each character, on bits 0 to 6.
#[rustfmt::skip]
const SHAPES: [(u8, u8); 25] = [
    (b'0', 0x3F), (b'1', 0x06), (b'2', 0x5B), (b'3', 0x4F), (b'4', 0x66),
    (b'5', 0x6D), (b'6', 0x7D), (b'7', 0x07), (b'8', 0x7F), (b'9', 0x6F),
    (b'-', 0x40), (b'A', 0x77), (b'b', 0x7C), (b'C', 0x39), (b'd', 0x5E),
    (b'E', 0x79), (b'F', 0x71), (b'H', 0x76), (b'L', 0x38), (b'n', 0x54),
    (b'o', 0x5C), (b'P', 0x73), (b'r', 0x50), (b't', 0x78), (b'U', 0x3E),
];

/// The RAM bits of each character from `-` to `t`.
struct Font([u8; 72]);

impl Font {
    /// For digits that have the strokes `a` to `g` on these bits.
    const fn wired(bits: [u8; 7]) -> Self {
        let (mut font, mut i) = ([0; 72], 0);
        while i < SHAPES.len() * 7 {
            let ((character, shape), stroke) = (SHAPES[i / 7], i % 7);
            font[(character - b'-') as usize] |= (shape >> stroke & 1) << bits[stroke];
            i += 1;
        }
        Self(font)
    }

    fn glyph(&self, character: u8) -> u8 {
        *self.0.get(usize::from(character).wrapping_sub(b'-'.into())).unwrap_or(&0)
    }
}

static MAIN_FONT: Font = Font::wired([0, 1, 2, 7, 6, 4, 5]);
static CODE_FONT: Font = Font::wired([3, 2, 1, 4, 5, 7, 6]);
const MAIN_DASH: u8 = 0x20;
const MAIN_POINT: u8 = 0x08;
const CODE_POINT: u8 = 0x01;
const BATTERY: u8 = 0x08;
const PHASE_L1: u8 = 0x80;
/// The bits of byte 0 for each strength of signal.
const SIGNAL: [u8; 6] = [0x00, 0x10, 0x11, 0x13, 0x17, 0x1F];

/// The bits of a unit in bytes 5 and 6.
type Unit = [u8; 2];
const NO_UNIT: Unit = [0, 0];
const VOLT: Unit = [0x20, 0];
const WATT: Unit = [0x60, 0];
const KILOWATT: Unit = [0x68, 0];
const MEGAWATT: Unit = [0xE0, 0];
const KILOWATT_HOUR: Unit = [0x68, 0x04];

/// The main field's glyphs with their points, from the left.
type Row = [u8; 8];

/// The meter's glass, and what its chip is known to hold.
pub struct Meter<I> {
    pub i2c: I,
    pub ram: [u8; RAM_BYTES],
    pub sent: [u8; RAM_BYTES],
    /// False until the chip is set up, and again after a bus error.
    pub known: bool,
}

impl<I: I2c> Meter<I> {
    /// Takes the bus. The first [`flush`](Self::flush) sets the chip up.
    pub fn new(i2c: I) -> Self {
        Self { i2c, ram: [0; RAM_BYTES], sent: [0; RAM_BYTES], known: false }
    }

    /// Shows kWh at two decimals, truncated, with leading zeros and rolling over.
    pub fn set_total(&mut self, watt_hours: u32) {
        let mut row = [0; 8];
        spell(&mut row, divide_by_ten(watt_hours).0, 8, false);
        row[5] |= MAIN_POINT;
        self.paint(&row, KILOWATT_HOUR);
    }

    /// Shows one decimal if that fits, or else none, or else dashes.
    pub fn set_volts(&mut self, volts: f32) {
        let negative = volts.is_sign_negative();
        let limit = if negative { 10_000_000 } else { 100_000_000 };
        let (mut number, mut decimals) = (round(volts, 10), 1);
        if number >= limit {
            (number, decimals) = (round(volts, 1), 0);
        }
        if number < limit {
            self.set_number(number, decimals, negative, VOLT);
        } else {
            self.paint(&[MAIN_DASH; 8], VOLT);
        }
    }

    /// Shows W, kW at two decimals or MW at three. Every `i32` fits.
    pub fn set_watts(&mut self, watts: i32) {
        let magnitude = watts.unsigned_abs();
        let (number, decimals, unit) = match magnitude {
            ..1_000 => (magnitude, 0, WATT),
            1_000..999_995 => (drop_digits(magnitude, 1), 2, KILOWATT),
            999_995.. => (drop_digits(magnitude, 3), 3, MEGAWATT),
        };
        self.set_number(number, decimals, watts < 0, unit);
    }

    /// Shows ASCII on the eight large digits, of which the fifth to the seventh have points.
    pub fn set_main(&mut self, text: &str) {
        let (mut row, mut used) = ([0; 8], 0);
        for character in text.bytes() {
            if character == b'.' && (5..8).contains(&used) {
                row[used - 1] |= MAIN_POINT;
            } else if used < row.len() {
                row[used] = MAIN_FONT.glyph(character);
                used += 1;
            }
        }
        self.paint(&row, NO_UNIT);
    }

    /// Shows ASCII on the five small digits, bytes 15 down to 11. All but the last have points.
    pub fn set_code(&mut self, text: &str) {
        let mut characters = text.as_bytes();
        for byte in self.ram[11..16].iter_mut().rev() {
            (*byte, characters) = match characters {
                [first, b'.', rest @ ..] => (CODE_FONT.glyph(*first) | CODE_POINT, rest),
                [first, rest @ ..] => (CODE_FONT.glyph(*first), rest),
                [] => (0, characters),
            };
        }
        // There, the bit is an icon that this meter never lights.
        self.ram[11] &= !CODE_POINT;
    }

    /// Shows up to five steps of signal, the battery and the first phase.
    pub fn set_status(&mut self, signal: u32, battery: bool, l1: bool) {
        self.ram[0] = SIGNAL[signal.min(5) as usize] | if l1 { PHASE_L1 } else { 0 };
        self.ram[19] = self.ram[19] & !BATTERY | if battery { BATTERY } else { 0 };
    }

    /// Sends the runs of RAM that have changed, or everything if the chip's state is unknown.
    pub fn flush(&mut self) -> Result<(), I::Error> {
        // Taken, so that an early return leaves the chip's state unknown.
        let known = core::mem::take(&mut self.known);
        if !known {
            for command in &SET_UP {
                self.i2c.write(ADDRESS, core::slice::from_ref(command))?;
            }
            for at in 0..RAM_BYTES {
                self.sent[at] = !self.ram[at];
            }
        }
        // Byte `at` goes at `at + 1`, which leaves room before any run for its pointer.
        let mut packet = [0; RAM_BYTES + 1];
        let mut at = 0;
        while at < RAM_BYTES {
            if self.ram[at] == self.sent[at] {
                at += 1;
                continue;
            }
            let (first, mut end) = (at, at);
            packet[first] = first as u8;
            while at < RAM_BYTES && at <= end + GAP {
                let byte = self.ram[at];
                packet[at + 1] = byte;
                if core::mem::replace(&mut self.sent[at], byte) != byte {
                    end = at + 1;
                }
                at += 1;
            }
            // Always in range, but the compiler cannot tell and indexing would link a panic.
            self.i2c.write(ADDRESS, packet.get(first..end + 1).unwrap_or(&[]))?;
        }
        // Last, because RAM is random at power-on.
        if !known {
            self.i2c.write(ADDRESS, &[DISPLAY_ON])?;
        }
        self.known = true;
        Ok(())
    }

    /// Shows a number that fits, with at most three decimals.
    fn set_number(&mut self, number: u32, decimals: usize, negative: bool, unit: Unit) {
        let mut row = [0; 8];
        spell(&mut row, number, decimals + 1, negative && number != 0);
        if let 1..=3 = decimals {
            row[7 - decimals] |= MAIN_POINT;
        }
        self.paint(&row, unit);
    }

    // Out of line, or `opt-level = 3` copies it into every caller.
    #[inline(never)]
    fn paint(&mut self, row: &Row, unit: Unit) {
        let ram = &mut self.ram;
        // The left four digits have a byte each.
        [ram[19], ram[18], ram[17], ram[16]] = [row[0] | ram[19] & BATTERY, row[1], row[2], row[3]];
        // The right four each lie across two bytes.
        let right = u32::from_le_bytes([row[4], row[5], row[6], row[7]]);
        let (low, high) = (right & 0x0F0F_0F0F, right & 0xF0F0_F0F0);
        [ram[1], ram[2], ram[3], ram[4]] = (low << 8 | high).to_le_bytes();
        [ram[5], ram[6]] = [row[7] & 0x0F | unit[0], unit[1]];
    }
}

/// Writes the low digits of `number` on a blank row, and at least `least` of them.
fn spell(row: &mut Row, mut number: u32, least: usize, minus: bool) {
    let mut place = 0;
    while (number != 0 || place < least)
        && let Some(glyph) = row.get_mut(7_usize.wrapping_sub(place))
    {
        let (rest, digit) = divide_by_ten(number);
        (*glyph, number, place) = (MAIN_FONT.glyph(b'0' + digit as u8), rest, place + 1);
    }
    if minus && let Some(glyph) = row.get_mut(7_usize.wrapping_sub(place)) {
        *glyph = MAIN_DASH;
    }
}

/// The quotient and remainder. A Cortex-M0 cannot divide, so this multiplies by 0.8 in shifts.
// Out of line, or `opt-level = 3` copies it for every digit.
#[inline(never)]
fn divide_by_ten(number: u32) -> (u32, u32) {
    let mut estimate = (number >> 1) + (number >> 2);
    estimate += estimate >> 4;
    estimate += estimate >> 8;
    estimate += estimate >> 16;
    let quotient = estimate >> 3;
    match number - quotient * 10 {
        rest @ ..10 => (quotient, rest),
        rest => (quotient + 1, rest - 10),
    }
}

/// `number` without its last digits, to the nearest, ties to even.
fn drop_digits(mut number: u32, count: u32) -> u32 {
    let (mut last, mut below) = (0, 0);
    for _ in 0..count {
        below |= last;
        (number, last) = divide_by_ten(number);
    }
    number + u32::from(last > 5 || last == 5 && below | number & 1 != 0)
}

/// The exact magnitude of `value * scale` to the nearest integer, ties to even, for a `scale` of
/// at most 10. What is far too large for the glass, or no number, gives `u32::MAX`.
fn round(value: f32, scale: u32) -> u32 {
    let bits = value.to_bits();
    let scaled = (bits & 0x7F_FFFF | 0x80_0000) * scale;
    match 150 - (bits >> 23 & 0xFF) as i32 {
        ..-4 => u32::MAX,
        shift @ -4..=0 => scaled << -shift,
        shift @ 1..32 => (scaled + (1 << (shift - 1)) - 1 + (scaled >> shift & 1)) >> shift,
        32.. => 0,
    }
}
