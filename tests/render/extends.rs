//! A layout that extends and rewires others lights what the same layout written out whole does.
//!
//! The keys of a random layout are dealt out to a chain of files, each in that file's own numbers.

use std::path::Path;

use fastrand::Rng;
use ht_layout::__private::{Warnings, check_with};
use ht_layout::Panel;
use ht_layout::tables::{Arena, Tables};
use toml::de::{DeTable, DeValue};

use crate::random::{self, Recipe};

const SEGS: usize = 300;
const COMS: usize = 16;
const BOARD: &str =
    "controller = { chip = 'custom', segs = 300, coms = 16, seg_stride = 16, com_stride = 1 }\n";

/// What the last base's SEGs and COMs are called in one of the files.
#[derive(Clone)]
struct Numbers {
    segs: Vec<usize>,
    coms: Vec<usize>,
}

impl Numbers {
    /// Those of a file that extends this one, and its `[rewire]`.
    fn rewired(&self, rng: &mut Rng) -> (Self, String) {
        let (mut segs, mut coms) = (Vec::from_iter(0..SEGS), Vec::from_iter(0..COMS));
        let (first, last) = (rng.usize(..20), rng.usize(20..40));
        segs[first..=last].reverse();
        let end = rng.usize(last + 1..=SEGS);
        rng.shuffle(&mut segs[last + 1..end]);
        let listed = rng.usize(..=COMS);
        rng.shuffle(&mut coms[..listed]);

        let moved = (last + 1..SEGS).filter(|&seg| segs[seg] != seg);
        let moved = String::from_iter(moved.map(|seg| format!(",{seg}={}", segs[seg])));
        let (run, listed) = (format!("{first}-{last}={last}-{first}"), &coms[..listed]);
        let table = format!("rewire = {{ segs = '{run}{moved}', coms = {listed:?} }}\n");
        let apply = |old: &[usize], to: &[usize]| old.iter().map(|&it| to[it]).collect();
        (Self { segs: apply(&self.segs, &segs), coms: apply(&self.coms, &coms) }, table)
    }

    /// A line with each of its pairs in these numbers.
    fn line(&self, key: &str, value: &str) -> String {
        let has_pairs = !key.starts_with("'readouts'") && !key.ends_with("'span'");
        let parts = value.split('[').map(|part| {
            let (pair, rest) = part.split_once(']').filter(|_| has_pairs)?;
            let (seg, com) = pair.split_once(", ")?;
            let (seg, com): (usize, usize) = seg.parse().ok().zip(com.parse().ok())?;
            Some(format!("{}, {}]{rest}", self.segs[seg], self.coms[com]))
        });
        let parts = parts.zip(value.split('[')).map(|(new, old)| new.unwrap_or(old.into()));
        format!("{key} = {}\n", Vec::from_iter(parts).join("["))
    }
}

/// The dotted key and the text of each value that is no table.
fn leaves(table: &DeTable<'_>, text: &str) -> Vec<(String, String)> {
    let leaves = table.iter().flat_map(|(key, value)| match value.get_ref() {
        DeValue::Table(inner) => {
            let inner = leaves(inner, text).into_iter();
            inner.map(|(rest, value)| (format!("'{key}'.{rest}"), value)).collect()
        }
        _ => vec![(format!("'{key}'"), text[value.span()].to_owned())],
    });
    leaves.collect()
}

/// Three digits as a repeat, and the same counted out, on SEGs that no random layout has.
fn repeat() -> [String; 2] {
    let digit = |seg: usize| {
        let strokes =
            "abcdefg".chars().zip(0..).map(|(name, com)| format!("{name} = [{seg}, {com}]"));
        Vec::from_iter(strokes).join(", ")
    };
    let each = [290, 287, 284].map(|seg| format!("{{ {} }}", digit(seg)));
    [format!("[{{ repeat = 3, seg_step = -3, {} }}]", digit(290)), format!("[{}]", each.join(", "))]
}

/// The files from the last base to the layout, and the same as one.
fn deal(source: &str, count: usize, rng: &mut Rng) -> (Vec<String>, String) {
    let mut numbers = vec![Numbers { segs: (0..SEGS).collect(), coms: (0..COMS).collect() }];
    let mut files = vec!["format = 1\n".to_owned()];
    for base in 0..count - 1 {
        let (next, rewire) = numbers[base].rewired(rng);
        files.push(format!("format = 1\nextends = '{base}'\n{rewire}"));
        numbers.push(next);
    }
    let board = &numbers[count - 1];
    files[count - 1] += BOARD;

    // The whole layout has its keys in the order in which the files first give them.
    let mut whole = vec![String::new(); count];
    let ([repeat, counted_out], kind) = (repeat(), "fields.extra.kind = '7seg'\n");
    files[0] += &format!("{kind}fields.extra.digits = {repeat}\n");
    whole[0] += &(kind.to_owned() + &board.line("fields.extra.digits", &counted_out));
    for (key, value) in leaves(DeTable::parse(source).unwrap().get_ref(), source) {
        if key.starts_with("'controller'") {
            files[0] += &format!("{key} = {value}\n");
        } else if key != "'format'" {
            let last = rng.usize(..count);
            let first = if rng.bool() { last } else { rng.usize(..=last) };
            if first < last {
                files[first] += &format!("{key} = [[0, 0], 'replaced']\n");
            }
            files[last] += &numbers[last].line(&key, &value);
            whole[first] += &board.line(&key, &value);
        }
    }
    (files, format!("format = 1\n{BOARD}{}", whole.concat()))
}

/// The RAM after each readout has shown a value, and with everything lit.
fn images(panel: &Panel, value: i32) -> Vec<Vec<u8>> {
    let arena = Arena::new();
    let tables = Tables::new(panel, &arena);
    let shown = (0..panel.readouts.len()).map(|readout| {
        let mut ram = tables.blank.clone();
        tables.set_number(&mut ram, readout, value);
        ram
    });
    shown.chain([tables.full.clone()]).collect()
}

#[test]
fn a_chain_of_layouts_lights_what_the_whole_layout_does() {
    let mut rng = Rng::with_seed(22);
    for round in 0..60 {
        let recipe = Recipe { numbers: 3, ..Recipe::any(&mut rng, 1 + round % 6) };
        let (files, whole) = deal(&recipe.layout(&mut rng), 2 + round % 3, &mut rng);
        let open = &mut |name: &Path| {
            Ok(files[name.to_str().unwrap().parse::<usize>().unwrap()].clone().into())
        };
        let layout = files.last().unwrap().as_bytes();
        let (chained, messages) = check_with(Path::new("board"), layout, Warnings::All, open);
        let (chained, whole) =
            (chained.unwrap_or_else(|| panic!("{messages}")), random::parse(&whole));
        let value = rng.i32(-99..1000);
        assert_eq!(images(&chained, value), images(&whole, value), "{}", files.join("\n"));
        assert!(chained == whole, "{}", files.join("\n"));
    }
}
