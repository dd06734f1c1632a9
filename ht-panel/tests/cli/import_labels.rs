//! What each label of a pin table becomes.

use ht_layout::Panel;
use ht_layout::model::Bit;

use crate::imported::{Imported, ONE, THREE, TWO};

fn owners(pins: &[&str]) -> Vec<String> {
    Imported::from_pins(pins, "").last_pin()
}

fn layout(pins: &[&str]) -> String {
    Imported::from_pins(pins, "").layout
}

#[test]
fn strokes_in_any_spelling() {
    let strokes = ["0 a", "0 b", "0 c", "0 d", "0 e", "0 f", "0 g"];
    assert_eq!(owners(&["1A,B1,1c,d1,1-E,１Ｆ,1 G"]), strokes);
}

#[test]
fn tied_cells_share_a_bit() {
    for cell in ["2B/2C", "2BC", "2b/c", "\"2B,2C\"", "\"2B\n2C\"", "BC2"] {
        assert_eq!(owners(&[ONE, cell]), ["1 b + 1 c"], "{cell}");
    }
    assert_eq!(owners(&[ONE, "2B/2C/S1,km/h"]), ["1 b + 1 c + icon s1", "icon km_h"]);
}

#[test]
fn icons_that_look_like_strokes() {
    let icons = ["icon 4g", "icon 24h", "icon l1", "icon a1", "icon deg1", "icon 1h"];
    assert_eq!(owners(&[ONE, "4G,24H,L1,A1,DEG1,1H"]), icons);
    assert_eq!(owners(&[TWO, "1B,1C,A1"]), ["0 b", "0 c", "icon a1"]);
}

#[test]
fn two_series_of_digits_are_two_fields() {
    assert_eq!(owners(&[ONE, "A1,B1,C1,D1,E1,F1,G1"])[0], "row2 digit 0 a");
}

#[test]
fn half_and_tied_digits_are_in_the_short_form() {
    let layout = layout(&["1BC", "2ADG,2B,2C,2E", "3A,3B,3C,3D,3E,3F,3G"]);
    assert!(layout.contains(r#"{ "b c" = [0, 0] }"#), "{layout}");
    assert!(layout.contains(r#"{ "a d g" = [1, 0], b = [1, 1],"#), "{layout}");
    assert!(!layout.contains("shared"));
}

#[test]
fn bars_and_rings_make_no_digit() {
    for pins in [&["B1,B2,B3,B4,B5,B6"][..], &["A1,A2,B1,B2,C1,C2,D1,D2", "E1,E2"]] {
        assert!(Imported::from_pins(pins, "").panel.fields.is_empty());
    }
    assert_eq!(owners(&[ONE, "B2,C2,B3"]), ["icon b2", "icon c2", "icon b3"]);
}

#[test]
fn a_prefix_names_the_row() {
    let [upper, lower] =
        ["A", "B"].map(|row| format!("{ONE},1DP").replace('1', &format!("{row}1")));
    let imported = Imported::from_pins(&[&upper, &lower], "");
    assert_eq!(imported.last_pin()[6..], ["row2 digit 0 g", "row2 digit 0 dp"]);
    imported.says("`--digits A1/B1`");
    assert_eq!(imported.panel.readouts.len(), 2);
}

#[test]
fn strokes_with_no_number_go_by_their_pins() {
    let imported = Imported::from_pins(&["F,G,E,D", "A,B,C,DP", "F,G,E,D", "A,B,C"], "");
    assert_eq!(imported.last_pin(), ["1 a", "1 b", "1 c"]);
    assert_eq!(imported.marks(), ". after 0");
    imported.says("neighbouring pins are taken to make a digit");
}

#[test]
fn the_order_of_the_digits_is_told_or_given() {
    Imported::from_pins(&[ONE, TWO], "").says("assumed to be `--digits 1-2`");
    let given = Imported::from_pins(&[ONE, TWO], "--digits 2-1");
    assert_eq!((given.last_pin()[0].as_str(), given.messages.as_str()), ("0 a", ""));
}

#[test]
fn a_lost_stroke_is_told() {
    let imported = Imported::from_pins(&[ONE, "2A,2B,2C,2D,2E,2F,26"], "");
    imported.says("strokes are missing: digit 2 has no `g`");
}

#[test]
fn the_ways_to_write_nothing() {
    assert_eq!(owners(&["__,na,N/C,n/a,--,/,NC,nA"]), ["icon na"]);
    assert_eq!(owners(&["无,空,(NC),×,00,00,X"]), ["icon x"]);
    assert!(layout(&[ONE, "-,-,-"]).contains("# Cells that hold a lone - count as unused."));
}

#[test]
fn a_label_in_any_script_gets_a_usable_name() {
    assert_eq!(owners(&["电池1,Вода,m3/h"]), ["icon dian_chi_1", "icon voda", "icon m3_h"]);
}

#[test]
fn any_label_stays_text_and_gets_a_name() {
    let labels = ["\"", "a\n]#", "<&\\>", "self", "type", "\u{1b}[0m", "a\u{9b}\u{202e}b", "温度"];
    let cells = labels.map(|label| format!("\"{}\"", label.replace('"', "\"\""))).join(",");
    let layout = layout(&[&cells]);
    assert!(!layout.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{layout}");
    let panel = Panel::parse("imported", layout).unwrap();
    for (com, label) in (0..).zip(labels) {
        let icon = panel.icons.iter().find(|icon| icon.bits == [Bit { seg: 0, com }]).unwrap();
        assert_eq!(icon.label.as_deref(), Some(label));
    }
}

#[test]
fn a_label_that_only_looks_like_a_stroke_is_read_as_one_and_told() {
    for (label, cause) in
        [("2\u{415}", "a Cyrillic or Greek letter"), ("2\u{200b}E", "an invisible character")]
    {
        let imported = Imported::from_pins(&[ONE, &TWO.replace("2E", label)], "");
        assert_eq!(imported.last_pin()[4], "1 e");
        imported.says(&format!("labels with {cause} are read as they look: `2E`"));
    }
}

#[test]
fn a_remark_in_brackets_is_no_part_of_a_label() {
    let pins = [ONE, "W (signs),M (mega),m (milli),~ (AC),1p (the point)"];
    assert_eq!(owners(&pins), ["icon w", "icon m_mega", "icon m_milli", "icon ac", "0 dp"]);
    assert!(layout(&pins).contains("label = \"W\" } # (signs)\n"));
}

#[test]
fn a_half_digit_may_have_the_letters_of_the_left_side() {
    for half in ["1E,1F", "1EF"] {
        let imported = Imported::from_pins(&[TWO, half], "");
        assert_eq!(imported.last_pin().join(" + ").replace("0 c + 0 b", "0 b + 0 c"), "0 b + 0 c");
        imported.says("digit 1 has only `E` and `F`, so it is taken for a leading 1");
    }
}

#[test]
fn a_label_may_number_its_row_too() {
    for (digits, order) in
        [(["R1D1", "R1D2", "R2D1"], "R1D1-R1D2/R2D1"), (["1-1", "1-2", "2-1"], "11-12/21")]
    {
        let pins = digits.map(|digit| ONE.replace('1', digit));
        let pins = pins.each_ref().map(String::as_str);
        let imported = Imported::from_pins(&pins, "");
        assert_eq!([&imported.pin(1)[0], &imported.pin(2)[0]], ["1 a", "row2 digit 0 a"]);
        imported.says(&format!("`--digits {order}`"));
        assert_eq!(Imported::from_pins(&pins, &format!("--digits {order}")).panel, imported.panel);
    }
}

#[test]
fn rows_of_digits_may_each_count_from_one() {
    let imported = Imported::from_pins(&[ONE, TWO, ONE, &format!("{TWO},2."), THREE], "");
    assert_eq!(imported.pin(3)[6..], ["row2 digit 1 g", "row2 digit 1 dp"]);
    assert_eq!(imported.pin(4)[0], "row2 digit 2 a");
    imported.says("they are taken for 2 rows");
}

#[test]
fn a_stroke_that_comes_twice_is_blamed_on_the_pin_that_is_like_no_other() {
    let pins = ["1F,1B,1E,1D", "1A,1B,1C", "2F,2G,2E,2D", "2A,2B,2C"];
    let error = Imported::try_from_pins(&pins, "").err().unwrap();
    assert!(
        error.starts_with("error: the table has the stroke `1B` twice\n --> pins:2:6"),
        "{error}"
    );
}
