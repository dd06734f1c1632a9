//! Values of every type, crowded around the places where a display goes wrong.

use fastrand::Rng;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Sample {
    F32(f32),
    F64(f64),
    Decimal(i64, u8),
    Fixed(i32, u8),
    U8(u8),
    U16(u16),
    U32(u32),
    U64(u64),
    Usize(usize),
    I8(i8),
    I16(i16),
    I32(i32),
    I64(i64),
    Isize(isize),
}

/// Evaluates `$body` with `$value` in the sample's own type.
macro_rules! typed {
    ($sample:expr, |$value:ident| $body:expr) => {
        typed!($sample, $value, $body, F32 F64 U8 U16 U32 U64 Usize I8 I16 I32 I64 Isize)
    };
    ($sample:expr, $value:ident, $body:expr, $($variant:ident)*) => {
        match $sample {
            $(crate::sample::Sample::$variant($value) => $body,)*
            crate::sample::Sample::Decimal(units, decimals) => {
                let $value = ht_render::Decimal::new(units, decimals);
                $body
            }
            crate::sample::Sample::Fixed(raw, bits) => {
                let $value = ht_render::Fixed::new(raw, bits);
                $body
            }
        }
    };
}

pub(crate) use typed;

impl Sample {
    pub(crate) fn any(rng: &mut Rng) -> Self {
        match rng.u8(..9) {
            0..=2 => Self::F32(single(rng)),
            3 | 4 => Self::F64(double(rng)),
            5 => {
                let decimals = if rng.u8(..16) == 0 { rng.u8(..) } else { rng.u8(..12) };
                Self::Decimal(integer(rng) as i64, decimals)
            }
            6 => {
                let bits = if rng.u8(..8) == 0 { rng.u8(..) } else { rng.u8(..36) };
                Self::Fixed(integer(rng) as i32, bits)
            }
            _ => Self::whole(rng),
        }
    }

    pub(crate) fn whole(rng: &mut Rng) -> Self {
        let number = integer(rng);
        let all = [
            Self::U8(number as u8),
            Self::U16(number as u16),
            Self::U32(number as u32),
            Self::U64(number as u64),
            Self::Usize(number as usize),
            Self::I8(number as i8),
            Self::I16(number as i16),
            Self::I32(number as i32),
            Self::I64(number as i64),
            Self::Isize(number as isize),
        ];
        rng.choice(all).unwrap()
    }

    /// At `units` × 10^`tens`, or as little beside it as its type allows.
    pub(crate) fn near(rng: &mut Rng, units: i64, tens: i32) -> Self {
        let text = format!("{units}e{tens}");
        let (single, double): (f32, f64) = (text.parse().unwrap(), text.parse().unwrap());
        let (step, bits, decimals) = (rng.i32(-1..=1), rng.u8(..24), rng.u8(..12));
        let scaled = |factor: f64| ((double * factor).round() as i64).saturating_add(step.into());
        match rng.u8(..5) {
            0 => Self::F32(rng.choice([single.next_down(), single, single.next_up()]).unwrap()),
            1 => Self::F64(rng.choice([double.next_down(), double, double.next_up()]).unwrap()),
            2 => Self::Decimal(scaled(10_f64.powi(decimals.into())), decimals),
            3 => Self::Fixed(scaled(2_f64.powi(bits.into())) as i32, bits),
            _ => Self::I64(scaled(1.0)),
        }
    }
}

/// Runs of nines and zeros make carries, and a last 5 makes ties.
fn digits(rng: &mut Rng) -> String {
    let longest = if rng.bool() { 6 } else { 19 };
    let alphabet = *rng.choice(&["0123456789", "0123456789", "9", "0", "099", "049"]).unwrap();
    let mut digits = String::from(rng.choice(['1', '2', '9', '9', '0', '4', '7']).unwrap());
    digits.extend(
        (0..rng.usize(..longest))
            .map(|_| rng.choice(alphabet.as_bytes()).map_or('0', |&d| d as char)),
    );
    let last = rng.digit(10);
    digits.extend(rng.choice([None, Some('5'), Some(last)]).unwrap());
    digits
}

pub(crate) fn integer(rng: &mut Rng) -> i128 {
    let magnitude = match rng.u8(..8) {
        0 => (1 << rng.choice([7, 8, 15, 16, 24, 28, 31, 32, 63, 64]).unwrap()) + rng.i128(-2..=2),
        1 => (rng.u64(..) >> rng.u32(..64)).into(),
        _ => digits(rng).parse().unwrap(),
    };
    if rng.u8(..3) == 0 { -magnitude } else { magnitude }
}

macro_rules! floats {
    ($name:ident: $float:ident, $bits:ident) => {
        pub(crate) fn $name(rng: &mut Rng) -> $float {
            let special = [0.0, $float::NAN, $float::INFINITY, $float::MAX, $float::MIN_POSITIVE];
            let near: $float = match rng.u8(..32) {
                0 => rng.choice(special).unwrap(),
                1 => $float::from_bits(rng.$bits(..)),
                // Ties that the float holds exactly.
                2..=6 => (rng.u32(..) >> rng.u32(..32)) as $float / (1 << rng.u8(..11)) as $float,
                7..=9 => $float::powi(2.0, rng.i32(-12..70)),
                10..=15 => format!("0.{}e{}", digits(rng), rng.i32(-12..24)).parse().unwrap(),
                _ => format!("{}e{}", digits(rng), rng.i32(-6..2)).parse().unwrap(),
            };
            let value = rng.choice([near, near, near.next_up(), near.next_down()]).unwrap();
            if rng.u8(..3) == 0 { -value } else { value }
        }
    };
}

floats!(single: f32, u32);
floats!(double: f64, u64);

/// Rich in marks, and now and then far longer than any field.
pub(crate) fn text(rng: &mut Rng) -> String {
    let length = if rng.u8(..16) == 0 { 300 } else { rng.usize(..14) };
    let character = |_| match rng.u8(..8) {
        0 => rng.char(..),
        1 | 2 => rng.char(' '..='~'),
        3 | 4 => rng.choice(['.', '.', ':', '°', ' ']).unwrap(),
        _ => rng.digit(10),
    };
    (0..length).map(character).collect()
}

/// Pieces of numbers among a few letters, so that each rule for numbers in text comes into play.
pub(crate) fn numeric_text(rng: &mut Rng, digits: usize) -> String {
    let start = rng.choice(["", "", "", "-", "-", "+", " -", "-.", "."]).unwrap();
    let count = rng.usize(..digits + 3);
    let piece = |_| match rng.u8(..12) {
        0..=4 => rng.digit(10).to_string(),
        5 => "1".into(),
        6 | 7 => rng.choice([".", ".", ":", ",", "°"]).unwrap().into(),
        8 => rng.choice(["-", "+", " ", " "]).unwrap().into(),
        9 => rng.choice(["e", "E", "e-", "E+", " .", "-."]).unwrap().into(),
        10 => rng.choice(["H", "b", "B", "m", "M", "ж", "Ж", "度", "'", "_"]).unwrap().into(),
        _ => rng.u8(..).to_string(),
    };
    start.to_owned() + &String::from_iter((0..count).map(piece))
}
