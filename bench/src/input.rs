//! What a firmware is given for each update: mostly the readings 12.34, 12.35 and so on to 13.33,
//! in each type that a display takes.
//!
//! They are worked out at build time because a running sum would link soft-float addition, which
//! a contender that needs it would then get for nothing.

/// How many updates a firmware makes.
pub const UPDATES: usize = 100;

const FIRST: usize = 1234;

/// One value for each update.
pub type Table<T> = [T; UPDATES];

/// `array::from_fn`, which is not yet `const`, over the readings in hundredths.
macro_rules! table {
    (|$hundredths:ident| $value:expr) => {{
        let mut $hundredths = FIRST;
        let mut table = [$value; UPDATES];
        while $hundredths < FIRST + UPDATES {
            table[$hundredths - FIRST] = $value;
            $hundredths += 1;
        }
        table
    }};
}

/// The nearest `f32` to each reading.
pub static F32: Table<f32> = table!(|n| n as f32 / 100.0);

/// The nearest `f64` to each reading.
pub static F64: Table<f64> = table!(|n| n as f64 / 100.0);

/// Each reading in hundredths.
pub static I64: Table<i64> = table!(|n| n as i64);

/// Each reading in hundredths.
pub static I16: Table<i16> = table!(|n| n as i16);

/// The number of each update, from 0, for a product to make its values of.
pub static COUNT: Table<u32> = table!(|n| (n - FIRST) as u32);

/// Each reading as text.
pub static TEXT: Table<&str> = table!(|n| text(ASCII[n - FIRST].split_at(6).1));

/// Each reading in a line that takes ten digits, as `LEVEL 12.34` does.
pub static LINE: Table<&str> = table!(|n| text(&ASCII[n - FIRST]));

/// A text to scroll through ten digits.
pub static TICKER: &str = "LEVEL 12.34 LIMIT 56.78 PEAK 90.12";

/// What ten digits show of [`TICKER`] at each step of a loop.
pub static WINDOW: Table<&str> = table!(|n| window(n - FIRST));

static ASCII: Table<[u8; 11]> = table!(|n| {
    let mut line = *b"LEVEL 00.00";
    (line[6], line[7]) = (digit(n / 1000), digit(n / 100));
    (line[9], line[10]) = (digit(n / 10), digit(n));
    line
});

const fn window(step: usize) -> &'static str {
    let last = ticker_offset(usize::MAX).1 - 10;
    let first = step % (last + 1);
    TICKER.split_at(ticker_offset(first + 10).0).0.split_at(ticker_offset(first).0).1
}

/// The bytes and the digits of [`TICKER`] that come before a digit. A point takes no digit.
const fn ticker_offset(digit: usize) -> (usize, usize) {
    let (ticker, mut bytes, mut digits) = (TICKER.as_bytes(), 0, 0);
    while bytes < ticker.len() && (digits < digit || ticker[bytes] == b'.') {
        digits += (ticker[bytes] != b'.') as usize;
        bytes += 1;
    }
    (bytes, digits)
}

const fn digit(n: usize) -> u8 {
    b'0' + (n % 10) as u8
}

const fn text(ascii: &[u8]) -> &str {
    match str::from_utf8(ascii) {
        Ok(text) => text,
        Err(_) => panic!("a reading is not ASCII"),
    }
}
