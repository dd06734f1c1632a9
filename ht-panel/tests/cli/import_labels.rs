//! What each label of a pin table becomes.

use ht_layout::Panel;
use ht_layout::model::Bit;
use ht_panel::import::{Options, import};

/// Each pin is a SEG, from 0, with its labels from COM0 on.
fn layout(pins: &[&str]) -> String {
    let rows = pins.iter().enumerate().map(|(pin, labels)| format!("{pin},{labels}\n"));
    let table = format!("SEG,COM0,COM1,COM2,COM3,COM4,COM5,COM6,COM7\n{}", String::from_iter(rows));
    let options = Options { chip: "ht1622".parse().unwrap(), segs: None, coms: None };
    import("pins.csv", table.as_bytes(), &options).unwrap().0
}

/// The owners of the bits of the last pin.
fn owners(pins: &[&str]) -> Vec<String> {
    let owners = Panel::parse("imported", layout(pins)).unwrap().owners();
    let last = owners.range(Bit { seg: pins.len() as u16 - 1, com: 0 }..);
    last.map(|(_, owners)| owners.join(" + ").replace("main digit ", "")).collect()
}

const ONE: &str = "1A,1B,1C,1D,1E,1F,1G";
const TWO: &str = "2A,2B,2C,2D,2E,2F,2G";
const THREE: &str = "3A,3B,3C,3D,3E,3F,3G";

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
fn starbursts() {
    let fourteen = owners(&["1A,1B,1C,1D,1E,1F", "1G1,1G2,1H,1J,1K,1L,1M,1N"]);
    assert_eq!(fourteen, ["0 g1", "0 g2", "0 h", "0 j", "0 k", "0 l", "0 m", "0 n"]);
    let sixteen = owners(&["1G1,1G2,1H,1J,1K,1L,1M,1N", "1A1,1A2,1D,1B,1C,1E,1F"]);
    assert_eq!(sixteen[..3], ["0 a1", "0 a2", "0 d1 + 0 d2"]);
}

#[test]
fn a_point_joins_its_digit_only_where_that_is_certain() {
    let last = |pins: &[&str]| owners(pins).pop().unwrap();
    assert_eq!(last(&[TWO, &format!("{ONE},DP1")]), "0 dp");
    assert_eq!(last(&[ONE, TWO, THREE, "2DP"]), "1 dp");
    assert_eq!(last(&[ONE, TWO, THREE, "DP1,DP2"]), "1 dp");

    for doubtful in [&[ONE, &format!("{TWO},DP1")][..], &[ONE, TWO, THREE, "DP1"], &[TWO, "DP1"]] {
        assert_eq!(last(doubtful), "icon dp1");
        assert!(layout(doubtful).contains("# Looks like a point"));
    }
}

#[test]
fn a_rare_dash_may_be_a_minus() {
    assert_eq!(owners(&[ONE, "-,--"]), ["icon minus"]);
    assert!(layout(&[ONE, "-,-,-"]).contains("# Cells that hold a lone - count as unused."));
}

#[test]
fn any_label_stays_text_and_gets_a_name() {
    let labels = ["\"", "a\n]#", "<&\\>", "self", "type", "\u{1b}[0m", "type", "温度"];
    let cells = labels.map(|label| format!("\"{}\"", label.replace('"', "\"\""))).join(",");
    let panel = Panel::parse("imported", layout(&[&cells])).unwrap();
    for (com, label) in (0..).zip(labels) {
        let icon = panel.icons.iter().find(|icon| icon.bits == [Bit { seg: 0, com }]).unwrap();
        assert_eq!(icon.label.as_deref(), Some(label));
    }
}
