//! The oracle against readouts with random keys on random glass. The renderer gets the tables that
//! `panel!` would quote, since compiling so many layouts would take too long.

use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::tables::{Arena, Tables};

use crate::oracle::{Oracle, Outcome};
use crate::sample::{Sample, typed};

/// A field, and the counts of decimals that it has points for.
fn field(rng: &mut Rng, digits: usize) -> (String, Vec<usize>) {
    let (mut shared, mut rows, mut places) = (String::new(), String::new(), vec![0]);
    for seg in 0..digits {
        let place = digits - 1 - seg;
        let mut strokes = Vec::from_iter("abcdefg".chars().zip(0..));
        match rng.usize(..if seg == 0 { 6 } else { 6 * digits }) {
            0 if place > 0 => strokes.retain(|(name, _)| "bc".contains(*name)),
            1 if place > 0 => strokes.retain(|(name, _)| "bcg".contains(*name)),
            2 => {
                strokes[3].1 = 0;
                shared += &format!("[{seg}, 0], ");
            }
            _ => {}
        }
        let mut keys =
            Vec::from_iter(strokes.iter().map(|(s, com)| format!("{s} = [{seg}, {com}]")));
        if rng.u8(..4) > 0 {
            keys.push(format!("dp = [{seg}, 7]"));
            places.extend((place <= 9).then_some(place));
        }
        rows += &format!("{{ {} }},\n", keys.join(", "));
    }
    let minus = if rng.u8(..3) == 0 { "minus = [30, 0]" } else { "" };
    let field = format!("kind = '7seg'\n{minus}\ndigits = [\n{rows}]");
    (format!("shared = [{shared}]\n[fields.main]\n{field}\n"), places)
}

fn keys(rng: &mut Rng, places: &[usize], icon: usize) -> Vec<String> {
    let decimals = *rng.choice(places).unwrap();
    let overflow = rng.choice(["dashes", "clamp", "rollover"]).unwrap();
    let fewest = if overflow == "rollover" { decimals } else { rng.usize(..=decimals) };
    vec![
        format!("decimals = {decimals}"),
        format!("min_decimals = {fewest}"),
        format!("overflow = '{overflow}'"),
        format!("rounding = '{}'", rng.choice(["nearest", "truncate"]).unwrap()),
        format!("pad = '{}'", rng.choice(["blank", "zero"]).unwrap()),
        format!("icons = ['i{icon}']"),
    ]
}

fn layout(rng: &mut Rng, digits: usize) -> String {
    let (field, places) = field(rng, digits);
    let mut layout = format!("format = 1\ncontroller.chip = 'ht16220'\n{field}[icons]\n");
    layout.extend((0..4).map(|icon| format!("i{icon} = [31, {icon}]\n")));
    for readout in 0..8 {
        let own = keys(rng, &places, 0).join("\n");
        let mut tens = rng.i32(-4..3);
        let ranges = (1..=rng.usize(..7).saturating_sub(3)).map(|icon| {
            tens += rng.i32(1..5);
            let from = rng.choice(["1", "1", "2", "9.995", "4.0001"]).unwrap();
            let exponent = if rng.u8(..8) == 0 { rng.i32(-9..=18) } else { tens - rng.i32(0..3) };
            let keys = keys(rng, &places, icon).join(", ");
            format!("{{ from = {from}e{tens}, exponent = {exponent}, {keys} }},\n")
        });
        let ranges: String = ranges.collect();
        layout += &format!("[readouts.r{readout}]\nfield = 'main'\n{own}\nranges = [\n{ranges}]\n");
    }
    layout
}

fn check(seed: u64, sizes: &[usize]) {
    let mut rng = Rng::with_seed(seed);
    for &digits in sizes.iter().cycle().take(30) {
        let source = layout(&mut rng, digits);
        let panel = Panel::parse("random", &source).unwrap_or_else(|error| panic!("{error}"));
        let arena = Arena::new();
        let tables = Tables::new(&panel, &arena);
        // Shown only if the test fails.
        println!("{source}");
        for (index, readout) in panel.readouts.iter().enumerate() {
            let oracle = Oracle::new(&panel, &readout.name);
            for _ in 0..60 {
                let (sample, mut before) = (Sample::any(&mut rng), tables.blank.clone());
                rng.fill(&mut before);
                let mut after = before.clone();
                let fit =
                    typed!(sample, |value| tables.set_number(&mut after, index, value)).unwrap();
                oracle.check_number(sample, &Outcome { before: &before, after: &after, fit });
            }
        }
    }
}

#[test]
fn up_to_four_digits() {
    check(1, &[1, 2, 3, 4, 4, 4]);
}

#[test]
fn up_to_nine_digits() {
    check(2, &[5, 6, 7, 8, 9, 9]);
}

#[test]
fn more_than_nine_digits() {
    check(3, &[10, 10, 12, 19, 20, 26]);
}
