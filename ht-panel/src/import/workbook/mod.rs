//! XLSX, XLS and ODS files.
//!
//! calamine trusts the sizes that a file states, so a few damaged bytes can make it panic or ask for
//! gigabytes. The program therefore starts itself again to read a workbook, with limits on that
//! process's memory and time, and takes its end for a refusal.

mod cells;

use std::alloc::System;
use std::io::{self, Read, Write};
use std::process::{self, Command, ExitCode, Output, Stdio};
use std::time::Duration;
use std::{env, thread};

use cap::Cap;
pub(crate) use cells::is_workbook;
pub use cells::sheets;
use cells::{NoSuchSheet, Sheet};
use ht_layout::diagnostics::Diagnostic;

use super::refusal::Refusal;

/// The hidden command that runs [`serve`].
pub(crate) const COMMAND: &str = "read-workbook";
const MOST_MEMORY_MIB: usize = 128;
const MOST_TIME: Duration = Duration::from_secs(20);
/// Exit statuses that no crash has on any system. The reason is then on standard output.
const BAD_FILE: u8 = 65;
const BAD_CALL: u8 = 64;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

pub(super) fn read(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Sheet>, Refusal> {
    let error = |cause: &str| Diagnostic::error(format!("cannot read the workbook: {cause}"));
    let output = start(bytes, wanted).map_err(|cause| error(&cause.to_string()))?;
    let reason = || error(&String::from_utf8_lossy(&output.stdout));
    let failure = match output.status.code().and_then(|code| u8::try_from(code).ok()) {
        Some(0) => {
            let records = csv::ReaderBuilder::new().has_headers(false).from_reader(&*output.stdout);
            let sheets = records.into_deserialize().collect::<Result<_, _>>();
            return sheets.map_err(|cause| error(&cause.to_string()).into());
        }
        Some(BAD_CALL) => return Err(Refusal::Options(reason())),
        Some(BAD_FILE) => reason(),
        _ => error(&format!(
            "it is damaged, or needs more than the limit of {MOST_MEMORY_MIB} MiB of memory"
        )),
    };
    Err(failure.help("save the sheet with the table as CSV").into())
}

fn start(bytes: &[u8], wanted: Option<&str>) -> io::Result<Output> {
    let mut child = (Command::new(env::current_exe()?).args([COMMAND, "--"]).args(wanted))
        .env("RUST_BACKTRACE", "0")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let sent = child.stdin.take().map_or(Ok(()), |mut input| input.write_all(bytes));
    sent.and(child.wait_with_output())
}

/// Reads a workbook from standard input, and prints a CSV record for each sheet.
pub(crate) fn serve(wanted: Option<&str>) -> ExitCode {
    thread::spawn(|| {
        thread::sleep(MOST_TIME);
        print!("it takes longer than the limit of {} seconds", MOST_TIME.as_secs());
        io::stdout().flush().ok();
        process::exit(BAD_FILE.into())
    });
    let Err(error) = print_sheets(wanted) else { return ExitCode::SUCCESS };
    print!("{error}");
    ExitCode::from(if error.is::<NoSuchSheet>() { BAD_CALL } else { BAD_FILE })
}

fn print_sheets(wanted: Option<&str>) -> Result<(), Box<dyn std::error::Error>> {
    ALLOCATOR.set_limit(MOST_MEMORY_MIB << 20).map_err(|()| "no memory is left")?;
    let mut bytes = Vec::new();
    io::stdin().read_to_end(&mut bytes)?;
    let mut output = csv::Writer::from_writer(io::stdout());
    sheets(&bytes, wanted)?.into_iter().try_for_each(|sheet| output.serialize(sheet))?;
    Ok(output.flush()?)
}
