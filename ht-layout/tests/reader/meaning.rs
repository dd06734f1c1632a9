//! What a good layout resolves to.

use ht_layout::Panel;
use ht_layout::model::{Bit, Chip, Form, Overflow, Pattern, Range};
use ht_render::Strokes;
use ht_render::chip::{Clock, Settings, Supply, Vlcd};

use crate::{field, panel};

fn bits<const N: usize>(pairs: [(u16, u16); N]) -> Vec<Bit> {
    pairs.map(|(seg, com)| Bit { seg, com }).into()
}

fn settings(keys: &str) -> Settings {
    Panel::parse("test.toml", format!("format = 1\ncontroller = {{ {keys} }}")).unwrap().settings
}

fn form(field: &str, keys: &str) -> Form {
    let icons = "[icons]\nk = [99, 0]\nwatt = [99, 1]";
    panel(&format!("{field}\n{icons}\n[readouts.value]\nfield = 'main'\n{keys}"))
        .readouts
        .remove(0)
        .form
}

fn ranges(keys: &str) -> Vec<Range> {
    let Form::Number(ranges) = form(&field("main", 0, 6), keys) else { panic!("a pattern") };
    ranges
}

/// The pattern on six digits that have points, and a colon after digit 1.
fn pattern(pattern: &str) -> Pattern {
    let field = field("main", 0, 6) + "marks.':'.1 = [50, 0]";
    let Form::Pattern(pattern) = form(&field, &format!("pattern = '{pattern}'")) else {
        panic!("a number")
    };
    pattern
}

fn groups(pattern: &Pattern) -> Vec<(std::ops::Range<usize>, usize)> {
    pattern.groups.iter().map(|group| (group.digits.clone(), group.always)).collect()
}

#[test]
fn chips_answer_to_their_aliases_in_any_case() {
    assert_eq!(Chip::named("AiP16C22"), Some(Chip::Ht16c22));
    assert_eq!(Chip::named("TM1621").map(Chip::name), Some("ht1621"));
    assert_eq!(Chip::named("ht16c2"), None);
}

#[test]
fn each_chip_has_its_own_defaults() {
    let Settings { bias, frame_hz, vlcd, voltage_step, .. } = settings("chip = 'ht16c22'");
    assert_eq!((bias, frame_hz, vlcd, voltage_step), (3, 80, Vlcd::Internal, 0));
    let Settings { ram, frame_hz, supply, .. } = settings("chip = 'ht1629g', duty = 'static'");
    assert_eq!((ram.bytes(), frame_hz, supply), (30, 100, Supply::V5));
    let Settings { ram, bias, clock, supply, .. } = settings("chip = 'ht1621'");
    assert_eq!((ram.coms(), bias, clock, supply), (4, 3, Clock::Rc, Supply::V3));
    assert_eq!(settings("chip = 'ht16k33'").brightness, 15);
}

#[test]
fn every_key_of_the_controller_reaches_the_settings() {
    let keys = "duty = '1/16', bias = '1/5', frame_hz = 160, vlcd = 'monitor', voltage_step = 7";
    let Settings { ram, bias, frame_hz, vlcd, voltage_step, .. } =
        settings(&format!("chip = 'ht16c24', {keys}"));
    assert_eq!(
        (ram.segs(), bias, frame_hz, vlcd, voltage_step),
        (12..72, 5, 160, Vlcd::Monitor, 7)
    );
    let Settings { clock, supply, .. } =
        settings("chip = 'ht1622', clock = 'external', supply = '5v'");
    assert_eq!((clock, supply), (Clock::External, Supply::V5));
    assert_eq!(settings("chip = 'ht16k33', brightness = 0").brightness, 0);
    let keys = "segs = 8, coms = 3, seg_stride = 1, com_stride = 8, msb_first = true";
    assert_eq!(settings(&format!("chip = 'custom', {keys}")).ram.locate(1, 2), Some((2, 0x40)));
}

#[test]
fn repeats_step_strokes_and_points_either_way() {
    let digits = "[{ repeat = 3, seg_step = -2, com_step = 1, b = [9, 0], dp = [8, 0] }]";
    let field =
        panel(&format!("fields.main = {{ kind = '7seg', digits = {digits} }}")).fields.remove(0);
    assert_eq!(field.digits[2].strokes, [(Strokes::B, Bit { seg: 5, com: 2 })]);
    assert_eq!(field.marks[&('.', 1)], bits([(6, 1)]));
}

#[test]
fn a_glyph_may_name_a_split_stroke_whole() {
    let field = "kind = '16seg', digits = [{ a1 = [0, 0] }], glyphs.'≡' = 'a g d1 x9'";
    let glyphs = panel(&format!("fields.main = {{ {field} }}")).fields.remove(0).glyphs;
    assert_eq!(glyphs[&'≡'], Strokes::A | Strokes::G | Strokes::D1 | Strokes::X9);
}

#[test]
fn icons_keep_their_order_and_may_name_later_ones() {
    let icons = panel("[icons]\nz = ['w', 'a']\nw = ['a', [1, 0]]\na = [0, 0]").icons;
    assert_eq!(Vec::from_iter(icons.iter().map(|icon| icon.name.as_str())), ["z", "w", "a"]);
    assert_eq!(icons[0].bits, bits([(0, 0), (1, 0)]));
    assert_eq!((icons[0].spelled, icons[0].at), (true, None));
    assert!(!icons[1].spelled && icons[1].at.is_some());
}

#[test]
fn a_matrix_runs_row_by_row() {
    let matrix = "size = [2, 2], first = [5, 1], x_step = [-1, 0], y_step = [0, 2]";
    let dots = panel(&format!("matrices.graph = {{ {matrix} }}")).matrices.remove(0).dots;
    assert_eq!(dots, bits([(5, 1), (4, 1), (5, 3), (4, 3)]));
}

#[test]
fn keywords_are_names_too() {
    let choices = "choices.option.options = { none = [0, 0], 24h = [0, 1] }";
    panel(&format!(
        "{choices}\nbars.self.steps = [[1, 0]]\nicons.match = [2, 0]\n{}",
        field("type", 9, 1)
    ));
}

#[test]
fn a_range_inherits_from_the_readout_and_not_from_the_range_before() {
    let ranges = ranges(
        "decimals = 3\nmin_decimals = 2\npad = 'zero'\nrounding = 'truncate'\nicons = ['watt']
         ranges = [{ from = 1, exponent = 3, decimals = 1, icons = ['k', 'watt'] }, { from = 2 }]",
    );
    let summary =
        |range: &Range| (range.exponent, range.decimals, range.min_decimals, range.icons.len());
    assert_eq!(
        Vec::from_iter(ranges.iter().map(summary)),
        [(0, 3, 2, 1), (3, 1, 1, 2), (0, 3, 2, 1)]
    );
    assert!(ranges.iter().all(|range| range.zero_pad && range.truncate));
}

#[test]
fn rollover_keeps_all_decimals() {
    let ranges =
        ranges("decimals = 2\noverflow = 'rollover'\nranges = [{ from = 1, overflow = 'clamp' }]");
    assert_eq!((ranges[0].overflow, ranges[0].min_decimals), (Overflow::Rollover, 2));
    assert_eq!((ranges[1].overflow, ranges[1].min_decimals), (Overflow::Clamp, 0));
}

#[test]
fn from_is_the_decimal_that_was_written() {
    let written = ["-0.0", "1e-300", "0.1", "999.95", "1_000", "9007199254740993", "1.5e300"];
    let list: String = written.iter().map(|from| format!("{{ from = {from} }},")).collect();
    let froms =
        Vec::from_iter(ranges(&format!("ranges = [{list}]")).iter().map(|range| range.from));
    let exact =
        [(0, 0), (1, -300), (1, -1), (99_995, -2), (1, 3), (9_007_199_254_740_993, 0), (15, 299)];
    assert_eq!(froms[1..], exact);
}

#[test]
fn a_pattern_goes_as_far_right_as_its_marks_allow() {
    let date = pattern("#0.00");
    assert_eq!((groups(&date), date.text), (vec![(2..4, 1), (4..6, 2)], bits([(3, 7)])));
    let time = pattern("#0:00");
    assert_eq!((groups(&time), time.text), (vec![(0..2, 1), (2..4, 2)], bits([(50, 0)])));
}

#[test]
fn text_in_a_pattern_takes_digits_and_a_bar_takes_none() {
    let parted = pattern("-##|0 ");
    assert_eq!((groups(&parted), parted.text), (vec![(2..4, 1), (4..5, 1)], bits([(1, 6)])));
    let fraction = pattern(".00");
    assert_eq!((groups(&fraction), fraction.text), (vec![(4..6, 2)], bits([(3, 7)])));
}

#[test]
fn owners_are_named_in_words() {
    let others =
        "shared = [[0, 0]]\nicons.bell = [0, 0]\nicons.alarm = 'bell'\nbars.level.steps = ['bell']";
    let owners = panel(&format!("{others}\n{}", field("main", 0, 1))).owners();
    assert_eq!(owners[&Bit { seg: 0, com: 0 }], ["main digit 0 a", "icon bell", "level step 0"]);
    assert_eq!(owners[&Bit { seg: 0, com: 7 }], ["main digit 0 dp"]);
}

#[test]
fn a_bar_may_be_a_needle() {
    let bars =
        panel("bars.level.steps = [[0, 0]]\nbars.dial = { steps = [[1, 0]], needle = true }").bars;
    assert_eq!([bars[0].needle, bars[1].needle], [false, true]);
}

#[test]
fn an_option_may_have_a_label() {
    let options = "{ celsius = { bits = [0, 0], label = '°C' }, off = { bits = [0, 1] } }";
    let choice = panel(&format!("choices.unit.options = {options}")).choices.remove(0);
    assert_eq!(
        choice.options,
        [("celsius".into(), bits([(0, 0)])), ("off".into(), bits([(0, 1)]))]
    );
    assert_eq!(Vec::from_iter(choice.labels), [("celsius".into(), "°C".into())]);
}
