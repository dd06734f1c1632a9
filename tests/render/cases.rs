//! Numbers that displays often get wrong, read back from a virtual chip.

use ht_render::{Decimal, Fit};

use crate::{numbers, shipped};

/// A readout's name starts with that of its field.
macro_rules! cases {
    ($($name:ident: $show:ident($value:expr) => $reads:literal, $fit:ident;)*) => {$(
        #[test]
        fn $name() {
            let (mut display, bench) = numbers::connect();
            let fit = display.$show($value).unwrap();
            let field = stringify!($show).split('_').nth(1).unwrap();
            assert_eq!((bench.view().text(field).as_str(), fit), ($reads, Fit::$fit));
        }
    )*};
}

cases! {
    ordinary_reading: show_four_hundredths(12.34_f32) => "12.34", Shown;
    float_just_under_its_decimal: show_four_hundredths(48.1_f32) => "48.10", Shown;
    carry_through_a_nine: show_four_hundredths(48.096_f32) => "48.10", Shown;
    carry_costs_a_decimal: show_four_hundredths(99.996_f32) => "100.0", Shown;
    carry_with_no_decimal_to_give: show_four_fixed(99.996_f32) => "----", Overflowed;
    rounds_once_only: show_four_hundredths(1234.46_f64) => "1234", Shown;
    drops_a_decimal_before_overflowing: show_six_thousandths(2345.67_f32) => "2345.67", Shown;
    zeros_after_the_point: show_four_hundredths(0.05_f32) => " 0.05", Shown;
    zero_has_all_decimals: show_four_hundredths(0_f32) => " 0.00", Shown;
    negative_below_one: show_four_tenths(-0.5_f32) => " -0.5", Shown;
    zero_is_never_negative: show_four_tenths(-0.04_f32) => "  0.0", Shown;
    sign_takes_a_blank_digit: show_four_tenths(-1_f32) => " -1.0", Shown;
    sign_costs_a_decimal: show_four_thousandths(-0.125_f32) => "-0.12", Shown;
    nan: show_four_tenths(f32::NAN) => "----", NotANumber;
    infinity: show_four_tenths(f32::INFINITY) => "----", Overflowed;
    clamp_keeps_the_sign: show_four_clamp(f32::NEG_INFINITY) => "-999", Overflowed;
    subnormal: show_four_thousandths(1e-40_f32) => "0.000", Shown;
    far_beyond_64_bits: show_four_tenths(1e300_f64) => "----", Overflowed;
    sign_leads_the_zeros: show_four_zeros(-6) => "-006", Shown;
    one_digit_too_many: show_four_whole(12_345) => "----", Overflowed;
    no_room_for_the_sign: show_four_whole(-1_000) => "----", Overflowed;
    integer_gains_decimals: show_four_hundredths(7) => " 7.00", Shown;
    integer_too_fine_for_f32: show_eight_whole(16_777_217) => "16777217", Shown;
    lowest_i64: show_eight_whole(i64::MIN) => "--------", Overflowed;
    decimal_too_fine_for_f32: show_eight_hundredths(Decimal::new(99_999_999, 2)) => "999999.99", Shown;
    odometer: show_eight_roll(Decimal::new(100_000_005, 2)) => "000000.05", Overflowed;
    truncation_trusts_the_literal: show_four_cut(0.29_f32) => " 0.29", Shown;
    truncation_never_rounds_up: show_four_cut(0.299_f32) => " 0.29", Shown;
    truncated_to_an_unsigned_zero: show_four_cut(Decimal::new(-9, 3)) => " 0.00", Shown;
}

cases! {
    tie_rounds_down_to_even: show_four_whole(2.5_f32) => "   2", Shown;
    tie_rounds_up_to_even: show_four_whole(Decimal::new(35, 1)) => "   4", Shown;
    own_minus_leaves_every_digit: show_signed_clamp(-12.34_f32) => "-12.34", Shown;
    own_minus_clamps_on_every_digit: show_signed_clamp(i64::MIN) => "-9999", Overflowed;
    negative_never_rolls_over: show_four_roll(-100) => "----", Overflowed;
    infinity_never_rolls_over: show_four_roll(f64::INFINITY) => "----", Overflowed;
    nan_never_clamps: show_four_clamp(f64::NAN) => "----", NotANumber;
    missing_point_is_skipped: show_half_clamp(2.346_f32) => "  2.3", Shown;
    half_digit_clamps_at_one: show_half_clamp(2000) => "1999", Overflowed;
    half_digit_is_not_padded: show_half_roll(1.5_f32) => " 01.5", Shown;
    padded_sign_passes_a_half_digit: show_half_roll(-1.5_f32) => " -1.5", Shown;
    range_inherits_from_the_readout: show_eight_ranges(1500.019_f64) => "  150.001", Shown;
    range_from_zero_scales_all: show_twelve_ranges(0.05_f64) => "        50.00", Shown;
    pattern_hides_leading_zeros: show_four_time([9, 5]) => " 9.05", Shown;
    pattern_shows_a_sign: show_four_time([-9, 5]) => "-9.05", Shown;
    pattern_overflows_as_a_whole: show_four_time([9, 100]) => "----", Overflowed;
    pattern_with_text: show_eight_date([987, 3, 0]) => " 987-030", Shown;
}

#[test]
fn a_half_digit_holds_a_one_and_no_sign() {
    let (mut display, bench) = shipped::cnkd0302::connect();
    for (celsius, reads, fit) in [
        (199.9, "199.9", Fit::Shown),
        (200.0, " ---", Fit::Overflowed),
        (-12.5, " ---", Fit::Overflowed),
        (-2.5, " -2.5", Fit::Shown),
    ] {
        assert_eq!(display.show_celsius(celsius as f32), Ok(fit));
        assert_eq!(bench.view().text("top"), reads);
        assert_eq!(display.show_celsius(celsius), Ok(fit));
        assert_eq!(bench.view().text("top"), reads);
    }
}

#[test]
fn watts_change_their_unit_where_the_rounded_value_does() {
    let (mut display, bench) = shipped::sms1706::connect();
    for (watts, reads, prefix) in [
        (999.4, "     999", None),
        (999.5, "     1.00", Some("unit_k")),
        (999_994.0, "   999.99", Some("unit_k")),
        (-999_996.0, "   -1.000", Some("unit_mega")),
        (1e14, "--------", None),
    ] {
        display.show_watts(watts).unwrap();
        let view = bench.view();
        let icons = Vec::from_iter(prefix.into_iter().chain(["unit_v", "unit_w_rest", "unit_w"]));
        assert_eq!((view.text("main").as_str(), view.icons()), (reads, icons));
    }
}
