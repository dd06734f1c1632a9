//! The oracle against readouts with random keys on random glass. The renderer gets the tables that
//! `panel!` would quote, since compiling so many layouts would take too long.

use std::collections::BTreeSet;

use fastrand::Rng;
use ht_layout::Panel;
use ht_layout::model::{Digit, Form, Overflow, Range, Readout};
use ht_layout::tables::{Arena, Tables};
use ht_render::Strokes;

use crate::oracle::{Oracle, RamChange};
use crate::random::{self, Recipe};
use crate::sample::{self, Sample, typed};

const NUMBER_RULES: [&str; 10] = [
    "above the limits",
    "below the limits",
    "clamped",
    "dashes",
    "missing",
    "rolled over",
    "shown",
    "shown in a range",
    "too high for the field",
    "too low for the field",
];

/// The features that no readout can have together.
const REFUSED: [(&str, &str); 8] = [
    ("align", "pad"),
    ("clamp", "limits"),
    ("decimals", "radix"),
    ("exponent", "radix"),
    ("limits", "rollover"),
    ("own minus", "turned view"),
    ("own plus", "turned view"),
    ("turned view", "upright view"),
];

/// Each key and each oddity of the glass, and whether a readout has it.
fn features(panel: &Panel, readout: &Readout) -> Vec<(&'static str, bool)> {
    let (Form::Number(ranges), field) = (&readout.form, &panel.fields[readout.field]) else {
        panic!("{} has a pattern", readout.name)
    };
    let range = |has: fn(&Range) -> bool| ranges.iter().any(has);
    let digit = |has: &dyn Fn(&Digit) -> bool| field.digits.iter().any(has);
    let bits = |digit: &Digit| BTreeSet::from_iter(digit.strokes.iter().map(|it| it.1)).len();
    let points = field.marks.keys().filter(|(mark, _)| *mark == '.').count();
    vec![
        ("prefix", range(|range| !range.prefix.source.is_empty())),
        ("suffix", range(|range| !range.suffix.source.is_empty())),
        ("exponent", ranges[0].exponent != 0),
        ("sign", readout.notation.plus),
        ("radix", readout.notation.radix != 10),
        ("group", readout.notation.group.is_some()),
        ("align", readout.notation.align_left),
        ("limits", readout.limits != [None; 2]),
        ("too_high", readout.too_high.is_some()),
        ("too_low", readout.too_low.is_some()),
        ("missing", readout.missing.is_some()),
        ("ranges", ranges.len() > 1),
        ("decimals", range(|range| range.decimals > 0)),
        ("pad", range(|range| range.zero_pad)),
        ("truncate", range(|range| range.truncate)),
        ("half-up", range(|range| range.half_up)),
        ("clamp", range(|range| range.overflow == Overflow::Clamp)),
        ("rollover", range(|range| range.overflow == Overflow::Rollover)),
        ("half digit", digit(&|it| !it.strokes.iter().any(|it| it.0.intersects(Strokes::A)))),
        ("tied strokes", digit(&|digit| bits(digit) < digit.strokes.len())),
        ("follows", digit(&|digit| !digit.follows.is_empty())),
        ("mixed kinds", digit(&|digit| digit.kind != field.digits[0].kind)),
        ("missing points", points + 1 < field.digits.len()),
        ("own minus", !field.minus.is_empty()),
        ("own plus", !field.plus.is_empty()),
        ("upright view", field.of.as_ref().is_some_and(|of| !of.turned)),
        ("turned view", field.of.as_ref().is_some_and(|of| of.turned)),
    ]
}

/// Any value, or one beside a limit or the start of a range.
fn value(readout: &Readout, rng: &mut Rng) -> Sample {
    let Form::Number(ranges) = &readout.form else { panic!("{} has a pattern", readout.name) };
    let limits = readout.limits.iter().flatten();
    let limits = limits.map(|it| (it.digits as i64 * if it.negative { -1 } else { 1 }, it.tens));
    let edges = Vec::from_iter(limits.chain(ranges.iter().map(|it| (it.from.0 as i64, it.from.1))));
    loop {
        let (units, tens) = *rng.choice(&edges).unwrap();
        let sample = match rng.u8(..4) {
            0 => Sample::near(rng, units, tens),
            _ if readout.notation.radix == 10 => Sample::any(rng),
            _ => return Sample::whole(rng),
        };
        if readout.notation.radix == 10 || matches!(sample, Sample::I64(_)) {
            return sample;
        }
    }
}

fn noise(tables: &Tables<'_>, rng: &mut Rng) -> Vec<u8> {
    tables.blank.iter().map(|always_on| always_on | rng.u8(..)).collect()
}

/// What a run has reached.
#[derive(Default)]
struct Reached {
    rules: BTreeSet<&'static str>,
    features: BTreeSet<&'static str>,
    /// The features that were together in a readout that showed a number.
    pairs: BTreeSet<(&'static str, &'static str)>,
}

impl Reached {
    fn check(&mut self, recipe: Recipe, samples: usize, rng: &mut Rng) {
        let source = recipe.layout(rng);
        let (panel, arena) = (random::parse(&source), Arena::new());
        let tables = Tables::new(&panel, &arena);
        // Shown only if the test fails.
        println!("{source}");
        for (index, readout) in panel.readouts.iter().enumerate() {
            let (oracle, mut rules) = (Oracle::new(&panel, &readout.name), BTreeSet::new());
            for _ in 0..samples {
                let (sample, before) = (value(readout, rng), noise(&tables, rng));
                let (mut after, present) = (before.clone(), rng.u8(..24) > 0);
                let fit = match present && rng.bool() {
                    true => typed!(sample, |it| tables.set_number(&mut after, index, it)),
                    false => typed!(sample, |it| {
                        tables.set_number(&mut after, index, present.then_some(it))
                    }),
                };
                let outcome = RamChange { before: &before, after: &after, fit: fit.unwrap() };
                rules.insert(oracle.check_number(present.then_some(sample), &outcome));
            }

            let features = features(&panel, readout);
            self.features.extend(features.iter().map(|&(name, _)| name));
            if rules.iter().any(|rule| rule.starts_with("shown")) {
                let used = || features.iter().filter(|(_, used)| *used).map(|&(name, _)| name);
                self.pairs.extend(used().flat_map(|one| used().map(move |other| (one, other))));
            }
            self.rules.extend(rules);
        }
    }

    fn missed_pairs(&self) -> Vec<(&'static str, &'static str)> {
        let all = || self.features.iter().copied();
        let pairs = all().flat_map(|one| all().map(move |other| (one, other)));
        pairs.filter(|pair| pair.0 <= pair.1 && !self.pairs.contains(pair)).collect()
    }
}

fn check(seed: u64, sizes: &[usize], layouts: usize) {
    let (mut rng, mut reached) = (Rng::with_seed(seed), Reached::default());
    for &digits in sizes.iter().cycle().take(layouts) {
        reached.check(Recipe { numbers: 6, ..Recipe::any(&mut rng, digits) }, 50, &mut rng);
    }
    assert_eq!(Vec::from_iter(reached.rules.clone()), NUMBER_RULES);
    let missed = Vec::from_iter(reached.missed_pairs().into_iter().filter(|pair| pair.0 == pair.1));
    assert_eq!(missed, []);
}

#[test]
fn up_to_four_digits() {
    check(1, &[1, 2, 3, 4, 4, 4], 90);
}

#[test]
fn up_to_nine_digits() {
    check(2, &[5, 6, 7, 8, 9, 9], 48);
}

#[test]
fn more_than_nine_digits() {
    check(3, &Vec::from_iter(10..=26), 34);
}

#[test]
fn each_two_features_together() {
    let (mut rng, mut reached) = (Rng::with_seed(4), Reached::default());
    for digits in [5, 6, 7, 8].into_iter().cycle().take(60) {
        let recipe = Recipe { oddities: 70, keys: 55, numbers: 6, ..Recipe::any(&mut rng, digits) };
        reached.check(recipe, 30, &mut rng);
    }
    assert_eq!(reached.missed_pairs(), REFUSED);
}

#[test]
fn patterns() {
    let (mut rng, mut rules) = (Rng::with_seed(5), BTreeSet::new());
    for digits in [1, 3, 4, 4, 5, 6, 6, 8, 12, 22].into_iter().cycle().take(50) {
        let source = Recipe { patterns: 4, ..Recipe::any(&mut rng, digits) }.layout(&mut rng);
        let (panel, arena) = (random::parse(&source), Arena::new());
        let tables = Tables::new(&panel, &arena);
        println!("{source}");
        for (index, readout) in panel.readouts.iter().enumerate() {
            let Form::Pattern(pattern) = &readout.form else { panic!("{readout:?}") };
            let oracle = Oracle::new(&panel, &readout.name);
            for _ in 0..50 {
                let values = Vec::from_iter(pattern.groups.iter().map(|_| match rng.u8(..8) {
                    0 => sample::integer(&mut rng) as i64,
                    1 | 2 => 0,
                    3 | 4 => rng.i64(-20..100),
                    _ => rng.i64(-3..10),
                }));
                let before = noise(&tables, &mut rng);
                let mut after = before.clone();
                let fit = tables.set_pattern(&mut after, index, &values).unwrap();
                let values = Vec::from_iter(values.into_iter().map(i128::from));
                let outcome = RamChange { before: &before, after: &after, fit };
                rules.insert(oracle.check_pattern(&values, &outcome));
            }
        }
    }
    let overflows = ["group too small", "lost numeral", "lost sign", "mixed signs"];
    let shown = ["own minus", "sign of a later group", "signed", "unsigned"];
    assert_eq!(Vec::from_iter(rules), [overflows, shown].concat());
}
