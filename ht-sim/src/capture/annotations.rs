//! What sigrok's I²C and SPI decoders print, in PulseView's export and from sigrok-cli.
//!
//! A line is `120-190 I²C: Address/Data: Data write: 21`. sigrok-cli leaves out the row, and the
//! samples unless it is asked for them.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::assemble::{Analysers, Expected, ItemSink};
use super::text::{Line, Text};
use super::transfer::{Address, Item, Word};
use super::{Place, Stop};

struct Annotation<'a> {
    samples: Option<(u64, u64)>,
    decoder: &'a str,
    is_i2c: bool,
    /// Empty if the line has none.
    row: &'a str,
    text: &'a str,
}

/// The SPI decoder's rows that have what the host sent, from the worst to the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Row {
    UnnamedWords,
    UnnamedTransfers,
    Words,
    Transfers,
}

pub(super) fn is_one(line: &str) -> bool {
    Annotation::parse(line).is_some()
}

impl<'a> Annotation<'a> {
    fn parse(line: &'a str) -> Option<Self> {
        let range = line.split_once(' ').and_then(|(range, rest)| {
            let (first, last) = range.split_once('-')?;
            Some(((first.parse().ok()?, last.parse().ok()?), rest))
        });
        let (decoder, rest) = range.map_or(line, |(_, rest)| rest).split_once(':')?;
        let name = decoder.to_lowercase();
        // The 2 of I²C comes in several encodings.
        let kind = name.split(['-', ' ']).next()?;
        let is_i2c = kind.starts_with('i') && kind.ends_with('c') && kind.chars().count() <= 4;
        let (row, text) = rest.rsplit_once(':').unwrap_or(("", rest));
        let (row, text) = (row.trim(), text.trim().trim_matches('"'));
        let samples = range.map(|(samples, _)| samples);
        (is_i2c || kind == "spi").then_some(Self { samples, decoder, is_i2c, row, text })
    }

    fn spi_row(&self) -> Option<Row> {
        match self.row {
            _ if self.is_i2c => None,
            "" if self.text.contains(' ') => Some(Row::UnnamedTransfers),
            "" => Some(Row::UnnamedWords),
            "MOSI data" => Some(Row::Words),
            "MOSI transfer" | "MOSI transfers" => Some(Row::Transfers),
            _ => None,
        }
    }

    fn i2c_item(&self) -> Result<Option<Item>, Diagnostic> {
        let address = |is_read| {
            let value = word(self.text)?.value.try_into();
            let too_large = |_| Diagnostic::error("an I²C address is above 255");
            Ok::<_, Diagnostic>(Item::Address(Address {
                value: value.map_err(too_large)?,
                is_read,
            }))
        };
        Ok(Some(match self.text {
            _ if self.row.ends_with("Address write") => address(false)?,
            _ if self.row.ends_with("Address read") => address(true)?,
            _ if self.row.ends_with("Data write") || self.row.ends_with("Data read") => {
                Item::Word(word(self.text)?)
            }
            "NACK" => Item::Nak,
            "Stop" => Item::End,
            _ => return Ok(None),
        }))
    }

    fn places(&self, line: Line<'_>) -> (Place, Place) {
        let of_samples = |(first, last)| (Place::Sample(first), Place::Sample(last));
        self.samples.map_or((line.place(), line.place()), of_samples)
    }
}

/// Which row of an SPI decoder to read, since an export may have them all.
pub(super) fn best_row(text: &mut Text<'_>, expected: Expected<'_>) -> Result<Option<Row>, Stop> {
    let mut best = None;
    Stop::only_errors(text.each_line(|line| {
        best = best.max(Annotation::parse(line.text).and_then(|it| it.spi_row()));
        let is_done = expected.decodes_as_i2c || best == Some(Row::Transfers);
        if is_done { Err(Stop::Enough) } else { Ok(()) }
    }))?;
    Ok(best)
}

pub(super) fn read(
    text: &mut Text<'_>,
    expected: Expected<'_>,
    best: Option<Row>,
    sink: &mut dyn ItemSink,
) -> Result<(), Stop> {
    let (mut analysers, mut last_start) = (Analysers::new(expected), None);
    text.each_line(|line| {
        let ours = Annotation::parse(line.text).filter(|it| {
            (if expected.decodes_as_i2c { it.is_i2c } else { !it.is_i2c && best.is_some() })
                && analysers.is_wanted(it.decoder)
        });
        let Some(annotation) = ours else {
            sink.skip(line);
            return Ok(());
        };
        analysers.add(annotation.decoder)?;
        let (first, last) = annotation.places(line);
        if annotation.is_i2c {
            return annotation.i2c_item()?.map_or(Ok(()), |item| {
                // An address follows each START, which may be in a row that was not exported.
                let begin = matches!(item, Item::Address(_)).then_some(Item::Begin(0));
                begin.into_iter().chain([item]).try_for_each(|item| sink.push(first, item))
            });
        }

        if annotation.row.is_empty() {
            let start = annotation.samples.map(|(start, _)| start);
            let is_bit = annotation.text.len() == 1;
            if is_bit || start.is_some() && std::mem::replace(&mut last_start, start) >= start {
                let error =
                    Diagnostic::error("the SPI decoder's rows are mixed, and have no names");
                return Err(error.help("run sigrok-cli with `-A spi=mosi-transfer`").into());
            }
        } else if annotation.spi_row() != best {
            return Ok(());
        }
        let is_whole = matches!(best, Some(Row::Transfers | Row::UnnamedTransfers));
        if is_whole {
            sink.push(first, Item::Begin(0))?;
        }
        for digits in annotation.text.split_whitespace() {
            sink.push(first, Item::Word(word(digits)?))?;
        }
        if is_whole { sink.push(last, Item::End) } else { Ok(()) }
    })
}

fn word(digits: &str) -> Result<Word, Diagnostic> {
    let wrong = || Diagnostic::error(format!("{} is not a hexadecimal number", quoted(digits)));
    Word::from_hexadecimal(digits).ok_or_else(wrong)
}
