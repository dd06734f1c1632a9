//! The sheets of an XLSX, XLS or ODS file as comma-separated text, which has a line for each row.

use std::error::Error;
use std::fmt;
use std::io::{self, Cursor, Read};

use calamine::{Data, Ods, Range, Reader, SheetVisible, Sheets, Xls, Xlsb, Xlsx};
use ht_diagnostics::FILE_BYTES;
use ht_diagnostics::wording::{listed, quoted};
use zip::ZipArchive;

/// The largest workbook. It is more than a text may be, since it may hold photographs.
pub const MOST_BYTES: usize = 32 << 20;
const MOST_UNPACKED_MIB: u64 = 8;
/// Where pictures and embedded files are kept. They are never unpacked.
const UNREAD_FOLDERS: [&str; 4] = ["xl/media/", "xl/embeddings/", "Pictures/", "Thumbnails/"];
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

/// The sheet that is `wanted`, by its name or its number from 1, or else all that are not hidden.
///
/// # Panics
///
/// calamine trusts the sizes that a file states, so a few damaged bytes can make it panic or ask for
/// gigabytes. Call this in a process of its own, with a limit on memory.
pub fn sheets(bytes: &[u8], wanted: Option<&str>) -> Result<Vec<Worksheet>, Box<dyn Error>> {
    if bytes.len() > MOST_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", MOST_BYTES >> 20).into());
    }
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
    } else {
        let hidden =
            workbook.sheets_metadata().iter().filter(|it| it.visible != SheetVisible::Visible);
        hidden.for_each(|sheet| names.retain(|name| *name != sheet.name));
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
        let file = archive.by_index(index)?;
        if UNREAD_FOLDERS.iter().any(|folder| file.name_raw().starts_with(folder.as_bytes())) {
            continue;
        }
        let size = io::copy(&mut file.take(room + 1), &mut io::sink())?;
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

/// A time is kept as a fraction of a day, and `2:` was typed for a colon.
fn as_shown(cell: &Data) -> String {
    match cell {
        Data::DateTime(time) if time.as_f64() < 2.0 => {
            let minutes = (time.as_f64() * 24.0 * 60.0).round() as u32;
            format!("{}:{:02}", minutes / 60, minutes % 60)
        }
        Data::DurationIso(time) => {
            match time.strip_prefix("PT").and_then(|it| it.split_once('H')) {
                Some((hours, "00M00S")) => format!("{hours}:00"),
                _ => time.clone(),
            }
        }
        other => other.to_string(),
    }
}

fn text(range: &Range<Data>, room: usize) -> Result<String, Box<dyn Error>> {
    let too_large =
        "its cells come to more than the limit of 1 MiB; `--sheet` reads one sheet alone";
    let first_row = range.start().map_or(0, |(row, _)| row as usize);
    let mut text = "\n".repeat(first_row.min(room));
    for row in range.rows() {
        for (column, cell) in row.iter().enumerate() {
            let cell = as_shown(cell).replace(['\r', '\n'], " ");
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
