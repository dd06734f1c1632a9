//! `import`: a real table, the options, and tables that cannot be read.

use std::collections::BTreeSet;
use std::fs::File;

use ht_layout::Panel;
use ht_layout::model::Bit;

use crate::TestDir;

pub(crate) const CNKD0302: &str = include_str!("../../../docs/cnkd0302-pins.csv");

const SMALL: &str = "PIN,1,2,3,4\nCOM1,COM1,,S1,S3\nCOM2,,COM2,S2,\n";

fn import(table: &str, options: &str) -> crate::RunResult {
    TestDir::new().with("pins.csv", table).run(&format!("import pins.csv {options}"))
}

fn bits(layout: &str) -> Vec<(u16, u16)> {
    let icons = Panel::parse("imported", layout).unwrap().icons;
    icons.iter().map(|icon| (icon.bits[0].seg, icon.bits[0].com)).collect()
}

/// The shipped layout has the wiring of the glass's own driver, and passes that driver's vectors.
#[test]
fn the_thermometer_has_the_wiring_of_its_driver() {
    let layout = import(CNKD0302, "--chip aip16c22 --segs 6-21=15-0").out;
    TestDir::new().with("panel.toml", &layout).run("check panel.toml").quiet();
    let imported = Panel::parse("imported", &layout).unwrap();
    let real = Panel::read("../layouts/cnkd0302.toml").unwrap();

    let whole_digits = real.fields.iter().flat_map(|field| &field.digits).skip(1);
    assert!(imported.fields[0].digits.iter().eq(whole_digits));
    let used = |panel: &Panel| panel.owners().into_keys().collect::<BTreeSet<Bit>>();
    assert_eq!(used(&imported), used(&real));
    // The maker's P1 follows digit 2, so its number must not place it.
    assert!(imported.fields[0].marks.is_empty());
    assert!(layout.contains("p1 = { bits = [5, 0], label = \"P1\" } # May be a point.\n"));
}

/// What the tutorial tells from the drawing.
#[test]
fn options_leave_nothing_to_assume() {
    let options = "--chip ht16c22 --segs 6-21=15-0 --digits 0-3/4-6 --label S3=0BC,P1=2.,P2=5.";
    let imported = Panel::parse("imported", import(CNKD0302, options).quiet()).unwrap();
    let real = Panel::read("../layouts/cnkd0302.toml").unwrap();
    assert_eq!(imported.fields.len(), 2);
    for (ours, theirs) in imported.fields.iter().zip(&real.fields) {
        assert_eq!((&ours.digits, &ours.marks), (&theirs.digits, &theirs.marks));
    }
}

#[test]
fn a_table_may_come_from_standard_input() {
    let dir = TestDir::new().with("pins.csv", SMALL);
    let mut command = dir.command("import - --chip ht1621 --segs 3-4=0-1");
    let output = command.stdin(File::open(dir.path("pins.csv")).unwrap()).output().unwrap();
    assert_eq!(bits(str::from_utf8(&output.stdout).unwrap()), [(0, 0), (0, 1), (1, 0)]);
}

#[test]
fn the_table_in_the_manual_shows_a_value_at_once() {
    let page = include_str!("../../../docs/import.md");
    let table = page.split("```text").nth(1).unwrap().split("```").next().unwrap();
    let layout = import(table, "--chip ht16c22 --segs 5-10=0-5").out;
    let dir = TestDir::new().with("panel.toml", layout);
    let lit = dir.run("show panel.toml value=12.5 --format bits").quiet().replace('\n', " ");
    // 1B 1C; 2G 2E 2D 2A 2B DP2; 3F 3G 3D 3A 3C.
    assert_eq!(lit, "1,1 1,2 2,1 2,2 2,3 3,0 3,1 3,3 4,0 4,1 4,3 5,0 5,2 ");
}

#[test]
fn options_give_the_wiring() {
    let layout = import(SMALL, "--chip ht1621 --segs 3=7,4=2 --coms 2,0").quiet();
    assert_eq!(bits(&layout), [(7, 2), (7, 0), (2, 2)]);
    assert!(layout.contains("duty = \"1/3\""));
}

#[test]
fn an_assumed_wiring_is_told() {
    let outcome = import(SMALL, "--chip ht1629g");
    assert_eq!(bits(&outcome.out), [(0, 0), (0, 1), (1, 0)]);
    assert!(outcome.err.contains("assumed to be `--segs 3-4=0-1`"));
    // At 1/8 duty the chip's first SEG is SEG4.
    assert_eq!(bits(&import(SMALL, "--chip ht16c21 --coms 7,0").out), [(4, 7), (4, 0), (5, 7)]);
    assert_eq!(bits(&import(",SEG9,SEG5\nCOM0,S1,S2", "--chip custom").out), [(9, 0), (5, 0)]);
}

#[test]
fn a_row_that_lost_a_cell_gets_a_warning() {
    let outcome = import("PIN,1,2\nCOM1,S1,S2\nCOM2,S4", "--chip ht1621 --segs 1-2=0-1");
    assert!(
        outcome.err.starts_with("warning: this row has 2 cells, where 2 have 3\n --> pins.csv:3:6")
    );
}

#[test]
fn bad_options_name_their_cause() {
    for (options, message) in [
        ("--chip ht16c32", "did you mean `ht16c22`?"),
        ("--chip ht1621 --segs 3-4=0-2", "has 2 on its left and 3 on its right"),
        ("--chip ht1621 --segs 3=1,4=1", "SEG1 is given twice"),
        ("--chip ht1621 --segs 3-4", "expected PINS=SEGS"),
        ("--chip ht1621 --segs 3=0", "`--segs` gives pin 4 no SEG"),
        ("--chip ht1621 --segs 2-4=0-2", "gives pin 2 a SEG, but it is a common"),
        ("--chip ht1621 --segs 3-4=31-32", "HT1621 has no SEG32"),
        ("--chip ht1621 --coms 0", "gives 1 COM, but the table has 2 commons"),
        ("--chip ht1621 --strokes varitronics", "did you mean `varitronix`?"),
        ("--chip ht1621 --strokes G=g1,Q=l", "a layout has no stroke `Q`"),
        ("--chip ht1621 --strokes g1=G,g2=g", "`g` is given twice"),
        ("--chip ht1621 --digits 1-3,2", "digit 2 is given twice"),
        ("--chip ht1621 --digits 1", "the table has no digit 1"),
        ("--chip ht1621 --label S9=1A", "the table has no label `S9`"),
        ("--chip ht1621 --sheet 2", "`--sheet` is for a workbook"),
        ("--chip ht1621 --coms 0,4", "HT1621 has no COM4"),
    ] {
        import(SMALL, options).fails(2, message);
    }
}

#[test]
fn a_bad_table_is_refused_at_its_place() {
    for (table, message, place) in [
        ("", "the file holds no pin table", "pins.csv"),
        (
            "label,seg,com\n1A,0,0\n1B,0,1\n1C,0,2\n1D,1,0\n1E,1,1\n1F,1,2",
            "all the strokes are in one column",
            ":2:1",
        ),
        ("%PDF-1.7", "convert it with Poppler's `pdftotext -layout", "pins.csv"),
        ("<table><tr><td>1A</td><td>1B</td></tr></table>", "copy the table", "pins.csv"),
        ("PIN COM1 COM2\n1 1A 1B\n2 1C\n3 1D 1E", "cannot be matched with the columns", ":3:1"),
        ("1 1A/1B\n2 1C/1D/1E\n3 1F/1G", "this list has 3 labels, and the others 2", ":2:3"),
        ("PIN,1,2,3\nSEG,4,4,5\nCOM1,S1,S2,S3", "gives SEG4 to pins 1 and 2", ":3:9"),
        ("PIN,1,2\nCOM1,1A,1B\n\nsee\n2A,2B", "`2A` has no", ":5:1"),
        ("PIN,1,2\nCOM1,--,NC", "the file holds no pin table", "pins.csv"),
        ("PIN,1,2\nCOM1,1A,1B,1C", "`1C` has no pin number", ":2:12"),
        ("PIN,COM1,COM2\n1,1A,1B\n2,1C,1D,1E", "`1E` has no common", ":3:9"),
        ("PIN,1,1,2\nCOM1,S1,S2,S3", "the table has pin 1 twice", ":1:7"),
        ("PIN,1\nCOM1,S1\nCOM1,S2\nCOM2,S3", "the table has COM1 twice", ":3:1"),
        ("PIN,1,2,3\nCOM1,\"1A\",1a,1BCDE", "the table has the stroke `1a` twice", ":2:11"),
        ("PIN,1,2\nCOM1,COM1,S2\nCOM2,S1,S3", "pin 1 is a common, and yet has a segment", ":3:6"),
        ("PIN,1,2\nCOM1,\"S1,S2\nCOM2,S3,S4", "this cell runs on into the lines below it", ":2:6"),
        ("PIN,1,2\nCOM1,S1,\"S2", "this cell runs on into the lines below it", ":2:9"),
        ("PIN,1,2\nCOM1, \"1B,1C\",--", "a space stands before this cell's quote", ":2:6"),
        ("PIN,1\nCOM5,S1", "HT1621 has no COM4", ":2:6"),
    ] {
        let outcome = import(table, "--chip ht1621");
        assert!(outcome.err.contains(place), "{table}\n{}", outcome.err);
        outcome.fails(1, message);
    }
}

#[test]
fn the_limits_are_refused_by_name() {
    let tied = format!(",1A{}", "/x".repeat(120)).repeat(20);
    let pins = String::from_iter((1..=20).map(|pin| format!(",{pin}")));
    for (table, message) in [
        (format!("PIN{pins}\nCOM1{tied}\nCOM2{tied}"), "too many segments: the limit is 4,096"),
        (",".repeat((1 << 20) + 1), "the limit of 1 MiB"),
        ("x,x\n".repeat(9000), "too many cells in the table: the limit is 16,384"),
        ("x ".repeat(65_537), "too many words in the file: the limit is 65,536"),
        ("x,".repeat(1025), "too many rows or columns in the table: the limit is 1,024"),
        (format!("PIN,1\nCOM1,{}", "x".repeat(257)), "characters in a label: the limit is 256"),
    ] {
        import(&table, "--chip ht1621").fails(1, message);
    }
}

#[test]
fn a_row_of_too_many_digits_is_refused_at_its_place() {
    let rows = (1..=257).map(|n| format!("{n},{n}ABCDEFG\n"));
    let table = "PIN,COM1\n".to_owned() + &String::from_iter(rows);
    let outcome = import(&table, "--chip custom");
    assert!(outcome.err.contains("pins.csv:258:5"), "{}", outcome.err);
    outcome.fails(1, "too many digits in a row: the limit is 256");
    assert_eq!(import(&table, "--chip custom --digits 1-200/201-257").status, 0);
}

#[test]
fn the_controller_is_made_as_large_as_the_table() {
    let labels = |com: u16| String::from_iter((1..=11).map(|pin| format!(",X{com}Y{pin}")));
    let table = |coms: u16| {
        let heading = String::from_iter((1..=11).map(|pin| format!(",{pin}")));
        let rows = String::from_iter((0..coms).map(|com| format!("\nCOM{com}{}", labels(com))));
        format!("PIN{heading}{rows}")
    };
    for (chip, coms, keys, last_seg) in [
        ("lcd-pins", 3, "segs = 11\ncoms = 3\n", 10),
        ("74hc595", 1, "count = 2\n", 10),
        // It has no SEG10.
        ("tm1628", 5, "coms = 5\n", 11),
    ] {
        let layout = import(&table(coms), &format!("--chip {chip}")).out;
        assert!(layout.contains(&format!("chip = \"{chip}\"\n{keys}")), "{layout}");
        assert_eq!(bits(&layout).into_iter().max(), Some((last_seg, coms - 1)));
    }
    let outcome = import(&table(5), "--chip lcd-pins");
    assert!(
        outcome.err.contains("`lcd-pins` takes at most 128 SEGs and 4 COMs"),
        "{}",
        outcome.err
    );
}
