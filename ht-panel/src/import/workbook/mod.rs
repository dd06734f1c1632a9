//! XLSX, XLS and ODS files.
//!
//! calamine trusts the sizes that a file states, so a few damaged bytes can make it panic or ask for
//! gigabytes. A workbook is therefore read in a process of its own, with limits.

mod cells;

use std::process::ExitCode;

pub(crate) use cells::is_workbook;
pub use cells::sheets;
use cells::{NoSuchSheet, Sheet};
use ht_diagnostics::Diagnostic;

use super::refusal::Refusal;
use crate::confined::{Job, Stop};

/// The hidden command that runs [`serve`].
pub(crate) const JOB: Job = Job { command: "read-workbook", most_mib: 128, most_seconds: 20 };

pub(super) fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Sheet>, Refusal> {
    let error = |cause: String| Diagnostic::error(format!("cannot read the workbook: {cause}"));
    let sheets = JOB.run(wanted, bytes).and_then(|output| {
        let records = csv::ReaderBuilder::new().has_headers(false).from_reader(&*output);
        Ok(records.into_deserialize().collect::<Result<_, _>>()?)
    });
    sheets.map_err(|stop| match stop {
        Stop::BadCall(cause) => Refusal::Options(error(cause)),
        Stop::BadFile(cause) => error(cause).help("save the sheet with the table as CSV").into(),
    })
}

/// Reads a workbook from standard input, and prints a CSV record for each sheet.
pub(crate) fn serve(wanted: Option<&str>) -> ExitCode {
    JOB.serve(|bytes| {
        let sheets = sheets(bytes, wanted).map_err(|error| match error.is::<NoSuchSheet>() {
            true => Stop::BadCall(error.to_string()),
            false => Stop::BadFile(error.to_string()),
        })?;
        let mut output = csv::Writer::from_writer(Vec::new());
        sheets.into_iter().try_for_each(|sheet| output.serialize(sheet))?;
        Ok(output.into_inner()?)
    })
}
