//! What a view says that the glass shows.

use embedded_hal::i2c::I2c;
use ht_sim::{Model, VirtualChip};

use crate::{glass, shipped, show};

fn read_back(layout: &str, field: &str, text: &str) -> String {
    show(&shipped(layout), &[(field, text)], &[]).text(field)
}

#[test]
fn a_view_is_what_the_chip_shows_at_that_moment() {
    let (glass, chip) = (shipped("sms1706"), VirtualChip::new(Model::Ht16c22));
    let mut i2c = chip.i2c();
    i2c.write(0x3F, &[0; 23]).unwrap();
    i2c.write(0x3F, &[5, 0x06]).unwrap();
    let while_off = glass.view(&chip);
    i2c.write(0x3F, &[0x8C]).unwrap();

    assert_eq!(while_off.text("main"), "        ");
    assert_eq!(glass.view(&chip).text("main"), "       1");
    assert_eq!(glass.view(&chip).bits(), &[(10, 1), (10, 2)].into());
}

#[test]
fn text_reads_back() {
    for (layout, field, text) in [
        ("sms1706", "main", "   -12.34"),
        ("sms1706", "code", "1.8.0  "),
        ("cnkd0302", "top", "199.9"),
        ("adafruit-7seg", "main", "bc:dE"),
        ("adafruit-14seg", "main", "NM.XZ"),
        ("dm8ba10", "main", "SkWh 5°µΩ%"),
        ("lcd4deg", "main", "20.0°C"),
        ("casio-f91w", "time", "17:7890"),
        ("casio-f91w", "weekday", "TH"),
        ("casio-f91w", "weekday", "FR"),
    ] {
        assert_eq!(read_back(layout, field, text), text);
    }
}

#[test]
fn a_shape_reads_as_a_numeral_or_else_as_the_letter_it_looks_like() {
    assert_eq!(read_back("adafruit-7seg", "main", "SOZB"), "502b");
}

#[test]
fn a_point_that_is_part_of_a_colon_is_not_read_twice() {
    assert_eq!(read_back("lcd4deg", "main", "12:02"), "12:02");
    assert_eq!(read_back("lcd4deg", "main", "12.02"), "12.02");
}

#[test]
fn an_unknown_shape_passes_for_nothing_else() {
    let six_without_its_top = [2, 3, 4, 5, 6].map(|seg| (seg, 0));
    let adafruit = shipped("adafruit-7seg");
    assert_eq!(adafruit.view_bits(six_without_its_top).text("main"), "b   ");
    assert_eq!(adafruit.view_bits([(0, 0), (3, 0)]).text("main"), "\u{fffd}   ");

    let half_a_colon = [(7, 2)];
    assert_eq!(shipped("lcd4deg").view_bits(half_a_colon).text("main"), "  \u{fffd}  ");

    let seven_with_its_tied_bottom = [(18, 1), (19, 2), (19, 0)];
    let casio = shipped("casio-f91w").view_bits(seven_with_its_tied_bottom);
    assert!(!casio.text("time").contains('7'));
}

#[test]
fn a_sign_of_its_own_comes_first() {
    let glass = glass(
        "fields.main = { kind = '7seg', minus = [0, 0], digits = [{ b = [1, 0], c = [1, 1] }] }",
    );
    assert_eq!(glass.view_all().text("main"), "-1");
    assert_eq!(glass.view_bits([]).text("main"), " ");
}

#[test]
fn icons_steps_and_options_are_listed() {
    let meter = shipped("sms1706");
    let view = meter.view_bits([(11, 1), (11, 2), (1, 2), (1, 0), (0, 1)]);
    assert_eq!(view.icons(), ["l2", "unit_v", "unit_w_rest", "unit_w"]);
    assert_eq!(view.steps("signal"), [0, 2]);
    assert_eq!(view.options("phase"), ["l2"]);
    assert_eq!(meter.view_all().options("phase"), ["l1", "l2", "l3"]);
    assert!(meter.view_bits([]).options("phase").is_empty());
}

#[test]
fn an_option_within_the_lit_one_is_not_listed() {
    let glass = glass(
        "icons = { k = [0, 0], w = [0, 1] }
         choices.unit.options = { watts = 'w', kilowatts = ['k', 'w'] }",
    );
    assert_eq!(glass.view_all().options("unit"), ["kilowatts"]);
}

#[test]
#[should_panic = r#"the layout has no field "main"; it has ["top", "bottom"]"#]
fn a_wrong_name_is_answered_with_the_right_ones() {
    shipped("cnkd0302").view_all().text("main");
}
