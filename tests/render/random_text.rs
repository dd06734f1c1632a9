//! Random text on random glass: against the oracle, and as a reader of the glass sees it.

use std::collections::BTreeSet;

use fastrand::Rng;
use ht_layout::tables::{Arena, Tables};
use ht_render::__private::Guarding;

use crate::oracle::{Oracle, RamChange, Route};
use crate::random::{self, Recipe};
use crate::sample;

#[test]
fn text_follows_the_rules() {
    let (mut rng, mut rules) = (Rng::with_seed(1), BTreeSet::new());
    for digits in [1, 2, 3, 4, 4, 5, 6, 8, 12].into_iter().cycle().take(120) {
        let source = Recipe { numbers: 2, ..Recipe::any(&mut rng, digits) }.layout(&mut rng);
        let (panel, arena) = (random::parse(&source), Arena::new());
        let tables = Tables::new(&panel, &arena);
        // Shown only if the test fails.
        println!("{source}");
        for (index, field) in panel.fields.iter().enumerate() {
            let oracle = Oracle::new(&panel, &field.name);
            for _ in 0..100 {
                let text = match rng.u8(..8) {
                    0 => sample::text(&mut rng),
                    _ => sample::numeric_text(&mut rng, field.digits.len()),
                };
                let before = Vec::from_iter(tables.blank.iter().map(|lit| lit | rng.u8(..)));
                for (route, guarding) in
                    [(Route::Set, Guarding::Numerals), (Route::Write, Guarding::Whole)]
                {
                    let mut after = before.clone();
                    let fit = tables.set_text(&mut after, index, &text, guarding);
                    let outcome = RamChange { before: &before, after: &after, fit };
                    rules.insert(oracle.check_text(&text, route, &outcome));
                }
            }
        }
    }
    let dashed = ["cut number", "lost exponent", "lost minus", "lost numeral", "lost point"];
    let others = ["own sign", "own sign without a digit", "plain"];
    assert_eq!(Vec::from_iter(rules), [&dashed[..], &others].concat());
}

fn formatted(rng: &mut Rng) -> String {
    let integer = rng.i64(..) >> rng.u8(36..64);
    let float = integer as f64 / 10_f64.powi(rng.i32(0..6));
    let far = float * 10_f64.powi(rng.i32(-20..20));
    let (width, places) = (rng.usize(..8), rng.usize(..4));
    match rng.u8(..10) {
        0 => format!("{integer}"),
        1 => format!("{integer:width$}"),
        2 => format!("{integer:+0width$}"),
        3 => format!("{integer:<width$}"),
        4 => format!("{float}"),
        5 => format!("{float:width$.places$}"),
        6 => format!("{float:+.places$}"),
        7 => format!("{float:0width$.places$}"),
        8 => format!("{far:.places$e}"),
        _ => format!("{far:+width$.places$E}"),
    }
}

/// The number that a reading stands for. Blank digits may follow the sign, and stand around it.
fn number(reading: &str) -> Option<f64> {
    let reading = reading.trim();
    let magnitude = reading.trim_start_matches(['-', '+']);
    let sign = &reading[..reading.len() - magnitude.len()];
    format!("{sign}{}", magnitude.trim_start()).parse().ok()
}

#[test]
fn after_write_the_glass_reads_the_whole_number_or_none_of_it() {
    let (mut rng, mut whole, mut none) = (Rng::with_seed(2), 0, 0);
    for digits in [1, 3, 4, 4, 5, 6, 8, 10].into_iter().cycle().take(64) {
        let source = Recipe::any(&mut rng, digits).layout(&mut rng);
        let (panel, arena) = (random::parse(&source), Arena::new());
        let (tables, glass) = (Tables::new(&panel, &arena), ht_sim::Glass::new(panel.clone()));
        for (index, field) in panel.fields.iter().enumerate() {
            for _ in 0..40 {
                let (text, mut ram) = (formatted(&mut rng), tables.blank.clone());
                let fit = tables.set_text(&mut ram, index, &text, Guarding::Whole);
                let reading = glass.view_ram(&ram).text(&field.name);
                if reading.chars().all(|character| " -".contains(character)) && !fit.is_shown() {
                    none += 1;
                } else {
                    let written = number(&text).unwrap();
                    assert_eq!(
                        number(&reading),
                        Some(written),
                        "{text:?} reads {reading:?}\n{source}"
                    );
                    whole += 1;
                }
            }
        }
    }
    assert!(whole > 500 && none > 500, "{whole} whole, and {none} not at all");
}
