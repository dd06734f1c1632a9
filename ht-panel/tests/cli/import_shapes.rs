//! One table, saved in all the ways that people save it, gives one layout.

use fastrand::Rng;
use ht_import::{Error, Options};
use ht_layout::Panel;

use crate::import::CNKD0302;

type Rows = Vec<Vec<String>>;

fn try_read(table: impl AsRef<[u8]>) -> Result<String, Error> {
    let options =
        Options { segs: "6-21=15-0".parse().ok(), ..Options::new("ht16c22".parse().unwrap()) };
    ht_import::from_text("pins.csv", table.as_ref(), &options).map(|imported| imported.layout)
}

fn read(table: impl AsRef<[u8]>) -> Panel {
    Panel::parse("imported", try_read(table).unwrap()).unwrap()
}

/// A row for each pin, under the headings.
fn by_pin() -> Rows {
    CNKD0302.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect()
}

fn transposed(rows: &[Vec<String>]) -> Rows {
    let cell = |row: &Vec<String>, column: usize| row.get(column).cloned().unwrap_or_default();
    (0..rows[0].len()).map(|column| rows.iter().map(|row| cell(row, column)).collect()).collect()
}

fn text(rows: &[Vec<String>], delimiter: &str) -> String {
    rows.iter().map(|row| row.join(delimiter) + "\n").collect()
}

/// The table whole, continued below, and continued to the right, each both ways round.
fn shapes() -> Vec<Rows> {
    let rows = by_pin();
    let (first, second) = (&rows[..13], [&rows[..1], &rows[13..]].concat());
    let below = [first, &[vec![]], &second].concat();
    let beside = transposed(&[transposed(first), vec![vec![]], transposed(&second)].concat());
    [rows, below, beside].into_iter().flat_map(|rows| [transposed(&rows), rows]).collect()
}

#[test]
fn every_shape_with_every_delimiter() {
    let clean = read(CNKD0302);
    for rows in shapes() {
        for delimiter in [",", ";", "\t", " , "] {
            let table = format!("CNKD0302 thermometer\n\n{}\n", text(&rows, delimiter));
            assert_eq!(read(&table), clean, "{table}");
        }
    }
}

#[test]
fn every_spelling_of_a_cell() {
    let respellings: [fn(&str) -> String; 10] = [
        |cell| if cell.is_empty() { "--" } else { cell }.into(),
        |cell| if cell.is_empty() { "/" } else { cell }.into(),
        |cell| if cell.is_empty() { "NC" } else { cell }.into(),
        |cell| if cell.is_empty() { "-" } else { cell }.into(),
        |cell| format!("\"{cell}\""),
        |cell| format!(" \"{cell}\""),
        |cell| cell.replace("PIN", "").replace("COM", "com "),
        |cell| cell.parse().map_or(cell.into(), |pin: u8| format!("Pin {pin}")),
        |cell| {
            cell.strip_prefix("COM")
                .map_or(cell.into(), |n| format!("COM{}", n.parse::<u8>().unwrap() - 1))
        },
        |cell| match *cell.as_bytes() {
            [digit @ b'1'..=b'6', stroke @ b'A'..=b'G'] => {
                format!("{}{}", stroke.to_ascii_lowercase() as char, digit as char)
            }
            _ => cell.into(),
        },
    ];
    let clean = read(text(&by_pin(), ","));
    for (rows, respell) in
        shapes().iter().flat_map(|rows| respellings.map(|respell| (rows, respell)))
    {
        let rows: Rows =
            rows.iter().map(|row| row.iter().map(|cell| respell(cell)).collect()).collect();
        let table = text(&rows, ",");
        assert_eq!(read(&table), clean, "{table}");
    }
}

#[test]
fn every_encoding_and_line_end() {
    let table = |label: &[u8]| {
        let (head, tail) = CNKD0302.split_once("S12").unwrap();
        [head.as_bytes(), label, tail.as_bytes()].concat()
    };
    let utf8 = String::from_utf8(table("°C".as_bytes())).unwrap();
    let clean = read(&utf8);
    assert!(clean.icons.iter().any(|icon| icon.label.as_deref() == Some("°C")));
    let marked = format!("\u{feff}{utf8}");
    for bytes in [
        table(b"\xB0C"),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        utf8.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.replace('\n', "\r\n").into_bytes(),
        utf8.replace('\n', "\r").into_bytes(),
    ] {
        assert_eq!(read(bytes), clean);
    }
    assert_eq!(read(table(b"\xCE\xC2\xB6\xC8")), read(table("温度".as_bytes())));
}

#[test]
fn text_around_the_table_is_kept() {
    let layout = try_read(format!("sep=,\nModel X, rev A1\n{CNKD0302}\n1/4 duty\n")).unwrap();
    for kept in ["name = \"Model X, rev A1\"", "says: CNKD0302 thermometer", "says: 1/4 duty"] {
        assert!(layout.contains(kept), "{layout}");
    }
}

#[test]
fn mutants_give_a_layout_or_an_error_about_the_table() {
    const CELLS: [&str; 16] = [
        "", "-", "\"", "1A", "7BC", "1B/1C", "DP2", "3DP", "A1", "1G1", "COM0", "COM65535",
        "65535", "self", "度", "\n",
    ];
    let (shapes, mut accepted) = (shapes(), 0);
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut rows = rng.choice(&shapes).unwrap().clone();
        for _ in 0..rng.u8(1..4) {
            let row = rng.choice(&mut rows).unwrap();
            let (column, cell) = (rng.usize(..=row.len()), rng.choice(CELLS).unwrap().to_owned());
            row.splice(
                column..row.len().min(column + rng.usize(..8).min(1)),
                rng.bool().then_some(cell),
            );
        }
        match try_read(text(&rows, ",")) {
            Ok(layout) => accepted += usize::from(Panel::parse("imported", layout).is_ok()),
            Err(Error::Table(error) | Error::Options(error)) => {
                assert!(
                    !error.to_string().contains("more than one layout"),
                    "seed {seed}: {error}"
                );
            }
        }
    }
    assert!(accepted > 20, "only {accepted} mutants were accepted");
}
