//! Fixed texts, and the keys of a field that they are often used with.

use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::tables::{Arena, Tables};
use ht_render::{Decimal, Fit};
use ht_sim::View;

use crate::oracle::{Oracle, RamChange, Route};
use crate::random::{self, Recipe};
use crate::sample;

ht_layout_macros::panel!(mod panel = "tests/render/layouts/words.toml");
use panel::{Frame, Icon, Status};

fn reads(frame: &Frame) -> String {
    View::of(frame).text("main")
}

#[test]
fn a_word_replaces_the_number_and_its_icons() {
    let texts = [" CAL  ", "Lo bAt", " 5AVE ", "  --:--", "      "];
    for (word, text) in Status::ALL.into_iter().zip(texts) {
        let mut frame = Frame::new();
        frame.set_volts(-88_888.8);
        assert_eq!(frame.set_status(word), Fit::Shown);
        assert_eq!(reads(&frame), text, "{}", word.text());
        assert_eq!([Icon::Alert, Icon::Volt].map(|icon| frame.icon(icon)), [true, false]);
        frame.set_count(1);
        assert!(!frame.icon(Icon::Alert));
    }
}

#[test]
fn the_reader_accepts_just_the_words_that_a_setter_shows_whole() {
    let (mut rng, mut accepted, mut refused) = (Rng::with_seed(1), 0, 0);
    for digits in [1, 2, 3, 4, 4, 5, 6, 8].into_iter().cycle().take(48) {
        let source = Recipe::any(&mut rng, digits).layout(&mut rng);
        let glass = random::parse(&source);
        for _ in 0..16 {
            let field = rng.choice(&glass.fields).unwrap();
            let text = sample::numeric_text(&mut rng, field.digits.len().saturating_sub(2));
            let words =
                format!("{source}[words.w]\nfield = '{}'\noptions.it = {text:?}", field.name);
            let oracle = Oracle::new(&glass, &field.name);
            let Ok(panel) = Panel::parse("random", &words) else {
                assert_eq!(oracle.text_fit(&text), Fit::LostCharacters, "{words}");
                refused += 1;
                continue;
            };
            let arena = Arena::new();
            let tables = Tables::new(&panel, &arena);
            let before = Vec::from_iter(tables.blank.iter().map(|lit| lit | rng.u8(..)));
            let mut after = before.clone();
            tables.set_word(&mut after, 0, 0);
            println!("{words}");
            oracle.check_text(
                &text,
                Route::Set,
                &RamChange { before: &before, after: &after, fit: Fit::Shown },
            );
            accepted += 1;
        }
    }
    assert!(accepted > 150 && refused > 150, "{accepted} accepted, and {refused} refused");
}

#[test]
fn centred_text_has_its_odd_digit_on_the_right_and_moves_to_its_marks() {
    for (text, expected) in
        [("1", "  1   "), ("12", "  12  "), ("1.5", "  1.5  "), ("1:5", "   1:5 ")]
    {
        let mut frame = Frame::new();
        assert_eq!((frame.set_main(text), reads(&frame).as_str()), (Fit::Shown, expected));
    }
}

#[test]
fn the_point_can_stand_in_for_the_comma() {
    let mut frame = Frame::new();
    assert_eq!((frame.set_low("1,25"), reads(&frame).as_str()), (Fit::Shown, "   1.25"));
}

#[test]
fn a_view_may_have_another_font() {
    assert_eq!(
        [Frame::new().set_main("K"), Frame::new().set_low("K")],
        [Fit::Shown, Fit::LostCharacters]
    );
}

#[test]
fn half_up_takes_an_exact_tie_away_from_zero() {
    let shown = |set: fn(&mut Frame) -> Fit| {
        let mut frame = Frame::new();
        set(&mut frame);
        reads(&frame).replace(' ', "")
    };
    assert_eq!(shown(|frame| frame.set_volts(0.25_f32)), "0.3");
    assert_eq!(shown(|frame| frame.set_volts(Decimal::new(-2145, 2))), "-21.5");
    // The nearest `f64` is 21.449999999999999289.
    assert_eq!(shown(|frame| frame.set_volts(21.45)), "21.4");
}

#[test]
fn the_readout_of_a_view_turns_off_the_sign_and_its_text_does_not() {
    let mut frame = Frame::new();
    frame.set_volts(-12.3);
    frame.set_low("Err");
    assert_eq!(reads(&frame), "-   Err");
    frame.set_count(456);
    assert_eq!(reads(&frame), "   456");
}
