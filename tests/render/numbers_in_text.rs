//! The three rules that keep a text from showing another number, case by case.

use std::fmt::Write;

use ht_render::{Fit, Marquee};
use ht_sim::View;

use crate::odd::Frame;

macro_rules! cases {
    ($($name:ident: $route:ident $field:ident($text:literal) => $reads:literal, $fit:ident;)*) => {$(
        #[test]
        fn $name() {
            let mut frame = Frame::new();
            frame.fill();
            let fit = cases!($route frame.$field($text));
            let field = stringify!($field).replace("set_", "").replace("_mut", "");
            assert_eq!((View::of(&frame).text(&field).as_str(), fit), ($reads, Fit::$fit));
        }
    )*};
    (set $frame:ident.$set:ident($text:literal)) => { $frame.$set($text) };
    (write $frame:ident.$handle:ident($text:literal)) => {{
        let mut handle = $frame.$handle();
        handle.write_str($text).unwrap();
        handle.fit()
    }};
}

cases! {
    own_minus_keeps_its_digit_blank: set set_meter("-45.6") => "- 45.6", Shown;
    own_minus_takes_no_digit_if_need_be: set set_meter("-199.9") => "-199.9", Shown;
    own_plus_does_the_same: write meter_mut("+199.9") => "+199.9", Shown;
    own_minus_goes_before_a_word: set set_meter("-Hi") => "- Hi ", Shown;
    digit_that_can_draw_the_minus_does: set set_meter(" -5") => " -5 ", Shown;

    lost_numeral_dashes_the_number: set set_meter("345.6") => " ---", LostCharacters;
    marks_within_it_go_out: set set_clock("12:75") => "----", LostCharacters;
    other_text_stays: set set_clock("1.H7°C") => "1.H-°C", LostCharacters;
    lost_plus_is_a_blank: set set_clock("+12") => " 12 ", LostCharacters;

    cut_number_is_dashed: write meter_mut("10000") => " ---", LostCharacters;
    own_minus_goes_out_with_its_number: write meter_mut("-3456") => " ---", LostCharacters;
    set_cuts_it: set set_meter("10000") => "1000", LostCharacters;
    cut_decimals_count: write menu_mut("1234.5") => "----", LostCharacters;
    cut_exponent_counts: write menu_mut("1.23e-14") => "----", LostCharacters;
    cut_unit_does_not: write menu_mut("1234h") => "1234", LostCharacters;
    earlier_number_stays: write menu_mut("1 234") => "1 --", LostCharacters;
    lost_point_is_dashed: write meter_mut("1.5") => " -- ", LostCharacters;
    set_leaves_a_gap_for_it: set set_meter("1.5") => "1 5 ", LostCharacters;
    lost_colon_is_a_gap: write menu_mut("1:30") => "1 30", LostCharacters;

    glyph_stands_in_for_the_other_case: set set_clock("mM") => "MM  ", Shown;
    so_it_does_beyond_ascii: set set_clock("Жж") => "жж  ", Shown;
    and_only_where_a_letter_would_be_distorted: set set_clock("LLL") => "LLl ", Shown;
}

#[test]
fn each_step_of_a_marquee_follows_the_rules_of_set() {
    let (mut frame, mut marquee) = (Frame::new(), Marquee::once("12345 -6"));
    let steps = [(); 5].map(|()| {
        marquee.tick(frame.meter_mut());
        View::of(&frame).text("meter")
    });
    assert_eq!(steps, ["1234", " ---", " -- ", " - -", "  -6"]);
}
