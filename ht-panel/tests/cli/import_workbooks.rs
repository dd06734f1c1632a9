//! XLSX, XLS and ODS.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::{RunResult, TestDir};

const TABLE: &str = "PIN,1,2\nCOM1,S1,\"1,5 V\"\nCOM2,,电池\n";
const ROWS: [[&str; 3]; 3] = [["PIN", "1", "2"], ["COM1", "S1", "1,5 V"], ["COM2", "", "电池"]];
/// Written by xlwt. Its sheets are `Notes`, `Glass` with the table above, and `Old` with another.
const XLS: &[u8] = include_bytes!("three-sheets.xls");

fn archive(files: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn xlsx(rows: &str) -> Vec<u8> {
    xlsx_with(rows, "", &[])
}

/// `sheets` come before the one that has the `rows`, and share them.
fn xlsx_with(rows: &str, sheets: &str, others: &[(&str, &str)]) -> Vec<u8> {
    let link = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="one" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let own: &[(&str, &str)] = &[
        ("_rels/.rels", &link("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            &format!(
                r#"<workbook><sheets>{sheets}<sheet name="Glass" r:id="one"/></sheets></workbook>"#
            ),
        ),
        ("xl/_rels/workbook.xml.rels", &link("worksheet", "worksheets/glass.xml")),
        (
            "xl/worksheets/glass.xml",
            &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"),
        ),
    ];
    archive(&[own, others].concat())
}

fn ods(rows: &str) -> Vec<u8> {
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &format!(r#"<table:table table:name="Glass">{rows}</table:table>"#)),
    ])
}

fn xml(row_tag: &str, cell: fn(&str) -> String) -> String {
    ROWS.map(|row| format!("<{row_tag}>{}</{row_tag}>", row.map(cell).concat())).concat()
}

fn xlsx_cell(text: &str) -> String {
    match text.parse::<u8>() {
        Ok(number) => format!("<c><v>{number}.0</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    }
}

fn import(file: impl AsRef<[u8]>, options: &str) -> RunResult {
    TestDir::new()
        .with("pins", file)
        .run(&format!("import pins --chip ht1621 --segs 1-2=0-1{options}"))
}

#[test]
fn each_kind_gives_what_its_text_does() {
    let xlsx = xlsx(&xml("row", xlsx_cell));
    let ods = ods(&xml("table:table-row", |text| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    }));
    let layout = import(TABLE, "").quiet();
    assert!(layout.contains(r#"{ bits = [1, 0], label = "1,5 V" }"#));
    assert_eq!(import(xlsx, "").quiet(), layout);
    assert_eq!(import(ods, "").quiet(), layout);
    assert_eq!(import(XLS, " --sheet glass").quiet(), layout);
}

#[test]
fn the_choice_of_sheet_is_told_or_given() {
    let assumed = import(XLS, "");
    assert_eq!(assumed.out, import(TABLE, "").quiet());
    assert!(
        assumed.err.contains("`Glass` is assumed") && assumed.err.contains("`--sheet` for `Old`")
    );
    assert!(import(XLS, " --sheet 3").quiet().contains("label = \"S9\""));
    import(XLS, " --sheet Notes").fails(1, "no pin table");
    import(XLS, " --sheet New").fails(2, "no sheet `New`, only `Notes`, `Glass` and `Old`");
}

#[test]
fn a_small_file_with_a_huge_sheet_is_refused() {
    let corners = r#"<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#;
    import(xlsx(corners), "").fails(1, "the limit of 128 MiB of memory");
    let repeated = r#"<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-columns-repeated="90" office:value-type="float" office:value="1"/></table:table-row>"#;
    import(ods(repeated), "").fails(1, "the limit of 128 MiB of memory");
    import(xlsx(&" ".repeat(8 << 20)), "").fails(1, "unpacks to more than the limit of 8 MiB");
}

#[test]
fn a_damaged_file_is_refused() {
    for file in [&XLS[..600], &xlsx("")[..90], &archive(&[("word/document.xml", "")])] {
        import(file, "").fails(1, "cannot read the workbook");
    }
}

#[test]
fn a_hidden_sheet_and_a_photograph_are_passed_over() {
    let mut rng = fastrand::Rng::with_seed(1);
    let photograph =
        String::from_iter((0..2 << 20).map(|_| rng.alphanumeric())) + &" ".repeat(8 << 20);
    let hidden = r#"<sheet name="Old" state="hidden" r:id="one"/>"#;
    let file = xlsx_with(&xml("row", xlsx_cell), hidden, &[("xl/media/image1.png", &photograph)]);
    assert!(file.len() > 1 << 20);
    assert_eq!(import(&file, "").quiet(), import(TABLE, "").quiet());
}

#[test]
fn a_colon_that_became_a_time_is_shown_as_that() {
    let rows = xml("row", xlsx_cell).replace(&xlsx_cell("S1"), r#"<c s="0"><v>0.125</v></c>"#);
    let styles = r#"<styleSheet><cellXfs><xf numFmtId="20"/></cellXfs></styleSheet>"#;
    let rows = rows.replace("<c><v>", r#"<c s="1"><v>"#);
    let layout = import(xlsx_with(&rows, "", &[("xl/styles.xml", styles)]), "").out;
    assert!(layout.contains(r#"label = "3:00""#), "{layout}");
}
