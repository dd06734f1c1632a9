//! The text rules, `write!` and raw strokes.

use std::fmt::Write;

use fastrand::Rng;
use ht_render::{Fit, Strokes};

use crate::oracle::{Oracle, RamChange, Route};
use crate::shipped::*;
use crate::{odd, sample};

macro_rules! cases {
    ($($name:ident: $panel:ident.$show:ident($text:literal) => $reads:literal, $fit:ident;)*) => {$(
        #[test]
        fn $name() {
            let (mut display, bench) = $panel::connect();
            let fit = display.$show($text).unwrap();
            let reads = bench.view().text(&stringify!($show)["show_".len()..]);
            assert_eq!((reads.as_str(), fit), ($reads, Fit::$fit));
        }
    )*};
}

cases! {
    text_starts_left: sms1706.show_main("Err 5") => "Err 5   ", Shown;
    nothing_is_blank: adafruit_7seg.show_main("") => "    ", Shown;
    a_letter_shows_in_the_case_that_the_font_has: adafruit_7seg.show_main("BaD") => "bAd ", Shown;
    points_join: adafruit_7seg.show_main("1.2.3.4.") => "1.2.3.4.", Shown;
    point_and_colon_both_join: adafruit_7seg.show_main("12.:34") => "12.:34", Shown;
    leading_point_takes_a_digit: adafruit_7seg.show_main(".5") => " .5  ", Shown;
    second_point_takes_a_digit: adafruit_7seg.show_main("1..") => "1. .  ", Shown;
    missing_point_leaves_a_gap: pdc6x1.show_main("1.5") => "1 5   ", LostCharacters;
    tail_is_cut: adafruit_7seg.show_main("12345") => "1234", LostCharacters;
    unknown_character_is_blank: adafruit_7seg.show_main("1度X2") => "1  2", LostCharacters;
    half_digit_blanks_what_it_cannot_draw: cnkd0302.show_top("H89") => " 89 ", LostCharacters;
    tied_strokes_blank_what_they_distort: plain_f91w.show_time("L1") => " 1    ", LostCharacters;
    other_case_suits_tied_strokes: plain_f91w.show_time("ch") => "Ch    ", Shown;
    own_glyphs_come_first: casio_f91w.show_weekday("WE") => "WE", Shown;
    mark_joins_where_it_is: lcd4deg.show_main("12.3°C") => "12.3°C", Shown;
    mark_elsewhere_takes_a_digit: lcd4deg.show_main("5°C") => "5°C ", Shown;
    right_aligned: casio_f91w.show_day("7") => " 7", Shown;
    starburst: dm8ba10.show_main("WAX 4.7kΩ") => "WAX 4.7kΩ  ", Shown;
}

ht_layout_macros::panel!(mod right = "tests/render/layouts/right.toml");

#[test]
fn right_aligned_text_moves_left_until_its_marks_join() {
    let glass = ht_sim::Glass::open("tests/render/layouts/right.toml").unwrap();
    for (text, reads, fit) in [
        ("12", "   12", Fit::Shown),
        ("1.23", "  1.23", Fit::Shown),
        ("1.2", "  1.2 ", Fit::Shown),
        ("1.234", "1 234", Fit::LostCharacters),
        ("123456", "12345", Fit::LostCharacters),
    ] {
        let mut frame = right::Frame::new();
        let outcome = frame.set_main(text);
        let view = glass.view_bits(
            right::Frame::walk().filter(|&(seg, com)| frame.bit(seg, com) == Some(true)),
        );
        assert_eq!((view.text("main").as_str(), outcome), (reads, fit));
    }
}

#[test]
fn text_puts_out_the_unit_and_no_other_icon() {
    let (mut display, bench) = sms1706::connect();
    display.show_kwh(1).unwrap();
    display.show_icon(sms1706::Icon::Battery, true).unwrap();
    display.show_main("OFF").unwrap();
    assert_eq!(bench.view().icons(), ["battery"]);
}

#[test]
fn raw_strokes_replace_one_digit_and_keep_its_point() {
    let mut frame = adafruit_7seg::Frame::new();
    frame.set_main("8.8");
    let mut main = frame.main_mut();
    assert_eq!(main.set_strokes(0, Strokes::A | Strokes::G1), Fit::Shown);
    assert_eq!(main.set_strokes(2, Strokes::D | Strokes::H), Fit::LostCharacters);
    assert_eq!(main.set_strokes(usize::MAX, Strokes::A), Fit::LostCharacters);
    assert_eq!(frame.as_bytes()[..8], [0xC1, 0, 0x7F, 0, 0, 0, 0x08, 0]);
}

macro_rules! properties {
    ($($test:ident on $panel:ident: $set:ident $handle:ident;)*) => {$(
        /// Any text, set whole or written in pieces, against the oracle.
        #[test]
        fn $test() {
            let (panel, mut rng) = ($panel::panel(), Rng::with_seed(4));
            let oracle = Oracle::new(&panel, &stringify!($set)["set_".len()..]);
            for _ in 0..400 {
                let text = match rng.u8(..3) {
                    0 => sample::text(&mut rng),
                    _ => sample::numeric_text(&mut rng, 10),
                };
                let noise = $panel::noise(&mut rng);
                let (before, mut set, mut written) = (noise.as_bytes(), noise.clone(), noise.clone());
                let fit = set.$set(&text);
                oracle.check_text(&text, Route::Set, &RamChange { before, after: set.as_bytes(), fit });

                let mut through_handle = noise.clone();
                assert_eq!((through_handle.$handle().set(&text), through_handle), (fit, set));

                let mut handle = written.$handle();
                handle.clear();
                text.chars().for_each(|character| write!(handle, "{character}").unwrap());
                let fit = handle.fit();
                oracle.check_text(&text, Route::Write, &RamChange { before, after: written.as_bytes(), fit });
            }
        }
    )*};
}

properties! {
    any_text_on_the_meter on sms1706: set_main main_mut;
    any_text_on_a_half_digit on cnkd0302: set_top top_mut;
    any_text_on_tied_strokes on plain_f91w: set_time time_mut;
    any_text_to_the_right on plain_f91w: set_day day_mut;
    any_text_among_marks on lcd4deg: set_main main_mut;
    any_text_on_fourteen_segments on dashboard: set_caption caption_mut;
    any_text_on_sixteen_segments on dm8ba10: set_main main_mut;
    any_text_with_own_signs on odd: set_meter meter_mut;
    any_text_on_mixed_kinds on odd: set_mixed mixed_mut;
    any_text_upside_down on odd: set_flipped flipped_mut;
}
