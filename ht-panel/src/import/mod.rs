//! `ht-panel import`: a glass maker's pin table becomes a layout.
//!
//! ```text
//! file ─ workbook ─▶ text ─ form ─▶ cells ─ table ─▶ labels by pin and common
//!      ─ wiring ─▶ labels by SEG and COM ─ glass ─▶ fields and icons ─ layout ─▶ TOML
//! ```

mod controller;
mod digit_name;
mod form;
mod glass;
mod heading;
mod label;
mod layout;
mod letters;
mod options;
mod refusal;
mod table;
mod wiring;
pub mod workbook;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use ht_diagnostics::FILE_BYTES;
use ht_diagnostics::wording::{listed, quoted};
use ht_diagnostics::{Diagnostic, Report};
use ht_diagnostics::{Diagnostics, encoding};
pub use options::Options;
use options::Relabel;
use refusal::Refusal;
use table::Table;
use wiring::Wiring;

use crate::console::{Failure, print, print_messages};

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The pin table, as text or a workbook; - for standard input
    table: PathBuf,
    #[command(flatten)]
    options: Options,
    /// The workbook's sheet, by its name or its number from 1 [default: the first with a table]
    #[arg(long)]
    sheet: Option<String>,
}

/// A layout that `check` accepts, and what had to be assumed or left aside to make it.
type Imported = Result<(String, Diagnostics), Failure>;

pub(crate) fn run(Arguments { table, options, sheet }: &Arguments) -> Result<(), Failure> {
    let (origin, bytes) = read(table)?;
    let (layout, warnings) = if workbook::is_workbook(&bytes) && bytes.len() <= FILE_BYTES {
        import_workbook(&origin, &bytes, sheet.as_deref(), options)?
    } else if sheet.is_some() && !workbook::is_workbook(&bytes) {
        return Err(Failure::bad_call(Diagnostic::error(
            "`--sheet` is for a workbook, and this is text",
        )));
    } else {
        import(&origin, &bytes, options)?
    };
    print_messages(&warnings);
    print(layout)
}

/// What messages call the input, and its bytes up to one past the limit.
fn read(path: &Path) -> Result<(String, Vec<u8>), Diagnostics> {
    if path != Path::new("-") {
        return Ok((path.display().to_string(), ht_diagnostics::read_limited(path)?));
    }
    let (origin, mut bytes) = ("standard input", Vec::new());
    match io::stdin().take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes) {
        Ok(_) => Ok((origin.to_owned(), bytes)),
        Err(cause) => {
            Err(Diagnostics::one(origin, "", Diagnostic::error(format!("cannot read it: {cause}"))))
        }
    }
}

/// Imports a table that is text, in any encoding.
pub fn import(origin: &str, bytes: &[u8], options: &Options) -> Imported {
    let read =
        |text: &str| Decoded(finish(origin, text, table::find(text), options, Report::default()));
    encoding::read(origin, bytes, read)?.0
}

fn import_workbook(
    origin: &str,
    bytes: &[u8],
    wanted: Option<&str>,
    options: &Options,
) -> Imported {
    let sheets = workbook::read(bytes, wanted).map_err(|refusal| failure(origin, "", refusal))?;
    let found = sheets.iter().map(|(name, text)| (name, text, table::find(text)));
    let mut found = found.filter(|(.., table)| !matches!(table, Ok(None)));
    let Some((name, text, table)) = found.next() else {
        return Err(failure(origin, "", table::none_found().into()));
    };
    let mut report = Report::default();
    let others = listed(found.map(|(name, ..)| quoted(name)), "or");
    let choice = (!others.is_empty()).then(|| format!("give `--sheet` for {others}"));
    if choice.is_some() {
        let title = format!("several sheets hold a table, and {} is assumed", quoted(name));
        report.add(Diagnostic::warning(title).helps(choice.clone()));
    }
    finish(
        &format!("{origin}[{name}]"),
        text,
        table.map_err(|error| error.helps(choice)),
        options,
        report,
    )
}

fn finish(
    origin: &str,
    text: &str,
    found: Result<Option<Table>, Diagnostic>,
    options: &Options,
    mut report: Report,
) -> Imported {
    let table = found.and_then(|table| table.ok_or_else(table::none_found)).map_err(Refusal::Table);
    match table.and_then(|table| convert(table, options, &mut report)) {
        Ok(layout) => Ok((layout, report.finish(origin, text))),
        Err(refusal) => Err(failure(origin, text, refusal)),
    }
}

fn convert(mut table: Table, options: &Options, report: &mut Report) -> Result<String, Refusal> {
    let has = |relabel: &Relabel| table.labels().any(|cell| relabel.is_for(&cell.text));
    if let Some(unknown) = options.labels.iter().find(|relabel| !has(relabel)) {
        let error = Diagnostic::error(format!("the table has no label {}", quoted(&unknown.old)));
        return Err(Refusal::Options(error));
    }
    table.relabel(|text| Some(&options.labels.iter().find(|it| it.is_for(text))?.new));
    table.messages.drain(..).for_each(|message| report.add(message));
    let wiring = Wiring::new(&table, options, report)?;
    let glass = glass::sort(&wiring.segments, table.has_gaps(), options, report)?;
    Ok(layout::write(&table, &wiring, &glass)?)
}

fn failure(origin: &str, text: &str, refusal: Refusal) -> Failure {
    match refusal {
        Refusal::Table(error) => Failure::BadFile(Diagnostics::one(origin, text, error)),
        Refusal::Options(error) => Failure::BadCall(Diagnostics::one(origin, text, error)),
    }
}

/// What one decoding of the file gives. Two agree if their layouts do.
struct Decoded(Imported);

impl PartialEq for Decoded {
    fn eq(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|decoded| decoded.0.as_ref().ok().map(|ok| &ok.0));
        ours == theirs
    }
}
