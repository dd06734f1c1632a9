//! Points, colons and the minus.

use crate::imported::{Imported, ONE, THREE, TWO};

/// Four digits on two pins each, with the labels that lie on their `left` and `right` pins.
fn four(left: [&str; 4], right: [&str; 4], options: &str) -> Imported {
    let pins = (1..=4).zip(left).zip(right).flat_map(|((n, left), right)| {
        [format!("{n}F,{n}G,{n}E,{left}"), format!("{n}A,{n}B,{n}C,{n}D,{right}")]
    });
    let pins = Vec::from_iter(pins);
    Imported::from_pins(&Vec::from_iter(pins.iter().map(String::as_str)), options)
}

const NONE: [&str; 4] = [""; 4];

#[test]
fn a_point_follows_the_digit_of_its_number() {
    for labels in
        [["DP1", "DP2", "DP3"], ["1DP", "2DP", "3DP"], ["P1", "P2", "P3"], ["1H", "2H", "3H"]]
    {
        let [one, two, three] = labels;
        // On its own digit's pin, or on that of the next.
        for imported in
            [four(NONE, [one, two, three, ""], ""), four(["", one, two, three], NONE, "")]
        {
            assert_eq!(imported.marks(), ". after 0, . after 1, . after 2", "{one}");
            imported.says("assumed to be `--points after`");
        }
    }
}

#[test]
fn points_on_the_left_pins_of_all_but_the_first_digit_come_before() {
    let imported = four(["", "DP2", "DP3", "DP4"], ["", "", "COL3", ""], "");
    assert_eq!(imported.marks(), ". after 0, . after 1, . after 2, : after 1");
    imported.says("assumed to be `--points before`");

    let alone = four(["", "", "DP3", ""], NONE, "");
    assert_eq!(alone.marks(), ". after 2");
    alone.says("share a pin with the strokes on their digit's other side");
    let given = four(["", "", "DP3", ""], NONE, "--points before --digits 1-4");
    assert_eq!((given.marks().as_str(), given.messages.as_str()), (". after 1", ""));
}

#[test]
fn marks_that_are_counted_apart_stay_icons_with_no_hint_of_a_digit() {
    for imported in [
        four(["P1", "P2", "P3", "P4"], NONE, ""),
        four(NONE, ["", "", "DP1", ""], ""),
        four(NONE, ["", "COL1", "", ""], ""),
        Imported::from_pins(&[ONE, TWO, THREE, "DP1"], ""),
        Imported::from_pins(&[ONE, &format!("{TWO},DP1")], ""),
    ] {
        assert_eq!(imported.marks(), "");
        imported.says("the table does not tell where these marks stand");
        let (_, icons) = imported.layout.split_once("[icons]").unwrap();
        assert!(icons.contains("# May be a") && !icons.contains("digit"), "{icons}");
    }
}

#[test]
fn options_place_the_rest() {
    assert_eq!(four(NONE, ["", "", "DP1", ""], "--points after").marks(), ". after 2");
    let labelled = four(["P1", "P2", "P3", "P4"], NONE, "--label P1=1.,P2=2:,P3=2.,P4=3.");
    assert_eq!(labelled.marks(), ". after 0, . after 1, . after 2, : after 1");
}

#[test]
fn the_one_colon_of_four_digits_is_in_the_middle() {
    let imported = four(NONE, ["", "", "", "COL"], "");
    assert_eq!(imported.marks(), ": after 1");
    imported.says("it is assumed that `COL` follows digit 2");
    assert_eq!(Imported::from_pins(&[ONE, TWO, THREE, "COL"], "").marks(), "");
}

#[test]
fn a_minus_joins_its_field_unless_it_may_be_something_else() {
    let has_minus = |first: &str, last: &str| {
        !four([first, "", "", ""], ["", "", "", last], "").panel.fields[0].minus.is_empty()
    };
    assert!(has_minus("", "MINUS") && has_minus("-", "") && has_minus("MIN", ""));
    assert!(!has_minus("MIN", "MAX") && !has_minus("", "MIN") && !has_minus("", "-"));
    four(["MIN", "", "", ""], NONE, "").says("`MIN` is the minus before digit 1");
}

#[test]
fn a_readout_has_the_fewest_decimals_that_a_point_allows() {
    let layout = four(NONE, ["1.", "2.", "", "4."], "").layout;
    assert!(layout.ends_with("[readouts.value]\nfield = \"main\"\ndecimals = 2\n"), "{layout}");
}

#[test]
fn marks_that_a_spreadsheet_or_an_editor_rewrote() {
    for colon in ["2:00", "02:00:00", "2:00:00 AM"] {
        let imported = four(NONE, ["1", colon, "3.00", ""], "");
        assert_eq!(imported.marks(), ". after 0, . after 2, : after 1");
        imported.says("labels are read as points or colons: `1` as `1.`");
    }
    let far = four(NONE, ["", "", "", "1"], "");
    assert_eq!(far.marks(), "");
    far.says("so they are icons: `1`");
    let markdown = "|PIN|1|2|\n|COM1|1F|1A|\n|COM2|1G|1B|\n|COM3|1E|1C|\n|COM4|1D|1\\.|";
    assert_eq!(Imported::new(markdown, "").unwrap().marks(), ". after 0");
}
