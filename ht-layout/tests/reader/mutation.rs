//! Damaged layouts give a sound panel or an error, and never a panic.

use std::fs;

use fastrand::Rng;
use ht_layout::model::{Form, Range};
use ht_layout::{Panel, check};

use crate::layouts_in;

const ROUNDS: u64 = 6000;

/// Values that are valid TOML, so that a mutant gets past the parser to the checks.
const VALUES: &[&str] = &[
    "0",
    "1",
    "2",
    "3",
    "9",
    "-1",
    "43",
    "255",
    "1023",
    "4096",
    "65535",
    "65536",
    "0.5",
    "nan",
    "-inf",
    "9223372036854775807",
    "-9223372036854775808",
    "1e400",
    "true",
    "1979-05-27",
    "[]",
    "{}",
    "[0, 0]",
    "[[0, 0]]",
    "\"\"",
    "\"main\"",
    "\"0.0\"",
    "\"16seg\"",
    "\"度\\n\"",
];

fn mutate(source: &mut Vec<u8>, random: &mut Rng) {
    let mut run = |member: fn(&u8) -> bool| {
        let from = random.usize(..=source.len());
        let start = from + source[from..].iter().take_while(|byte| !member(byte)).count();
        let start = start - source[..start].iter().rev().take_while(|byte| member(byte)).count();
        start..start + source[start..].iter().take_while(|byte| member(byte)).count()
    };
    let word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let line = |byte: &u8| *byte != b'\n';
    let (number, words, lines) =
        (run(u8::is_ascii_digit), [run(word), run(word)], [run(line), run(line)]);
    let ([word, other_word], [line, other_line]) = (words, lines);
    let (target, replacement) = match random.u8(..10) {
        0..3 => (number, random.u8(..8).to_string().into_bytes()),
        3..6 => (number, VALUES[random.usize(..VALUES.len())].into()),
        6 => (word, source[other_word].to_vec()),
        7 => (line, source[other_line].to_vec()),
        8 => (line, Vec::new()),
        _ => (word.start..word.start, (0..random.u8(1..4)).map(|_| random.u8(..)).collect()),
    };
    source.splice(target, replacement);
}

fn assert_sound(panel: &Panel) {
    for bit in panel.owners().keys() {
        assert!(panel.settings.ram.locate(bit.seg, bit.com).is_some());
    }
    for field in &panel.fields {
        let (width, height) = field.size();
        assert!(field.at.x + width as u16 <= panel.canvas.0);
        assert!(field.at.y + height as u16 <= panel.canvas.1 && !field.digits.is_empty());
        assert!(field.marks.keys().all(|&(_, after)| after < field.digits.len()));
    }
    assert!(panel.icons.iter().all(|icon| !icon.bits.is_empty()));
    for readout in &panel.readouts {
        let field = &panel.fields[readout.field];
        let Form::Number(ranges) = &readout.form else { continue };
        for Range { digits, decimals, .. } in ranges {
            assert!(digits.len() > usize::from(*decimals) && digits.end <= field.digits.len());
        }
    }
}

#[test]
fn mutants_give_a_panel_or_an_error() {
    let paths = [layouts_in("../layouts"), layouts_in("tests/bad"), layouts_in("tests/good")];
    let sources =
        paths.map(|paths| Vec::from_iter(paths.iter().map(|path| fs::read(path).unwrap())));
    let mut accepted = 0;
    for seed in 0..ROUNDS {
        let mut random = Rng::with_seed(seed);
        let mut source = random.choice(&sources[seed as usize % sources.len()]).unwrap().clone();
        (0..random.u8(1..4)).for_each(|_| mutate(&mut source, &mut random));

        let (panel, diagnostics) = check(&format!("seed-{seed}.toml"), &source);
        let message = diagnostics.to_string();
        assert_eq!(message.starts_with("error: "), panel.is_none(), "seed {seed}: {message}");
        accepted += u64::from(panel.inspect(assert_sound).is_some());
    }
    assert!(accepted > ROUNDS / 50, "only {accepted} mutants got through all the checks");
}
