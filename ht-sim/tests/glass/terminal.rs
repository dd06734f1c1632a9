//! The glass in text.

use crate::{all_shipped, assert_looks, glass, shipped, show};

#[test]
fn a_meter_spells_its_unit() {
    let kwh_l1_and_signal = [(10, 3), (11, 1), (11, 2), (12, 2), (1, 3), (1, 0), (0, 0)];
    let view =
        show(&shipped("sms1706"), &[("main", "    12.34"), ("code", "1.8.0")], &kwh_l1_and_signal);
    assert_looks(
        &view,
        "
        ╭──────────────────────────────────────────────╮
        │     ▂▃     L1                                │
        │   ╻ ┏━┓ ┏━┓                                  │
        │   ┃ ┣━┫ ┃ ┃                                  │
        │   ╹•┗━┛•┗━┛                                  │
        │                       ╻ ╺━┓ ╺━┓ ╻ ╻          │
        │                       ┃ ┏━┛ ╺━┫ ┗━┫          │
        │                       ╹ ┗━╸•╺━┛   ╹ kWh      │
        ╰──────────────────────────────────────────────╯
        ",
    );
}

#[test]
fn a_piece_shows_in_the_place_of_its_whole() {
    let glass = glass(
        "icons.v = { bits = [0, 0], label = 'V' }
         icons.rest = { bits = [0, 1], label = '/' }
         icons.w = { bits = ['v', 'rest'], label = 'W', at = [0, 0] }",
    );
    for (bits, middle) in
        [(&[(0, 0)][..], "│ V │"), (&[(0, 1)], "│ / │"), (&[(0, 0), (0, 1)], "│ W │")]
    {
        assert_eq!(glass.view_bits(bits.iter().copied()).to_string().lines().nth(1), Some(middle));
    }
}

#[test]
fn a_thermometer_has_a_half_digit_an_outline_and_a_line_that_is_always_on() {
    let others = [(2, 0), (2, 1), (9, 0), (15, 1), (1, 0), (0, 2), (0, 3)];
    let view = show(&shipped("cnkd0302"), &[("top", "107.5"), ("bottom", " 8.5")], &others);
    assert_looks(
        &view,
        "
        ╭────────────────────────╮
        │                [■■   ] │
        │   ╻ ┏━┓ ╺━┓ ┏━╸    °F  │
        │   ┃ ┃ ┃   ┃ ┗━┓        │
        │   ╹ ┗━┛   ╹•╺━┛        │
        │ ────────────────────   │
        │         ┏━┓ ┏━╸        │
        │         ┣━┫ ┗━┓        │
        │         ┗━┛•╺━┛ %      │
        ╰────────────────────────╯
        ",
    );
}

#[test]
fn sixteen_segments() {
    assert_looks(
        &show(&shipped("dm8ba10"), &[("main", "NXZ*Rust2.5")], &[]),
        "
        ╭─────────────────────────────────────────────────────────────╮
        │ ╻   ╻       ╺━━━╸   ╻   ┏━━━┓       ┏━╸     ╻   ╺━━━┓ ┏━━━╸ │
        │ ┃╲  ┃  ╲ ╱     ╱   ╲┃╱  ┃   ┃       ┃       ┃       ┃ ┃     │
        │ ┃ ╲ ┃   ╳     ╱   ╺━╋━╸ ┣━━━┛ ╻ ╻   ┗━┓   ╺━╋━╸ ┏━━━┛ ┗━━━┓ │
        │ ┃  ╲┃  ╱ ╲   ╱     ╱┃╲  ┃  ╲  ┃ ┃     ┃     ┃   ┃         ┃ │
        │ ╹   ╹       ╺━━━╸   ╹   ╹     ┗━┛   ╺━┛     ┗━╸ ┗━━━╸•╺━━━┛ │
        ╰─────────────────────────────────────────────────────────────╯
        ",
    );
}

#[test]
fn fourteen_segments() {
    assert_looks(
        &show(&shipped("adafruit-14seg"), &[("main", "KW.T5")], &[]),
        "
        ╭──────────────────────────╮
        │ ╻     ╻   ╻ ╺━┳━╸ ┏━━━╸  │
        │ ┃  ╱  ┃   ┃   ┃   ┃      │
        │ ┣━╸   ┃   ┃   ┃   ┗━━━┓  │
        │ ┃  ╲  ┃╱ ╲┃   ┃       ┃  │
        │ ╹     ╹   ╹•  ╹   ╺━━━┛  │
        ╰──────────────────────────╯
        ",
    );
}

#[test]
fn a_watch_has_extra_strokes() {
    let fields = [("weekday", "TH"), ("day", "29"), ("time", "12:5938")];
    assert_looks(
        &show(&shipped("casio-f91w"), &fields, &[(17, 2)]),
        "
        ╭──────────────────────────────╮
        │           ╺━╸⁸  ╻ ╻  ╺━┓ ┏━┓ │
        │ PM              ┣━┫  ┏━┛ ┗━┫ │
        │                 ╹ ╹  ┗━╸ ╺━┛ │
        │     ╻ ╺━┓ ┏━╸ ┏━┓ ╺━┓ ┏━┓    │
        │     ┃ ┏━┛:┗━┓ ┗━┫ ╺━┫ ┣━┫    │
        │     ╹ ┗━╸ ╺━┛ ╺━┛ ╺━┛ ┗━┛    │
        ╰──────────────────────────────╯
        ",
    );
}

#[test]
fn a_sign_other_marks_dots_and_options() {
    let glass = glass(
        "[fields.main]
         kind = '7seg'
         at = [0, 0]
         minus = [0, 0]
         digits = [{ repeat = 2, seg_step = 1, b = [1, 0], c = [1, 1] }]
         marks = { ',' = { 0 = [0, 1] }, '°' = { 1 = [0, 2] } }
         [matrices.dots]
         at = [10, 0]
         size = [4, 3]
         first = [4, 0]
         x_step = [1, 0]
         y_step = [0, 1]
         [choices.fan]
         options = { slow = [9, 0], fast = [9, 1] }",
    );
    let (signs, diagonal) =
        ([(0, 0), (0, 1), (0, 2), (9, 1)], [(4, 0), (5, 1), (6, 2), (7, 0), (7, 1)]);
    assert_looks(
        &show(&glass, &[("main", "11")], &[&signs[..], &diagonal].concat()),
        "
        ╭─────────────────────╮
        │      ╻     ╻ ° ▀▄ █ │
        │ ━━   ┃     ┃     ▀  │
        │      ╹ ,   ╹        │
        │       fast          │
        ╰─────────────────────╯
        ",
    );
}

#[test]
fn labels_cannot_steer_the_terminal() {
    let glass = glass(r#"icons.odd = { bits = [0, 0], label = "a\n\u001b[2J" }"#);
    assert_looks(
        &glass.view_all(),
        r"
        ╭──────────────╮
        │ a\n\u{1b}[2J │
        ╰──────────────╯
        ",
    );
}

#[test]
fn colour_shows_unlit_segments_faintly() {
    let glass = glass("icons = { on = [0, 0], off = [0, 1] }");
    let picture = glass.view_bits([(0, 0)]).ansi();
    assert_eq!(picture.lines().nth(1), Some("│ \x1b[1;32mon\x1b[0m  \x1b[2;90moff\x1b[0m │"));
}

#[test]
fn pictures_keep_to_100_columns() {
    let icons =
        (0..32).map(|n| format!("icons.a_long_name_{n} = {{ bits = [{n}, 0], at = [{n}, 0] }}\n"));
    for glass in all_shipped().into_iter().chain([glass(&icons.collect::<String>())]) {
        let picture = glass.view_all().to_string();
        assert!(picture.lines().all(|line| line.chars().count() <= 100), "{picture}");
    }
}
