//! The keys of a random readout. Most suit the field, and the reader refuses the rest.

use fastrand::Rng;
use ht_layout::model::Field;

use super::{ICONS, chance};

const PREFIXES: [&str; 7] = ["t", "P", "P1", "t.", " ", "H:", ""];
const SUFFIXES: [&str; 9] = ["°", "°C", "h", "0", "00", "° ", "F.", "ж", ""];
const WORDS: [&str; 10] = ["Hi", "Lo", "L", "", "--.-", "-", "-1", "1 ", "Err", "+H"];
const LIMITS: [&str; 13] = [
    "-inf",
    "-1e12",
    "-999.95",
    "-40",
    "-0.1",
    "0",
    "0.1",
    "0.3",
    "4.0625",
    "125",
    "16777217",
    "1.2345678901e15",
    "inf",
];

/// What holds for all the ranges of a readout.
struct Common<'a> {
    field: &'a Field,
    percent: u8,
    whole_only: bool,
    in_tens: bool,
    left: bool,
    limited: bool,
}

pub(super) fn number(field: &Field, percent: u8, rng: &mut Rng) -> String {
    let mut keys = Vec::new();
    let radix = chance(rng, percent / 2).then(|| rng.choice([2, 8, 16, 16]).unwrap());
    keys.extend(radix.map(|radix| format!("radix = {radix}")));
    let marks = Vec::from_iter(field.marks.keys().map(|&(mark, _)| mark));
    let group = rng.choice(marks).filter(|_| chance(rng, percent));
    keys.extend(group.map(|mark| format!("group = '{mark}'")));
    keys.extend(chance(rng, percent).then(|| "sign = 'always'".into()));
    let (left, limited) = (chance(rng, percent), chance(rng, percent));
    keys.extend(left.then(|| "align = 'left'".into()));
    if limited {
        let lowest = rng.usize(..LIMITS.len() - 3);
        let highest = rng.usize(lowest.max(1)..LIMITS.len());
        keys.push(format!("limits = [{}, {}]", LIMITS[lowest], LIMITS[highest]));
    }
    for key in ["too_high", "too_low", "missing"] {
        keys.extend(chance(rng, percent).then(|| format!("{key} = '{}'", pick(rng, &WORDS))));
    }

    let whole_only = radix.is_some() || group == Some('.');
    let common = Common { field, percent, whole_only, in_tens: radix.is_none(), left, limited };
    let exponent = chance(rng, percent).then(|| rng.i32(-2..4));
    let (own, suffix) = common.format(rng, exponent, "");
    keys.extend(own);
    if chance(rng, percent) {
        let mut tens = rng.i32(-4..3);
        let ranges = (0..rng.usize(1..4)).map(|_| {
            tens += rng.i32(1..5);
            let from = pick(rng, &["1", "1", "2", "9.995", "4.0001"]);
            let exponent = if rng.u8(..8) == 0 { rng.i32(-9..=18) } else { tens - rng.i32(0..3) };
            let exponent = chance(rng, 85).then_some(exponent);
            let keys = common.format(rng, exponent, suffix).0.join(", ");
            format!("  {{ from = {from}e{tens}, {keys} }},\n")
        });
        keys.push(format!("ranges = [\n{}]", String::from_iter(ranges)));
    }
    keys.join("\n")
}

impl Common<'_> {
    /// The keys that a range may have too, and the suffix that is then in force.
    fn format<'s>(
        &self,
        rng: &mut Rng,
        exponent: Option<i32>,
        mut suffix: &'s str,
    ) -> (Vec<String>, &'s str) {
        let mut keys = vec![format!("icons = ['i{}']", rng.usize(..ICONS))];
        keys.extend(exponent.filter(|_| self.in_tens).map(|tens| format!("exponent = {tens}")));
        if chance(rng, self.percent) {
            keys.push(format!("prefix = '{}'", pick(rng, &PREFIXES)));
        }
        if chance(rng, self.percent) {
            suffix = pick(rng, &SUFFIXES);
            keys.push(format!("suffix = '{suffix}'"));
        }
        if !self.left && chance(rng, self.percent) {
            keys.push("pad = 'zero'".into());
        }
        keys.push(format!("rounding = '{}'", pick(rng, &["nearest", "half-up", "truncate"])));
        let overflow =
            if self.limited { "dashes" } else { pick(rng, &["dashes", "clamp", "rollover"]) };
        keys.push(format!("overflow = '{overflow}'"));

        let end = self.field.digits.len().saturating_sub(suffix.chars().count());
        let has_point = |&decimals: &usize| {
            let lefts =
                if self.left { 0..end - decimals } else { end - decimals - 1..end - decimals };
            !self.whole_only
                && lefts.into_iter().any(|at| self.field.marks.contains_key(&('.', at)))
        };
        let places = Vec::from_iter((1..end.min(10)).filter(has_point).chain([0]));
        let decimals = rng.choice(places).unwrap();
        let fewest = if overflow == "rollover" { decimals } else { rng.usize(..=decimals) };
        keys.extend([format!("decimals = {decimals}"), format!("min_decimals = {fewest}")]);
        (keys, suffix)
    }
}

pub(super) fn pattern(field: &Field, rng: &mut Rng) -> String {
    let (mut pattern, mut left) =
        (String::new(), field.digits.len() - rng.usize(..2).min(field.digits.len() - 1));
    for groups_left in (0..rng.usize(1..5)).rev() {
        let width = if groups_left == 0 { left } else { rng.usize(1..=left.min(3)) };
        let zeros = rng.usize(..=width.min(2));
        pattern += &("#".repeat(width - zeros) + &"0".repeat(zeros));
        left -= width;
        if left == 0 {
            break;
        }
        let after = field.digits.len() - 1 - left;
        let marks = field.marks.keys().filter(|&&(_, at)| at == after).map(|&(mark, _)| mark);
        match rng.choice(Vec::from_iter(marks)) {
            Some(mark) if chance(rng, 70) => pattern.push(mark),
            _ if left == 1 || rng.bool() => pattern.push('|'),
            _ => {
                pattern += pick(rng, &["-", "h", " ", ":", ","]);
                left -= 1;
            }
        }
    }
    format!("pattern = '{pattern}'\nicons = ['i{}']", rng.usize(..ICONS))
}

fn pick(rng: &mut Rng, all: &[&'static str]) -> &'static str {
    all[rng.usize(..all.len())]
}
