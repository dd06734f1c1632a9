//! What a readout's text, notation and limits resolve to.

use ht_layout::model::{Bit, Form, Notation, Range, Readout};

use crate::{field, panel, strokes};

/// Four digits with their points, and `more` keys of that field.
fn readout(more: &str, keys: &str) -> Readout {
    let field = field("main", 0, 4);
    panel(&format!("{field}{more}\n[readouts.value]\nfield = 'main'\n{keys}")).readouts.remove(0)
}

fn ranges(more: &str, keys: &str) -> Vec<Range> {
    let Form::Number(ranges) = readout(more, keys).form else { panic!("a pattern") };
    ranges
}

const DEGREE_AFTER_2: &str = "marks.'°'.2 = [9, 0]";
const DEGREE: Bit = Bit { seg: 9, com: 0 };

#[test]
fn the_number_has_the_digits_between_its_prefix_and_its_suffix() {
    let range = ranges("", "prefix = 't.'\nsuffix = 'C'\ndecimals = 1").remove(0);
    assert_eq!(range.digits, 1..3);
    assert_eq!((&*range.prefix.source, range.prefix.bits), ("t.", strokes(0, "d e f g dp")));
    assert_eq!((&*range.suffix.source, range.suffix.bits), ("C", strokes(3, "a d e f")));
}

#[test]
fn a_suffix_may_start_with_a_mark_that_joins_the_number() {
    let laid = |more, suffix| {
        let range = ranges(more, &format!("suffix = '{suffix}'")).remove(0);
        (range.digits, range.suffix.bits)
    };
    assert_eq!(laid(DEGREE_AFTER_2, "°C"), (0..3, [strokes(3, "a d e f"), vec![DEGREE]].concat()));
    assert_eq!(laid(DEGREE_AFTER_2, "° "), (0..3, vec![DEGREE]));
    assert_eq!(laid("marks.'°'.3 = [9, 0]", "°"), (0..4, vec![DEGREE]));
    assert_eq!(laid(DEGREE_AFTER_2, "°"), (0..3, strokes(3, "a b f g")));
    assert_eq!(laid("", "°C"), (0..2, [strokes(2, "a b f g"), strokes(3, "a d e f")].concat()));
}

#[test]
fn a_range_inherits_replaces_or_removes_text_and_the_exponent() {
    let ranges = ranges(
        "",
        "prefix = 'P'\nsuffix = 'n'\nexponent = -1
         ranges = [{ from = 1 }, { from = 2, suffix = 'uF', exponent = 0 }, { from = 3, prefix = '' }]",
    );
    let summaries = ranges.iter().map(|range| {
        (&*range.prefix.source, &*range.suffix.source, range.digits.clone(), range.exponent)
    });
    assert_eq!(
        Vec::from_iter(summaries),
        [("P", "n", 1..3, -1), ("P", "n", 1..3, -1), ("P", "uF", 1..2, 0), ("", "n", 0..3, -1)]
    );
}

#[test]
fn words_go_to_the_right_of_the_numbers_digits() {
    let readout = readout("", "suffix = 'C'\ntoo_high = 'H'\ntoo_low = ''\nmissing = '-.-'");
    assert_eq!(readout.too_high.unwrap().bits, strokes(2, "b c e f g"));
    assert_eq!(readout.too_low.unwrap().bits, []);
    assert_eq!(readout.missing.unwrap().bits, [strokes(1, "g dp"), strokes(2, "g")].concat());
}

#[test]
fn a_word_with_no_digit_for_its_sign_takes_the_minus() {
    let layout = field("main", 0, 1) + "minus = [9, 0]\n[readouts.value]\nfield = 'main'\n";
    let word = panel(&(layout + "too_low = '-L'")).readouts.remove(0).too_low.unwrap();
    assert_eq!(word.bits, [vec![Bit { seg: 9, com: 0 }], strokes(0, "d e f")].concat());
}

#[test]
fn notation_has_defaults_and_takes_each_key() {
    let summary = |n: Notation| (n.radix, n.plus, n.group, n.align_left);
    assert_eq!(summary(readout("", "").notation), (10, false, None, false));
    let keys = "radix = 16\nsign = 'always'\ngroup = '.'\nalign = 'left'\ndecimals = 0";
    assert_eq!(summary(readout("plus = [9, 0]", keys).notation), (16, true, Some('.'), true));
}

#[test]
fn a_glyph_serves_as_the_plus() {
    assert!(readout("glyphs.'+' = 'b c g'", "sign = 'always'").notation.plus);
}

#[test]
fn a_comma_with_a_bit_of_its_own_may_group_beside_decimals() {
    let layout = field("main", 0, 6) + "marks.','.1 = [[1, 7], [9, 0]]\n";
    let readout = "[readouts.value]\nfield = 'main'\ngroup = ','\ndecimals = 1";
    let panel = panel(&format!("shared = [[1, 7]]\n{layout}{readout}"));
    assert_eq!(panel.readouts[0].notation.group, Some(','));
}

#[test]
fn a_number_at_the_left_may_use_any_point_that_leaves_room() {
    let field = field("main", 0, 4).replace(", dp = [0, 7]", "") + "marks.'.'.0 = [0, 7]\n";
    let readout = "[readouts.value]\nfield = 'main'\nalign = 'left'\ndecimals = 1";
    let Form::Number(ranges) = panel(&(field + readout)).readouts.remove(0).form else { panic!() };
    assert_eq!((ranges[0].digits.clone(), ranges[0].decimals), (0..4, 1));
}

#[test]
fn limits_are_the_decimals_that_were_written() {
    let limits = |written: &str| {
        let limits = readout("", &format!("limits = {written}")).limits;
        limits.map(|limit| limit.map(|limit| (limit.negative, limit.digits, limit.tens)))
    };
    assert_eq!(limits("[-40, 0.1]"), [Some((true, 4, 1)), Some((false, 1, -1))]);
    assert_eq!(limits("[-inf, -2.5]"), [None, Some((true, 25, -1))]);
    assert_eq!(limits("[-0.0, inf]"), [Some((false, 0, 0)), None]);
    assert_eq!(limits("[-10, -9]"), [Some((true, 1, 1)), Some((true, 9, 0))]);
    assert_eq!(limits("[7, 7.0]"), [Some((false, 7, 0)); 2]);
    assert_eq!(limits("[-9223372036854775808, 0]")[0], Some((true, 1 << 63, 0)));
}

#[test]
fn only_marks_join_the_groups_of_a_pattern() {
    let joined = |pattern: &str| {
        let more = "marks.':'.1 = [9, 1]\nmarks.'°'.2 = [9, 0]\nglyphs.',' = 'c'";
        let Form::Pattern(pattern) = readout(more, &format!("pattern = '{pattern}'")).form else {
            panic!("a number")
        };
        Vec::from_iter(pattern.groups.iter().map(|group| group.joined))
    };
    assert_eq!(joined("#0:00"), [false, true]);
    assert_eq!(joined("0.0|0°0"), [false, true, false, true]);
    assert_eq!(joined(".0,0"), [false, true]);
    for apart in ["0 0", "0-0", "0h.0", "00|:00"] {
        assert_eq!(joined(apart), [false, false], "{apart}");
    }
}
