//! Any workbook gives an error, or sheets that the import can take.
//!
//! An input is an XLS file, or the files of an archive with NUL after each name and each text, since
//! a mutated archive would only fail its checksums.
//!
//! The program reads a workbook in a process of its own, which may panic or run out of memory. So
//! run this with `-fork=1 -ignore_crashes=1`, and give what it finds to `ht-panel import`, which
//! must refuse it. `WORKBOOK=FILE` writes an input there as that takes it.
#![no_main]

use std::io::{Cursor, Write};
use std::{env, fs};

use ht_import::{Options, workbook};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

fn archive(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut parts = bytes.split(|&byte| byte == 0);
    while let Some((name, text)) = parts.next().zip(parts.next()) {
        archive.start_file(String::from_utf8_lossy(name), SimpleFileOptions::default()).ok()?;
        archive.write_all(text).ok()?;
    }
    Some(archive.finish().ok()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let file = if bytes.starts_with(b"\xD0\xCF") { Some(bytes.to_vec()) } else { archive(bytes) };
    let Some(file) = file else { return };
    if let Some(path) = env::var_os("WORKBOOK") {
        return fs::write(path, file).unwrap();
    }
    let options = Options::new("custom".parse().unwrap());
    for sheet in workbook::sheets(&file, None).unwrap_or_default() {
        ht_import::from_sheets("fuzz.xlsx", &[sheet], &options).ok();
    }
});
