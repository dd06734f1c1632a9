//! One small glass in each form, and under each kind of heading.

use crate::imported::Imported;

const HALF_AND_WHOLE: [&[&str]; 3] =
    [&["1 a", "1 f", "1 e"], &["1 b", "1 g", "1 c"], &["0 b + 0 c", "icon lo", "1 d"]];

/// Each has three commons, and its three other pins are SEG0 to SEG2 if nothing else is said.
const TABLES: [&str; 36] = [
    "
| Pin | COM1 | COM2 | COM3 |
|:---:|------|------|------|
| **4** | `2A` | `2F` | `2E` |
| **5** | `2B` | `2G` | `2C` |
| **6** | `1BC` | Lo | `2D` |",
    "
     | 4  | 5  | 6
-----|----|----|----
COM0 | 2A | 2B | 1BC
COM1 | 2F | 2G | Lo
COM2 | 2E | 2C | 2D",
    "
┌──────┬────┬────┬─────┐
│ PIN  │ 4  │ 5  │ 6   │
├──────┼────┼────┼─────┤
│ COM1 │ 2A │ 2B │ 1BC │
│ COM2 │ 2F │ 2G │ Lo  │
│ COM3 │ 2E │ 2C │ 2D  │
└──────┴────┴────┴─────┘",
    // Commons with their pins.
    "
Pin       1   2   3
6 - COM1  2A  2B  1BC
5 - COM2  2F  2G  Lo
4 - COM3  2E  2C  2D",
    // Ports, and quotes.
    "
             PB0   PB1   PB2
            SEG0  SEG1  SEG2
PA0 COM0    '2A'  '2B'  '1BC'
PA1 COM1    '2F'  '2G'  'Lo'
PA2 COM2    '2E'  '2C'  '2D'",
    // Commons named only on the diagonal, and tabs four wide.
    "
LCD pin  1    2    3    4    5    6
\t\t 2A   2B   1BC  COM1
\t\t 2F   2G   Lo        COM2
\t\t 2E   2C   2D             COM3",
    // Copied from a PDF, which has dropped the blanks.
    "
PIN 1 2 3 4 5 6
COM1 COM1 2A 2B 1BC
COM2 COM2 2F 2G Lo
COM3 COM3 2E 2C 2D",
    "
PIN COM1 COM2 COM3
1 COM1
2 COM2
3 COM3
4 2A 2F 2E
5 2B 2G 2C
6 1BC Lo 2D",
    "
Pin 4   Pin 5   Pin 6
2A      2B      1BC     COM 1
2F      2G      Lo      COM 2
2E      2C      2D      COM 3",
    // Lists.
    "
1  PTA3  (COM0)
4  PTB1  (2A/2F/2E)
5  PTB2  (2B/2G/2C)
6  PTB7  (1BC/Lo/2D)",
    "
COM2/COM1/COM0
SEG0: 2E / 2F / 2A
SEG1: 2C / 2G / 2B
SEG2: 2D / Lo / 1BC",
    // The pins last, and backwards beside their SEGs.
    "
COM1,COM2,COM3,PIN
2A,2F,2E,4
2B,2G,2C,5
1BC,Lo,2D,6",
    "
PIN,9,8,7
SEG,0,1,2
COM1,2A,2B,1BC
COM2,2F,2G,Lo
COM3,2E,2C,2D",
    "
| Glass | MCU  | COM0 | COM1 | COM2 |
| pin   | name |      |      |      |
| 9     | SEG0 | 2A   | 2F   | 2E   |
| 7     | SEG1 | 2B   | 2G   | 2C   |
| 8     | SEG2 | 1BC  | Lo   | 2D   |",
    // Bits and addresses, between two groups of commons.
    "
,COM2,,COM1,COM0,
,D2,RAM,D1,D0,RAM
SEG0,2E,1,2F,2A,0
SEG1,2C,3,2G,2B,2
SEG2,2D,5,Lo,1BC,4",
    "
SEG,D2,D1,D0
0,2E,2F,2A
1,2C,2G,2B
2,2D,Lo,1BC",
    "
COM1: 2A 2B 1BC
COM2: 2F 2G Lo
COM3: 2E 2C 2D",
    "
PIN   4   5
COM1  2A  2B
COM2  2F  2G
COM3  2E  2C

PIN   6
COM1  1BC
COM2  Lo
COM3  2D",
    // Among other things.
    "
| Signal | Port |
|--------|------|
| COM1   | PA0  |
| COM2   | PA1  |

The glass, from its drawing:

| Pin | COM1 | COM2 | COM3 |
|-----|------|------|------|
| 4   | 2A   | 2F   | 2E   |
| 5   | 2B   | 2G   | 2C   |
| 6   | 1BC  | Lo   | 2D   |",
    "
PIN   4   5   6
COM1  2A  2B  1BC
COM2  2F  2G  Lo
COM3  2E  2C  2D

const map_t map[] = {
    {LCD_COM1, LCD_SEG0},
    {LCD_COM2, LCD_SEG0},
};",
    "
  +-------+    |         4   5   6
  | | _ _ |  a | COM1    2A  2B  1BC
  | | _ _ | f b| COM2    2F  2G  Lo
  +-------+  g | COM3    2E  2C  2D",
    // Other ways to head it.
    "
Memory Port Pin LCD Pin COM2 COM1 COM0
M1 P1.4 4 2E 2F 2A
M1 P1.5 5 2C 2G 2B
M2 P1.6 6 2D Lo 1BC",
    "
COM/SEG,0,1,2,3
0,2A,2B,1BC,
1,2F,2G,Lo,
2,2E,2C,2D,",
    "
Address,COM A,COM B,COM C
7,2A,2F,2E
8,2B,2G,2C
9,1BC,Lo,2D",
    // A list with commas, and one as an array.
    "
SEG0: 2A, 2F, 2E
SEG1: 2B, 2G, 2C
SEG2: 1BC, Lo, 2D",
    "
{\"2A\", \"2F\", \"2E\"}, // SEG0
{\"2B\", \"2G\", \"2C\"}, // SEG1
{\"1BC\", \"Lo\", \"2D\"}, // SEG2",
    // No heading at all, and headings that are not understood.
    "
2A  2F  2E
2B  2G  2C
1BC Lo  2D",
    "
Lead,first,second,third
4,2A,2F,2E
5,2B,2G,2C
6,1BC,Lo,2D",
    "
PIN,4,S,6
COM1,2A,2B,1BC
C0M2,2F,2G,Lo
COM3,2E,2C,2D",
    // The heading also names the commons' pins, which the glass counts from 1.
    "
PIN,SEG0,SEG1,SEG2,COM2,COM1,COM0
COM0,2A,2B,1BC,,,COM1
COM1,2F,2G,Lo,,COM2,
COM2,2E,2C,2D,COM3,,",
    // Commons with letters, and a dot for nothing.
    "
| |4 |5 |6  |7|8|9|
|A|2A|2B|1BC|A|.|.|
|B|2F|2G|Lo |.|B|.|
|C|2E|2C|2D |.|.|C|",
    // Remarks.
    "
addr  bit0  bit1  bit2
0     2A    2F    2E   // the units
1     2B    2G    2C

2     1BC   Lo (a flat battery)  2D",
    // A page of a data sheet, whose columns wander.
    "
   2.54 mm        1.27 mm                 14 mm
 6                              1
        1        2                        FRONT

 PIN      1       2       3       4        5       6

 COM1                   COM1      2A       2B    1BC

 COM2            COM2             2F       2G        Lo

 COM3   COM3                      2E       2C      2D

NOTES
1. The view is from 6:00.                 1 OF 1",
    // The cells are in the remarks.
    "
#define A_PIN 4 /// 2A/2F/2E
#define B_PIN 5 /// 2B/2G/2C
#define C_PIN 6 /// 1BC/Lo/2D",
    "
glass pin   segment on COM0  COM1  COM2   (as the glass counts)
    4           2A       2F    2E
    5           2B       2G    2C
    6           1BC      Lo    2D (the last)",
    // Tabs, but spaces in place of the first.
    "
    4\t5\t6
COM1\t2A\t2B\t1BC
COM2\t2F\t2G\tLo
COM3\t2E\t2C\t2D",
];

#[track_caller]
fn assert_is_the_glass(bytes: &[u8], shown: &str) {
    let imported = Imported::new(bytes, "").unwrap_or_else(|error| panic!("{shown}\n{error}"));
    assert_eq!([0, 1, 2].map(|seg| imported.pin(seg)), HALF_AND_WHOLE, "{shown}");
    assert_eq!(imported.panel.owners().len(), 9, "{shown}");
}

#[test]
fn each_form_in_any_case_encoding_and_line_end() {
    for table in TABLES {
        let utf16 = table.to_uppercase().replace('\n', "\r");
        let utf16 = Vec::from_iter(utf16.encode_utf16().flat_map(u16::to_le_bytes));
        for bytes in [table.into(), table.to_lowercase().replace('\n', "\r\n").into(), utf16] {
            assert_is_the_glass(&bytes, table);
        }
    }
}

#[test]
fn each_form_behind_a_comment_mark() {
    let marks = ["// ", " * ", "# ", "; ", "-- ", "///", "% ", "' ", "REM ", "> "];
    let tables = TABLES.iter().filter(|table| !table.contains('\t'));
    for (table, mark) in tables.chain([&TABLES[3]; 10]).zip(marks.iter().cycle()) {
        let comment = table.replace('\n', &format!("\n{mark}"));
        assert_is_the_glass(comment.as_bytes(), &comment);
    }
}

#[test]
fn blank_cells_are_told_by_position() {
    let table = "
Pin  COM0     COM1  COM2
1    S1             S2
2    Low bat        S3
3             电池  S4";
    let imported = Imported::new(table, "").unwrap();
    let bits = |icon: &ht_layout::model::Icon| {
        format!("{} {},{}", icon.name, icon.bits[0].seg, icon.bits[0].com)
    };
    assert_eq!(
        Vec::from_iter(imported.panel.icons.iter().map(bits)),
        ["dian_chi 2,1", "low_bat 1,0", "s1 0,0", "s2 0,2", "s3 1,2", "s4 2,2"]
    );
}

#[test]
fn static_glass() {
    for table in [
        "PIN,SEGMENT\n1,BP\n2,1A\n3,1B\n4,N/C\n5,1C\n6,1D\n7,1E\n8,1F\n9,1G",
        "PIN 1   2  3  4  5  6  7  8  9\nSEG COM 1A 1B NC 1C 1D 1E 1F 1G",
        "Pin,Segment,Pin,Segment\n1,COM,6,1D\n2,1A,7,1E\n3,1B,8,1F\n4,NC,9,1G\n5,1C,,",
    ] {
        let imported = Imported::new(table, "").unwrap_or_else(|error| panic!("{table}\n{error}"));
        let owners = Vec::from_iter((0..8).map(|seg| imported.pin(seg).concat()));
        assert_eq!(owners, ["0 a", "0 b", "", "0 c", "0 d", "0 e", "0 f", "0 g"], "{table}");
    }
}

#[test]
fn an_extra_column_is_one_note() {
    let table = "Pin,COM0,COM1,Address\n1,S1,S2,7\n2,S3,S4,6\n3,S5,S6,5";
    let imported = Imported::new(table, "--segs 1-3=7-5").unwrap();
    assert!(imported.messages.starts_with("note: the layout does not use the column of `Address`"));
    imported.says("-->");
    Imported::new(table, "")
        .unwrap()
        .says("if the table's addresses are the SEGs, that is `--segs 1-3=7-5`");
}

#[test]
fn what_the_headings_leave_open_is_told() {
    for (table, doubt) in [
        (TABLES[9], "no heading names them, so the 3 columns are taken for the commons"),
        (TABLES[15], "headings such as `D2` are taken for the commons"),
        (TABLES[16], "the pins are counted from 1"),
        (TABLES[26], "no heading names them, so the 3 columns are taken for the commons"),
        ("1 1A,1B,1C\n2 1D,1E\n3 1F,1G,S1", "this list has 2 labels, and the others 3"),
        (TABLES[28], "the heading `S` is taken for pin 5"),
        (TABLES[28], "the heading `C0M2` is taken for COM2"),
        ("SEG,COM1,COM2\nSFG0,S1,S2\nSEG1,S3,S4", "the heading `SFG0` is taken for pin 0"),
        (
            "PIN,1,2\nCOM1,1A,1B,HOLD\nCOM2,1C,1D,",
            "warning: the layout does not use the column of `HOLD`",
        ),
        ("PIN,5,6\n,SEG1,SEG2\nCOM1,S1,S2", "is the controller's SEG0, that is `--segs 5-6=0-1`"),
    ] {
        Imported::new(table, "").unwrap().says(doubt);
    }
}

#[test]
fn the_commons_pins_are_named_only_where_the_text_shows_them() {
    let layout = |table: &str| Imported::new(table, "").unwrap().layout;
    assert!(layout(TABLES[32]).contains("pin 1 is COM3, 2 is COM2, 3 is COM1."));
    assert!(layout(TABLES[6]).contains("pin 1 is a common, 2 is a common, 3 is a common."));
}
