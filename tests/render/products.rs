//! What real products show: units, hexadecimal, words for faults, and text that holds a number.

use std::fmt::Write;

use ht_render::Fit::{self, LostCharacters, NotANumber, Overflowed, Shown};
use ht_render::Fixed;
use ht_sim::View;

use crate::shipped::{adafruit_7seg, cnkd0302};

ht_layout_macros::panel!(mod products = "tests/render/layouts/products.toml");

/// A readout's name starts with that of its field.
macro_rules! cases {
    ($($name:ident: $set:ident($value:expr) => $reads:literal, $fit:ident;)*) => {$(
        #[test]
        fn $name() {
            let mut frame = products::Frame::new();
            let fit = frame.$set($value);
            let field = stringify!($set).split('_').nth(1).unwrap();
            assert_eq!((View::of(&frame).text(field).as_str(), fit), ($reads, $fit));
        }
    )*};
}

cases! {
    unit_follows_the_number: set_four_degrees(23.5) => "23.5°", Shown;
    zero_before_a_unit_has_no_sign: set_four_degrees(-0.04) => " 0.0°", Shown;
    unit_costs_a_decimal: set_four_degrees(-10.5) => "-10°", Shown;
    unit_stays_with_dashes: set_four_degrees(1000) => "---°", Overflowed;
    prefix_and_suffix: set_eight_celsius(-20.7) => "t -20.7°C", Shown;
    integer_in_tenths: set_four_tenths(235_i16) => " 23.5", Shown;
    fixed_last_zero: set_four_tens(1236) => "1240", Shown;
    hexadecimal: set_four_hex(48879) => "bEEF", Shown;
    hexadecimal_with_zeros: set_four_address(47) => "002F", Shown;
    hexadecimal_overflows: set_four_hex(74565) => "----", Overflowed;
    hexadecimal_may_be_missing: set_four_hex(None::<u16>) => "----", NotANumber;
    binary: set_eight_binary(5) => "     101", Shown;
    groups_of_three: set_eight_grouped(1_234_567) => " 1.234.567", Shown;
    to_the_left: set_four_left(12) => "12  ", Shown;
    to_the_left_overflows: set_four_left(12345) => "----", Overflowed;
    too_high: set_four_words(12000) => "  Hi", Overflowed;
    too_low: set_four_words(-1200) => "  Lo", Overflowed;
    at_a_limit: set_four_limited(125.0) => "125.0", Shown;
    above_a_limit: set_four_limited(125.1) => "  Hi", Overflowed;
    below_a_limit_with_no_word: set_four_limited(-40.1) => "----", Overflowed;
    none_is_missing: set_four_sensor(None::<f32>) => " --.-", NotANumber;
    nan_is_missing: set_four_sensor(f32::NAN) => " --.-", NotANumber;
    sixteenths_of_a_degree: set_four_sensor(Some(Fixed::new(-162, 4))) => "-10.1", Shown;
    set_drops_the_tail: set_four("12345") => "1234", LostCharacters;
}

#[test]
fn a_time_under_one_unit_keeps_its_sign() {
    for (seconds, reads) in [(-30, "-0:30"), (-90, "-1:30"), (30, " 0:30"), (0, " 0:00")] {
        let mut frame = adafruit_7seg::Frame::new();
        assert_eq!(frame.set_time([seconds / 60, seconds % 60]), Shown);
        assert_eq!(View::of(&frame).text("main"), reads);
    }
}

#[test]
fn write_dashes_only_a_number_that_it_cuts() {
    let mut frame = products::Frame::new();
    for (word, number, reads) in [("", 12345, "----"), ("E ", 123, "E --"), ("HELLO ", 1, "HELL")] {
        let mut four = frame.four_mut();
        write!(four, "{word}{number}").unwrap();
        assert_eq!(four.fit(), Fit::LostCharacters);
        assert_eq!(View::of(&frame).text("four"), reads);
    }
    write!(frame.eight_mut(), "{:E}", 1.234_567_8e-14).unwrap();
    assert_eq!(View::of(&frame).text("eight"), "--------");
}

#[test]
fn text_on_a_half_digit_is_no_other_number() {
    for text in ["-12.5", "212.5"] {
        let mut frame = cnkd0302::Frame::new();
        assert_eq!(frame.set_top(text), LostCharacters);
        assert_eq!(View::of(&frame).text("top"), " ---");
    }
}
