//! The sheets of an XLSX, XLS or ODS file as comma-separated text, which has a line for each row.

use std::error::Error;
use std::fmt;
use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Range, Reader, Sheets, Xls, Xlsb, Xlsx};
use ht_diagnostics::FILE_BYTES;
use ht_diagnostics::wording::{listed, quoted};
use zip::ZipArchive;

const MOST_UNPACKED_MIB: u64 = 8;
const ZIP: &[u8] = b"PK\x03\x04";
/// The container of XLS files.
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0";

/// A sheet's name, and its text.
pub type Worksheet = (String, String);

/// The one error of [`sheets`] that is in the call, and not in the file.
#[derive(Debug)]
pub struct NoSuchSheet(String);

impl fmt::Display for NoSuchSheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for NoSuchSheet {}

/// Whether a file starts as a workbook does.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

/// The sheet that is `wanted`, by its name or its number from 1, or else all of them.
///
/// # Panics
///
/// calamine trusts the sizes that a file states, so a few damaged bytes can make it panic or ask for
/// gigabytes. Call this in a process of its own, with a limit on memory.
pub fn sheets(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Worksheet>, Box<dyn Error>> {
    let mut workbook = open(bytes)?;
    let mut names = workbook.sheet_names();
    if let Some(wanted) = wanted {
        let by_name = names.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
        let by_number = || names.get(wanted.parse::<usize>().ok()?.checked_sub(1)?);
        let unknown = || {
            let all = listed(names.iter().map(quoted), "and");
            NoSuchSheet(format!("it has no sheet {}, only {all}", quoted(wanted)))
        };
        names = vec![by_name.or_else(by_number).ok_or_else(unknown)?.clone()];
    }
    let mut room = FILE_BYTES;
    let mut sheet = |name: String| {
        let text = text(&workbook.worksheet_range(&name)?, room)?;
        room -= text.len();
        Ok((name, text))
    };
    names.into_iter().map(&mut sheet).collect()
}

fn open(bytes: &[u8]) -> Result<Sheets<Cursor<&[u8]>>, Box<dyn Error>> {
    let file = Cursor::new(bytes);
    if bytes.starts_with(COMPOUND_FILE) {
        return Ok(Sheets::Xls(Xls::new(file)?));
    }
    // The sizes that an archive states may be false.
    let mut archive = ZipArchive::new(file.clone())?;
    let mut room = MOST_UNPACKED_MIB << 20;
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index)?.take(room + 1), &mut io::sink())?;
        let too_large = || format!("it unpacks to more than the limit of {MOST_UNPACKED_MIB} MiB");
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    let has = |name: &str| archive.index_for_name(name).is_some();
    Ok(if has("content.xml") {
        Sheets::Ods(Ods::new(file)?)
    } else if has("xl/workbook.bin") {
        Sheets::Xlsb(Xlsb::new(file)?)
    } else {
        Sheets::Xlsx(Xlsx::new(file)?)
    })
}

fn text(range: &Range<Data>, room: usize) -> Result<String, Box<dyn Error>> {
    let too_large =
        "its cells come to more than the limit of 1 MiB; `--sheet` reads one sheet alone";
    let first_row = range.start().map_or(0, |(row, _)| row as usize);
    let mut text = "\n".repeat(first_row.min(room));
    for row in range.rows() {
        for (column, cell) in row.iter().enumerate() {
            let cell = cell.to_string().replace(['\r', '\n'], " ");
            text += if column == 0 { "" } else { "," };
            text += &match cell.contains([',', '"']) {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell,
            };
            if text.len() >= room {
                return Err(too_large.into());
            }
        }
        text.push('\n');
    }
    Ok(text)
}
