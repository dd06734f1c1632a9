//! `font = "complete"`.

use std::collections::BTreeSet;

use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::model::Digit;
use ht_layout::tables::{Arena, Tables};
use ht_render::__private::Guarding;
use ht_render::Strokes;

use crate::oracle::{NUMERALS, WiredField};
use crate::random::{self, Recipe};
use crate::shipped::casio_f91w;

fn strokes(names: &str) -> Strokes {
    names.chars().fold(Strokes::NONE, |all, name| all | Strokes::named(&name.to_string()).unwrap())
}

fn is_half(digit: &Digit) -> bool {
    !digit.strokes.iter().any(|(stroke, _)| stroke.intersects(strokes("ad")))
}

/// Shows each character on each digit, and returns how many stand-ins that took.
fn check(panel: &Panel) -> usize {
    let (arena, mut stand_ins) = (Arena::new(), 0);
    let tables = Tables::new(panel, &arena);
    for (index, field) in panel.fields.iter().enumerate() {
        for (at, digit) in field.digits.iter().enumerate() {
            for character in ('A'..='Z').chain('a'..='z').chain('0'..='9').chain(['-', '+']) {
                let text = format!(
                    "{}{character}{}",
                    " ".repeat(at),
                    " ".repeat(field.digits.len() - at - 1)
                );
                let mut ram = tables.blank.clone();
                let fit = tables.set_text(&mut ram, index, &text, Guarding::Numerals);
                let wired = WiredField { field };
                let is_lit =
                    |bit: &ht_layout::model::Bit| tables.grid.get(&ram, bit.seg, bit.com).unwrap();
                let lit = digit.strokes.iter().filter(|(_, bit)| is_lit(bit));
                let (shape, bits): (Vec<_>, BTreeSet<_>) = lit.copied().unzip();
                let case = format!("{character} on digit {at} of {}", field.name);
                if let Some(glyph) = wired.draw(at, character) {
                    assert_eq!(
                        (fit.is_shown(), bits),
                        (true, BTreeSet::from_iter(glyph)),
                        "{case}"
                    );
                } else if character.is_ascii_alphabetic() && !is_half(digit) {
                    let shape = shape.into_iter().fold(Strokes::NONE, Strokes::union);
                    let usual =
                        NUMERALS.into_iter().chain(["", "g", "ef", "abcf", "cdefg", "abcfg"]);
                    let own = ('0'..='9').filter_map(|numeral| wired.draw(at, numeral));
                    assert!(fit.is_shown() && !usual.map(strokes).any(|it| it == shape), "{case}");
                    assert!(!own.map(BTreeSet::from_iter).any(|it| it == bits), "{case}");
                    stand_ins += 1;
                } else if wired.own(character).is_none() {
                    assert!(!fit.is_shown(), "{case}");
                }
            }
        }
    }
    stand_ins
}

#[test]
fn every_letter_shows_on_the_watches_and_none_as_a_numeral() {
    for layout in ["layouts/casio-f91w.toml", "layouts/boards/sensorwatch-custom.toml"] {
        assert!(check(&Panel::read(layout).unwrap()) > 100);
    }
}

#[test]
fn so_it_does_on_odd_glass() {
    let (mut rng, mut stand_ins) = (Rng::with_seed(1), 0);
    for _ in 0..24 {
        let source = Recipe { oddities: 70, ..Recipe::any(&mut rng, 3) }.layout(&mut rng);
        println!("{source}");
        stand_ins += check(&random::parse(
            &source.replace("[fields.main]", "[fields.main]\nfont = 'complete'"),
        ));
    }
    assert!(stand_ins > 500, "{stand_ins}");
}

#[test]
fn on_seven_segments_they_are_those_of_the_manual() {
    let digit = &casio_f91w::panel().fields[2].digits[5];
    for (letter, shape) in "KMVWXk".chars().zip(["acefg", "aceg", "bdf", "bdfg", "ce", "acefg"]) {
        let mut frame = casio_f91w::Frame::new();
        assert!(frame.time_mut().set_char(5, letter).is_shown());
        let lit = digit.strokes.iter().filter(|(_, bit)| frame.bit(bit.seg, bit.com).unwrap());
        assert_eq!(lit.fold(Strokes::NONE, |all, it| all | it.0), strokes(shape), "{letter}");
        assert_eq!(ht_sim::View::of(&frame).text("time").trim(), letter.to_uppercase().to_string());
    }
}

#[test]
fn a_hexadecimal_number_gets_none() {
    let mut frame = hexadecimal::Frame::new();
    assert!(frame.set_main("A").is_shown() && frame.set_code(0xC).is_shown());
    assert!(!frame.set_code(0xA).is_shown());
}

ht_layout_macros::panel!(mod hexadecimal = "tests/render/layouts/tied-hexadecimal.toml");
