//! The fields of a row of CSV, and the times in them.

use csv_core::{ReadRecordResult, Reader, ReaderBuilder};
use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::Place;

/// An analyser writes commas, and a spreadsheet may save the others.
pub(super) const DELIMITERS: [u8; 3] = [b',', b';', b'\t'];

/// The fields of the row that it has last split.
pub(super) struct Columns {
    reader: Reader,
    bytes: Vec<u8>,
    ends: Vec<usize>,
    count: usize,
}

impl Columns {
    pub(super) fn new(delimiter: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(delimiter).build();
        Self { reader, bytes: Vec::new(), ends: Vec::new(), count: 0 }
    }

    pub(super) fn of(row: &str, delimiter: u8) -> Vec<String> {
        let mut columns = Self::new(delimiter);
        columns.split(row);
        (0..columns.count).map(|index| columns.get(index).to_owned()).collect()
    }

    pub(super) fn split(&mut self, row: &str) {
        // No row has more bytes or more fields than this.
        self.bytes.resize(row.len() + 1, 0);
        self.ends.resize(row.len() + 2, 0);
        self.reader.reset();
        let (_, _, bytes, fields) =
            self.reader.read_record(row.as_bytes(), &mut self.bytes, &mut self.ends);
        let (result, _, _, last) =
            self.reader.read_record(&[], &mut self.bytes[bytes..], &mut self.ends[fields..]);
        self.count = fields + if result == ReadRecordResult::Record { last } else { 0 };
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    /// Without spaces around it. One that the row lacks is empty.
    pub(super) fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends[..self.count].get(index) else { return "" };
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        str::from_utf8(&self.bytes[start..end]).unwrap_or_default().trim()
    }
}

/// With a decimal point or a decimal comma.
fn number(field: &str) -> Option<f64> {
    let number = field.parse().or_else(|_| field.replace(',', ".").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

/// `unit` is in nanoseconds.
pub(super) fn time(field: &str, unit: f64) -> Result<Place, Diagnostic> {
    number(field).and_then(|number| Place::from_nanoseconds(number * unit)).ok_or_else(|| {
        let is_date = field.contains('T') && field.contains(':');
        Diagnostic::error(format!("{} is not a time in the capture", quoted(field)))
            .helps(is_date.then_some("export it without ISO 8601 timestamps"))
    })
}

/// A heading in lower case, with only its letters and digits.
pub(super) fn plain(heading: &str) -> String {
    heading.to_lowercase().replace(|character: char| !character.is_alphanumeric(), "")
}
