#![doc = include_str!("../README.md")]

mod bytes;
mod controller;
mod draft;
mod error;
mod form;
mod heading;
mod label;
mod letters;
mod options;
mod sort;
mod table;
mod wiring;
pub mod workbook;

use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Diagnostics, Report, encoding};

pub use self::error::Error;
use self::error::Mistake;
pub use self::letters::Letters;
pub use self::options::{ChipName, Coms, DigitOrder, Options, Relabel, Segs, Side};
use self::table::Table;
use self::wiring::Wiring;
use self::workbook::Worksheet;

/// The result of an import.
#[derive(Debug)]
pub struct Imported {
    /// The TOML of a layout that has no mistake.
    pub layout: String,
    /// What had to be assumed or left out to make it.
    pub warnings: Diagnostics,
}

/// Imports a table that is text, in any usual encoding. Messages call the file `origin`.
pub fn from_text(origin: &str, bytes: &[u8], options: &Options) -> Result<Imported, Error> {
    if bytes.starts_with(b"%PDF-") {
        let error = Diagnostic::error("this is a PDF, and `import` reads text")
            .help("convert it with Poppler's `pdftotext -layout FILE.pdf pins.txt`, and import `pins.txt`");
        return Err(Mistake::InTable(error).in_file(origin, ""));
    }
    let import = |text: &str| {
        let mut report = Report::default();
        Decoded(
            match convert(refuse_html(text).and_then(|()| table::find(text)), options, &mut report)
            {
                Ok(layout) => Ok(Imported { layout, warnings: report.finish(origin, text) }),
                Err(mistake) => Err(mistake.in_file(origin, text)),
            },
        )
    };
    encoding::read(origin, bytes, import).map_err(Error::Table)?.0
}

/// Imports the first of a workbook's sheets that holds a table. Messages call the file `origin`.
pub fn from_sheets(
    origin: &str,
    sheets: &[Worksheet],
    options: &Options,
) -> Result<Imported, Error> {
    let found = sheets.iter().map(|(name, text)| (name, text, table::find(text)));
    let mut found = found.filter(|(.., table)| !matches!(table, Ok(None)));
    let Some((name, text, table)) = found.next() else {
        return Err(Mistake::InTable(table::none_found()).in_file(origin, ""));
    };
    let (origin, mut report) = (format!("{origin}[{name}]"), Report::default());
    let others = listed(found.map(|(name, ..)| quoted(name)), "or");
    let choice = (!others.is_empty()).then(|| format!("give `--sheet` for {others}"));
    if choice.is_some() {
        let title = format!("several sheets hold a table, and {} is assumed", quoted(name));
        report.add(Diagnostic::warning(title).helps(choice.clone()));
    }
    match convert(table.map_err(|error| error.helps(choice)), options, &mut report) {
        Ok(layout) => Ok(Imported { layout, warnings: report.finish(&origin, text) }),
        Err(mistake) => Err(mistake.in_file(&origin, text)),
    }
}

/// Markdown may have tags too, but not around its strokes.
fn refuse_html(text: &str) -> Result<(), Diagnostic> {
    let text = text.trim_start().to_ascii_lowercase();
    let is_page = text.starts_with("<!doctype html") || text.starts_with("<html");
    let mut cells =
        text.split("</td>").filter_map(|before| Some(before.rsplit_once('>')?.1.trim()));
    let has_cells = text.contains("</td>") && cells.any(label::may_be_a_stroke);
    if !is_page && !has_cells {
        return Ok(());
    }
    Err(Diagnostic::error("this is HTML, and `import` reads text").help(
        "open it in a browser, copy the table, and paste it into a text file or a spreadsheet",
    ))
}

fn convert(
    found: Result<Option<Table>, Diagnostic>,
    options: &Options,
    report: &mut Report,
) -> Result<String, Mistake> {
    let mut table = found?.ok_or_else(table::none_found)?;
    let has = |relabel: &Relabel| table.labels().any(|cell| relabel.is_for(&cell.text));
    if let Some(unknown) = options.labels.iter().find(|relabel| !has(relabel)) {
        let error = Diagnostic::error(format!("the table has no label {}", quoted(&unknown.old)));
        return Err(Mistake::InOptions(error));
    }
    table.relabel(|text| Some(&options.labels.iter().find(|it| it.is_for(text))?.new));
    bytes::as_segs(&mut table, options)?;
    table.messages.drain(..).for_each(|message| report.add(message));
    let wiring = Wiring::new(&table, options, report)?;
    let (fields, icons) =
        sort::fields_and_icons(&wiring.segments, table.has_gaps(), options, report)?;
    Ok(draft::new(&table, &wiring, fields, &icons).to_toml()?)
}

/// What one decoding of the file gives. Two agree if their layouts do.
struct Decoded(Result<Imported, Error>);

impl PartialEq for Decoded {
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|it| it.0.as_ref().ok().map(|it| &it.layout));
        ours == theirs
    }
}
