//! embedded-graphics' `Text` in a field's own style.

use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::CharacterStyle;
use embedded_graphics::text::{Alignment, Baseline, Text, TextStyleBuilder};
use fastrand::Rng;

use crate::oracle::{Oracle, RamChange, Route};
use crate::shipped::*;

macro_rules! same_bits {
    ($($test:ident on $panel:ident: $set:ident $field:ident $alignment:ident, $alphabet:literal;)*) => {$(
        #[test]
        fn $test() {
            let (mut rng, area, alphabet) = (Rng::with_seed(8), $panel::area::$field, Vec::from_iter($alphabet.chars()));
            let panel = $panel::panel();
            let oracle = Oracle::new(&panel, &stringify!($set)["set_".len()..]);
            for _ in 0..200 {
                let text: String = (0..rng.usize(..12)).map(|_| rng.choice(&alphabet).unwrap()).collect();
                let (baseline, y) = rng.choice([(Baseline::Top, 0), (Baseline::Middle, 2), (Baseline::Alphabetic, 4)]).unwrap();
                let x = if Alignment::$alignment == Alignment::Left { 0 } else { area.size.width as i32 - 1 };
                let layout = TextStyleBuilder::new().alignment(Alignment::$alignment).baseline(baseline).build();
                let drawing = Text::with_text_style(&text, Point::new(x, y), $panel::style::$field, layout);

                let [mut set, mut whole, mut cropped] = [(); 3].map(|()| $panel::Frame::new());
                let (before, fit) = (*set.as_bytes(), set.$set(&text));
                let Ok(_) = drawing.translate(area.top_left).draw(&mut whole.canvas());
                let Ok(_) = drawing.draw(&mut cropped.canvas().cropped(&area));
                assert_eq!(whole, cropped, "{text:?}");
                let change = RamChange { before: &before, after: whole.as_bytes(), fit };
                let rule = oracle.check_text(&text, Route::Style, &change);
                assert!(whole == set || text.contains('.') && rule.starts_with("lost"), "{text:?}");
            }
        }
    )*};
}

same_bits! {
    seven_segments on sms1706: set_main MAIN Left, "0128..- AbX";
    colon_and_points on adafruit_7seg: set_main MAIN Left, "0128..:: ";
    point_within_a_colon on lcd4deg: set_main MAIN Left, "0128..:: ";
    half_digit on cnkd0302: set_top TOP Left, "1187. ";
    tied_strokes on plain_f91w: set_time TIME Left, "01478:L ";
    right_aligned on casio_f91w: set_day DAY Right, "1239 ";
    fourteen_segments on dashboard: set_caption CAPTION Left, "AMWXz7*. ";
    sixteen_segments on dm8ba10: set_main MAIN Left, "AMWXz7*..°µ ";
}

fn reads(draw: impl FnOnce(&mut adafruit_7seg::Frame)) -> String {
    let (mut display, bench) = adafruit_7seg::connect();
    display.update(draw).unwrap();
    bench.view().text("main")
}

#[test]
fn alignment_moves_text_by_whole_digits() {
    for (text, x, alignment, expected) in [
        ("12.5", 15, Alignment::Right, " 12.5"),
        ("12", 7, Alignment::Center, " 12 "),
        ("12", 5, Alignment::Left, " 12 "),
        ("1.2345", -4, Alignment::Left, "2345"),
        ("12", 12, Alignment::Left, "   1"),
        ("12", i32::MAX, Alignment::Left, "    "),
        ("12", i32::MIN, Alignment::Left, "    "),
    ] {
        let drawing =
            Text::with_alignment(text, Point::new(x, 4), adafruit_7seg::style::MAIN, alignment);
        assert_eq!(reads(|frame| _ = drawing.draw(&mut frame.canvas())), expected, "{text} at {x}");
    }
}

#[test]
fn a_number_that_loses_its_point_shows_dashes() {
    let mut frame = pdc6x1::Frame::new();
    let corner = pdc6x1::area::MAIN.top_left;
    let drawing = Text::with_baseline("1.5 2", corner, pdc6x1::style::MAIN, Baseline::Top);
    let Ok(_) = drawing.draw(&mut frame.canvas());
    assert_eq!(ht_sim::View::of(&frame).text("main"), "--- 2 ");
}

#[test]
fn text_replaces_only_its_own_digits_and_continues_where_it_ended() {
    let style = adafruit_7seg::style::MAIN;
    let text = reads(|frame| {
        frame.set_main("8888");
        let Ok(next) = Text::new("1.", Point::new(4, 4), style).draw(&mut frame.canvas());
        let Ok(_) = Text::new("2", next, style).draw(&mut frame.canvas());
    });
    assert_eq!(text, "81.28");
}

#[test]
fn colours_can_be_set() {
    let mut eraser = adafruit_7seg::style::MAIN;
    eraser.set_text_color(Some(Off));
    eraser.set_background_color(None);
    let mut inverse = eraser;
    inverse.set_background_color(Some(On));
    let text = reads(|frame| {
        frame.set_main("8");
        let Ok(_) = Text::new("-", Point::new(0, 4), eraser).draw(&mut frame.canvas());
        let Ok(_) = Text::new("0", Point::new(8, 4), inverse).draw(&mut frame.canvas());
    });
    assert_eq!(text, "0 -. ");
}
