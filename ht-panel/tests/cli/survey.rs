//! The patterns: their count, their codes, and that firmware shows the same.

use std::collections::{BTreeMap, BTreeSet};

use ht_sim::View;

use crate::TestDir;
use crate::camera::patterns;

fn of_bits(count: usize) -> Vec<Vec<(u16, u16)>> {
    let (segs, coms) = if count.is_multiple_of(8) { (count / 8, 8) } else { (count, 1) };
    let layout = format!(
        "format = 1\ncontroller = {{ chip = 'custom', segs = {segs}, coms = {coms}, seg_stride = {coms}, com_stride = 1 }}"
    );
    patterns(&TestDir::new().with("bare.toml", layout).run("map bare.toml --patterns").quiet())
}

/// For each bit, the patterns that light it.
fn words(patterns: &[Vec<(u16, u16)>]) -> Vec<u32> {
    let mut words = BTreeMap::new();
    for (index, bits) in patterns.iter().enumerate() {
        bits.iter().for_each(|bit| *words.entry(bit).or_default() |= 1 << index);
    }
    words.into_values().collect()
}

#[test]
fn one_misread_pattern_never_gives_another_bit() {
    for (bits, count) in [
        (1, 8),
        (48, 12),
        (128, 13),
        (176, 14),
        (256, 14),
        (264, 14),
        (265, 15),
        (480, 15),
        (32_768, 22),
    ] {
        let patterns = of_bits(bits);
        assert_eq!(
            [patterns.len(), patterns[0].len(), patterns[count - 1].len()],
            [count, bits, 0]
        );
        let words = BTreeSet::from_iter(words(&patterns));
        assert_eq!(words.len(), bits);
        assert!(
            words
                .iter()
                .all(|word| (0..count).all(|misread| !words.contains(&(word ^ 1 << misread))))
        );
    }
}

#[test]
fn a_swap_turns_many_codes_into_none() {
    for bits in [48, 64, 128, 176, 256, 480] {
        let patterns = of_bits(bits);
        let (words, count) = (words(&patterns), patterns.len());
        for (first, second) in
            (0..count).flat_map(|first| (0..first).map(move |second| (first, second)))
        {
            let changed = words.iter().filter(|&word| (word >> first ^ word >> second) & 1 == 1);
            let caught =
                changed.filter(|&word| !words.contains(&(word ^ 1 << first ^ 1 << second))).count();
            assert!(5 * caught >= bits, "{bits} bits, {first} and {second}: {caught}");
        }
    }
}

/// Worked out from the rule in `survey.rs` with another program. Old photographs must go on mapping.
#[test]
fn the_codes_stay_as_they_are() {
    assert_eq!(words(&of_bits(256))[..4], [3403, 6825, 4669, 251]);
}

macro_rules! same_in_firmware {
    ($($name:ident = $path:literal,)*) => {$(
        #[test]
        fn $name() {
            ht_layout_macros::panel!(mod glass = $path);
            let dir = TestDir::new().with("panel.toml", std::fs::read($path).unwrap());
            let printed = patterns(&dir.run("map panel.toml --patterns").quiet());
            let shown = glass::Frame::survey().map(|frame| Vec::from_iter(View::of(&frame).bits().clone()));
            assert_eq!((shown.len(), Vec::from_iter(shown)), (printed.len(), printed));
        }
    )*};
}

same_in_firmware! {
    firmware_leaves_out_always_on = "../layouts/cnkd0302.toml",
    firmware_has_three_commons = "../layouts/casio-f91w.toml",
    firmware_has_480_bits = "../layouts/dashboard-ht1629g.toml",
}
