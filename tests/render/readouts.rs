//! Generated readouts against the oracle and against `format!`, on frames full of noise.

use fastrand::Rng;

use crate::oracle::{Oracle, RamChange};
use crate::sample::{self, Sample, typed};
use crate::shipped::*;
use crate::{numbers, odd};

const SAMPLES: usize = 1000;

fn name(setter: &str) -> &str {
    setter.strip_prefix("set_").unwrap()
}

macro_rules! numbers {
    ($($test:ident on $panel:ident: $($set:ident)*;)*) => {$(
        #[test]
        fn $test() {
            let (panel, mut rng) = ($panel::panel(), Rng::with_seed(1));
            $(
                let oracle = Oracle::new(&panel, name(stringify!($set)));
                let noise: [_; 8] = std::array::from_fn(|_| $panel::noise(&mut rng));
                for before in noise.iter().cycle().take(SAMPLES) {
                    let (sample, mut frame) = (Sample::any(&mut rng), before.clone());
                    let fit = typed!(sample, |value| frame.$set(value));
                    let (before, after) = (before.as_bytes(), frame.as_bytes());
                    oracle.check_number(Some(sample), &RamChange { before, after, fit });
                }
            )*
        }
    )*};
}

numbers! {
    four_digits on numbers: set_four_whole set_four_hundredths set_four_thousandths set_four_fixed
        set_four_cut set_four_clamp set_four_roll set_four_zeros;
    eight_digits on numbers: set_eight_whole set_eight_hundredths set_eight_fine set_eight_cut
        set_eight_roll set_nine_hundredths;
    twelve_digits on numbers: set_twelve_hundredths set_twelve_cut set_twelve_roll;
    own_minus on numbers: set_signed_clamp set_signed_roll;
    half_digit on numbers: set_half_clamp set_half_roll;
    ranges on numbers: set_four_ranges set_eight_ranges set_twelve_ranges;

    meter on sms1706: set_kwh set_total set_watts;
    thermometer on cnkd0302: set_celsius set_humidity;
    tied_strokes on casio_f91w: set_value set_date;
    point_within_a_colon on lcd4deg: set_value;
    sixteen_segments on dm8ba10: set_value;
    strokes_in_many_bytes on dashboard: set_speed;
    own_plus_and_a_turned_view on odd: set_volts set_upside_down;
}

macro_rules! patterns {
    ($($test:ident on $panel:ident: $set:ident;)*) => {$(
        #[test]
        fn $test() {
            let (panel, mut rng) = ($panel::panel(), Rng::with_seed(2));
            let oracle = Oracle::new(&panel, name(stringify!($set)));
            for _ in 0..SAMPLES / 4 {
                let before = $panel::noise(&mut rng);
                let values = std::array::from_fn(|_| match rng.u8(..4) {
                    0 => sample::integer(&mut rng),
                    _ => rng.i128(-12..=104),
                });
                patterns!(before, values, $set, oracle, u8 i32 u32 i64 u64);
            }
        }
    )*};
    ($before:ident, $values:ident, $set:ident, $oracle:ident, $($integer:ident)*) => {$(
        let (values, mut frame) = ($values.map(|value| value as $integer), $before.clone());
        let fit = frame.$set(values);
        let outcome = RamChange { before: $before.as_bytes(), after: frame.as_bytes(), fit };
        $oracle.check_pattern(&values.map(i128::from), &outcome);
    )*};
}

patterns! {
    pattern_of_two_groups on numbers: set_four_time;
    pattern_with_text on numbers: set_eight_date;
    pattern_with_a_group_of_ten on numbers: set_twelve_serial;
    pattern_on_tied_strokes on casio_f91w: set_clock;
    pattern_with_a_colon on lcd4deg: set_time;
    pattern_with_an_own_minus on odd: set_countdown;
}

/// What `format!` prints with the most decimals, up to two, that fit.
fn formatted(value: impl std::fmt::Display, digits: usize) -> String {
    let candidates = (0..=2).rev().map(|decimals| {
        let text = format!("{value:.decimals$}");
        let zero = text.chars().all(|character| "-0.".contains(character));
        let width = digits + usize::from(decimals > 0);
        (format!("{:>width$}", if zero { text.replace('-', "") } else { text }), width)
    });
    let mut fitting = candidates.filter(|(text, width)| text.len() == *width);
    let number = fitting.find(|(text, _)| !text.contains(char::is_alphabetic));
    number.map_or("-".repeat(digits), |(text, _)| text)
}

#[test]
fn digits_on_the_glass_are_those_of_format() {
    let ((mut display, bench), mut rng) = (numbers::connect(), Rng::with_seed(3));
    macro_rules! compare {
        ($value:expr) => {
            let value = $value;
            let frame = display.frame_mut();
            frame.set_four_hundredths(value);
            frame.set_eight_hundredths(value);
            frame.set_twelve_hundredths(value);
            display.flush().unwrap();
            let view = bench.view();
            for (field, digits) in [("four", 4), ("eight", 8), ("twelve", 12)] {
                assert_eq!(view.text(field), formatted(value, digits), "{value:?}");
            }
        };
    }
    for _ in 0..SAMPLES / 4 {
        compare!(sample::single(&mut rng));
        compare!(sample::double(&mut rng));
    }
}
