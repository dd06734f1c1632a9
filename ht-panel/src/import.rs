//! `ht-panel import`: a layout from a glass maker's pin table.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use ht_diagnostics::{Diagnostic, Diagnostics};
use ht_import::workbook::{self, NoSuchSheet, Worksheet};
use ht_import::{ChipName, Coms, DigitOrder, Error, Letters, Options, Relabel, Segs, Side};

use crate::confined::{Job, Stop};
use crate::console::{Failure, print_messages};
use crate::destination::Destination;

/// The hidden command that runs [`serve`], since a damaged workbook can crash its reader.
pub(crate) const JOB: Job = Job { command: "read-workbook", most_mib: 128, most_seconds: 20 };

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The pin table, as text or a workbook; - for standard input
    table: PathBuf,
    /// The controller, such as ht16c22
    #[arg(long)]
    chip: ChipName,
    /// The controller's SEG for each pin of the glass [default: the table's SEGs, or in order]
    #[arg(long, value_name = "6-21=15-0")]
    segs: Option<Segs>,
    /// The controller's COM for each common, in the table's order [default: by their numbers]
    #[arg(long, value_name = "3,2,1,0")]
    coms: Option<Coms>,
    /// The maker's letters: ht-render, linux, st, varitronix, a-to-u, or one for each of our strokes
    #[arg(long, value_name = "NAME|g1=G,g2=M,...")]
    strokes: Option<Letters>,
    /// The side of digit 2 that a point labelled DP2 is on [default: as the pins suggest]
    #[arg(long, value_parser = side())]
    points: Option<Side>,
    /// The digits from left to right, with / between rows [default: by their numbers]
    #[arg(long, value_name = "4-1/5-8")]
    digits: Option<DigitOrder>,
    /// Reads a label as another; 2. is the point after digit 2, and 2: the colon
    #[arg(long, value_name = "OLD=NEW", value_delimiter = ',', allow_hyphen_values = true)]
    label: Vec<Relabel>,
    /// The workbook's sheet, by its name or its number from 1 [default: the first with a table]
    #[arg(long)]
    sheet: Option<String>,
    #[command(flatten)]
    destination: Destination,
}

fn side() -> impl TypedValueParser<Value = Side> {
    PossibleValuesParser::new(["after", "before"])
        .map(|side| if side == "after" { Side::After } else { Side::Before })
}

pub(crate) fn run(arguments: Arguments) -> Result<(), Failure> {
    let Arguments { table, chip, segs, coms, strokes, points, digits, label, sheet, destination } =
        arguments;
    destination.check_is_none_of(std::slice::from_ref(&table), "the pin table")?;
    let options = Options { chip, segs, coms, strokes, points, digits, labels: label };
    let (origin, bytes) = read(&table)?;
    let imported = if workbook::is_workbook(&bytes) {
        ht_import::from_sheets(&origin, &sheets(&origin, &bytes, sheet.as_deref())?, &options)
    } else if sheet.is_some() {
        let error = Diagnostic::error("`--sheet` is for a workbook, and this is text");
        return Err(Failure::bad_call(error));
    } else {
        ht_import::from_text(&origin, &bytes, &options)
    };
    let imported = imported.map_err(|error| match error {
        Error::Table(messages) => Failure::BadFile(messages),
        Error::Options(messages) => Failure::BadCall(messages),
    })?;
    print_messages(&imported.warnings);
    destination.write(imported.layout, None)
}

/// What messages call the input, and its bytes up to one past the limit.
fn read(path: &Path) -> Result<(String, Vec<u8>), Diagnostics> {
    let is_input = path == Path::new("-");
    let origin = if is_input { "standard input".to_owned() } else { path.display().to_string() };
    let mut bytes = Vec::new();
    let mut read =
        |from: &mut dyn Read| from.take(workbook::MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
    let outcome = match is_input {
        true => read(&mut io::stdin()),
        false => File::open(path).and_then(|mut file| read(&mut file)),
    };
    outcome.map_err(|cause| Diagnostics::one(&origin, "", Diagnostic::cannot_read(&cause)))?;
    Ok((origin, bytes))
}

fn sheets(origin: &str, bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Worksheet>, Failure> {
    let error = |cause| Diagnostic::error(format!("cannot read the workbook: {cause}"));
    let sheets = JOB.run(wanted, bytes).and_then(|json| Ok(serde_json::from_slice(&json)?));
    sheets.map_err(|stop| match stop {
        Stop::BadCall(cause) => Failure::BadCall(Diagnostics::one(origin, "", error(cause))),
        Stop::BadFile(cause) => {
            let error = error(cause).help("save the sheet with the table as CSV");
            Failure::BadFile(Diagnostics::one(origin, "", error))
        }
    })
}

/// Reads a workbook from standard input, and prints its sheets as JSON.
pub(crate) fn serve(wanted: Option<&str>) -> ExitCode {
    JOB.serve(|bytes| match workbook::sheets(bytes, wanted) {
        Ok(sheets) => Ok(serde_json::to_vec(&sheets)?),
        Err(error) if error.is::<NoSuchSheet>() => Err(Stop::BadCall(error.to_string())),
        Err(error) => Err(Stop::BadFile(error.to_string())),
    })
}
