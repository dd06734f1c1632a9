//! The files of logic analysers, read as streams. Nothing here knows a chip.
//!
//! A raw capture gives the levels of its channels, and a decoded one gives transfers. Each read
//! starts at the top of the file, and holds only a small part of it.

mod annotations;
mod assemble;
mod columns;
mod i2c;
mod place;
mod raw_csv;
mod saleae;
mod sigrok;
mod stop;
mod text;
mod transfer;
mod vcd;
mod wire;

use std::io::{Read, Seek};

use ht_diagnostics::Diagnostic;

pub(crate) use assemble::Expected;
use assemble::{ItemSink, Survey};
pub(crate) use i2c::I2cDecoder;
pub use place::Place;
pub(crate) use stop::Stop;
use text::{Line, Text};
pub(crate) use transfer::{Address, MOST_BYTES, Remarks, Transfer};

/// How many lines of a text may come before the one that shows its format.
const MOST_TITLE_LINES: usize = 100;

pub(crate) trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

/// Takes the levels after each change, and first those at the start. Bit 0 is the first of the
/// channels that were asked for.
pub(crate) type LevelSink<'a> = &'a mut dyn FnMut(Place, u128) -> Result<(), Stop>;

pub(crate) type TransferSink<'a> = &'a mut dyn FnMut(&Transfer) -> Result<(), Stop>;

pub(crate) enum Capture<'a> {
    Raw(Raw<'a>),
    Decoded(Decoded<'a>),
}

pub(crate) struct Raw<'a> {
    pub(crate) channels: Vec<String>,
    /// In nanoseconds, where the file gives it.
    pub(crate) sample_period: Option<f64>,
    format: RawFormat<'a>,
}

enum RawFormat<'a> {
    Sigrok(sigrok::Session<'a>),
    Vcd(Text<'a>),
    Csv(Text<'a>, raw_csv::Table),
}

pub(crate) struct Decoded<'a> {
    text: Text<'a>,
    format: DecodedFormat,
    expected: Expected<'a>,
    survey: Survey,
}

enum DecodedFormat {
    Saleae(saleae::Table),
    Annotations(Option<annotations::Row>),
    Wire,
}

impl<'a> Capture<'a> {
    /// Tells the format from the contents. A decoded capture is read through once here.
    pub(crate) fn open(source: &'a mut dyn Source, expected: Expected<'a>) -> Result<Self, Stop> {
        let head = text::head(source)?;
        if head.starts_with(b"PK") {
            return sigrok::open(source).map(Self::Raw);
        }
        let mut text = Text::new(source, &head)?;
        let top = text.top(MOST_TITLE_LINES)?;
        for (index, (number, line)) in top.iter().enumerate() {
            let format = if vcd::is_start(line) {
                return vcd::open(text).map(Self::Raw);
            } else if let Some(table) = saleae::Table::of(Line { number: *number, text: line }) {
                DecodedFormat::Saleae(table)
            } else if annotations::is_one(line) {
                DecodedFormat::Annotations(annotations::best_row(&mut text, expected)?)
            } else if wire::is_transfer(line) {
                DecodedFormat::Wire
            } else if let Some(delimiter) = raw_csv::delimiter_of_row(line) {
                return Ok(Self::Raw(raw_csv::open(text, &top, index, delimiter)));
            } else {
                continue;
            };
            let mut survey = Survey::default();
            format.read(&mut text, expected, &mut survey)?;
            return Ok(Self::Decoded(Decoded { text, format, expected, survey }));
        }
        if top.is_empty() {
            return Err(Diagnostic::error("the capture is empty").into());
        }
        Err(stop::unknown_format("the file is no capture in a known format").into())
    }
}

impl Raw<'_> {
    /// `wanted` has at most 128 indices into the `channels`.
    pub(crate) fn read(&mut self, wanted: &[usize], sink: LevelSink<'_>) -> Result<(), Stop> {
        match &mut self.format {
            RawFormat::Sigrok(session) => session.read(wanted, self.sample_period, sink),
            RawFormat::Vcd(text) => vcd::read(text, wanted, sink),
            RawFormat::Csv(text, table) => table.read(text, wanted, sink),
        }
    }
}

impl Decoded<'_> {
    /// Whether the user's settings decide if an I²C address includes its direction bit, and in
    /// which order the bits of a word are.
    pub(crate) fn depends_on_settings(&self) -> bool {
        !matches!(self.format, DecodedFormat::Wire)
    }

    pub(crate) fn read(&mut self, sink: TransferSink<'_>) -> Result<Remarks, Stop> {
        let Self { text, format, expected, survey } = self;
        assemble::run(|items| format.read(text, *expected, items), *survey, *expected, sink)
    }
}

impl DecodedFormat {
    fn read(
        &self,
        text: &mut Text<'_>,
        expected: Expected<'_>,
        items: &mut dyn ItemSink,
    ) -> Result<(), Stop> {
        match self {
            Self::Saleae(table) => table.read(text, expected, items),
            Self::Annotations(row) => annotations::read(text, expected, *row, items),
            Self::Wire => wire::read(text, expected, items),
        }
    }
}
