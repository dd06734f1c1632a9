//! The tables of decoded I²C and SPI that Saleae Logic 1 and 2 export.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::Stop;
use super::assemble::{Analysers, Expected, ItemSink};
use super::columns::{self, Columns, DELIMITERS};
use super::text::{Line, Text};
use super::transfer::{Address, Item, Word};

pub(super) struct Table {
    kind: Kind,
    delimiter: u8,
    /// The line of the headings, and each of them as [`columns::plain`] has it.
    heading_line: u64,
    headings: Vec<String>,
}

#[derive(Clone, Copy)]
enum Kind {
    /// Logic 1's list of the results of all analysers, in words.
    Results,
    /// What the I²C analyser exports itself: a row for each byte.
    I2c,
    /// The same of the SPI analyser.
    Spi,
    /// Logic 2's data table.
    Frames,
}

/// What a reader remembers from row to row.
#[derive(Default)]
struct Memory {
    packet: Option<String>,
    address: Option<Address>,
}

/// A row's items. `None` is for a row of another bus.
type Items = Result<Option<Vec<Item>>, Diagnostic>;

impl Table {
    /// If the line has the headings of one.
    pub(super) fn of(line: Line<'_>) -> Option<Self> {
        DELIMITERS.into_iter().find_map(|delimiter| {
            let fields = Columns::of(line.text, delimiter);
            let headings = Vec::from_iter(fields.iter().map(|field| columns::plain(field)));
            let has =
                |names: &[&str]| names.iter().all(|name| headings.iter().any(|it| it == name));
            let kinds = [
                (Kind::Results, has(&["times", "analyzername", "decodedprotocolresult"])),
                (Kind::I2c, has(&["times", "packetid", "address", "data", "readwrite"])),
                (Kind::Spi, has(&["times", "packetid", "mosi"])),
                (Kind::Frames, has(&["name", "type", "starttime"])),
            ];
            let (kind, _) = kinds.into_iter().find(|&(_, fits)| fits)?;
            Some(Self { kind, delimiter, heading_line: line.number, headings })
        })
    }

    pub(super) fn read(
        &self,
        text: &mut Text<'_>,
        expected: Expected<'_>,
        sink: &mut dyn ItemSink,
    ) -> Result<(), Stop> {
        let (mut fields, mut memory) = (Columns::new(self.delimiter), Memory::default());
        let mut analysers = Analysers::new(expected);
        text.each_line(|line| {
            if line.number <= self.heading_line {
                return Ok(());
            }
            // Logic 1 does not escape the character 0x22, where it shows that beside its number.
            fields.split(&line.text.replace(",\" (0x22)", ",0x22"));
            let row = Row { headings: &self.headings, fields: &fields };
            let (time, analyser) = match self.kind {
                Kind::Frames => (row.get("starttime"), row.get("name")),
                _ => (row.get("times"), row.get("analyzername")),
            };
            // People write notes between the rows.
            let is_row = time.starts_with(|first: char| first.is_ascii_digit() || first == '-')
                && fields.count() > 2;
            let (is_known, result) =
                (analysers.is_known(analyser), row.get("decodedprotocolresult"));
            let items = match (self.kind, expected.decodes_as_i2c) {
                _ if !is_row || !analysers.is_wanted(analyser) => None,
                (Kind::Results, true) => i2c_result(result, is_known)?,
                (Kind::Results, false) => spi_result(result)?,
                (Kind::I2c, true) => memory.i2c_byte(&row)?,
                (Kind::Spi, false) => memory.spi_word(&row)?,
                (Kind::Frames, true) => i2c_frame(&row)?,
                (Kind::Frames, false) => spi_frame(&row)?,
                (Kind::I2c, false) | (Kind::Spi, true) => None,
            };
            let Some(items) = items else {
                sink.skip(line);
                return Ok(());
            };
            analysers.add(analyser)?;
            let place = columns::time(time, 1e9)?;
            items.into_iter().try_for_each(|item| sink.push(place, item))
        })
    }
}

struct Row<'a> {
    headings: &'a [String],
    fields: &'a Columns,
}

impl Row<'_> {
    /// Empty if the table has no such column.
    fn get(&self, heading: &str) -> &str {
        let column = self.headings.iter().position(|own| own == heading);
        column.map_or("", |column| self.fields.get(column))
    }

    fn is(&self, heading: &str, value: &str) -> bool {
        self.get(heading).eq_ignore_ascii_case(value)
    }
}

impl Memory {
    fn i2c_byte(&mut self, row: &Row<'_>) -> Items {
        let mut items = Vec::from_iter(self.next_packet(row));
        let (address, data) =
            (address(row.get("address"), row.is("readwrite", "read"))?, row.get("data"));
        if self.address.replace(address) != Some(address) || data.is_empty() || !items.is_empty() {
            items.push(Item::Address(address));
        }
        // A row with no data is for an address that nobody acknowledged.
        if data.is_empty() {
            self.address = None;
        } else {
            items.push(Item::Word(word(data)?));
        }
        items.extend((row.is("acknak", "nak") || row.is("acknack", "nack")).then_some(Item::Nak));
        Ok(Some(items))
    }

    fn spi_word(&mut self, row: &Row<'_>) -> Items {
        let word = Item::Word(word(row.get("mosi"))?);
        Ok(Some(self.next_packet(row).into_iter().chain([word]).collect()))
    }

    /// Some versions give every row the same ID, or none, and so mark no beginning.
    fn next_packet(&mut self, row: &Row<'_>) -> Option<Item> {
        let packet = row.get("packetid");
        self.packet.replace(packet.to_owned()).filter(|last| last != packet).map(|_| Item::Begin(0))
    }
}

/// `Setup Write to [0x7C] + ACK`, or `0xEA + NAK`.
fn i2c_result(result: &str, is_known: bool) -> Items {
    let Some((what, answer)) = result.rsplit_once(" + ") else {
        return if is_known {
            Err(Diagnostic::error("the row has no `+ ACK` or `+ NAK`"))
        } else {
            Ok(None)
        };
    };
    let setup = what.strip_prefix("Setup ").and_then(|rest| rest.split_once(" to ["));
    let mut items = match setup {
        Some((direction, value)) => {
            let address = address(value.trim_end_matches(']'), direction == "Read")?;
            vec![Item::Begin(0), Item::Address(address)]
        }
        None => vec![Item::Word(word(what)?)],
    };
    items.extend(answer.starts_with("NAK").then_some(Item::Nak));
    Ok(Some(items))
}

fn i2c_frame(row: &Row<'_>) -> Items {
    let item = match row.get("type") {
        "start" => Item::Begin(0),
        "address" => Item::Address(address(row.get("address"), row.is("read", "true"))?),
        // A serial analyser has such rows too, but with no acknowledge.
        "data" if !row.get("ack").is_empty() => Item::Word(word(row.get("data"))?),
        "stop" => Item::End,
        _ => return Ok(None),
    };
    Ok(Some([item].into_iter().chain(row.is("ack", "false").then_some(Item::Nak)).collect()))
}

/// `MOSI: 0x41;  MISO: 0xFF`.
fn spi_result(result: &str) -> Items {
    let Some(words) = result.strip_prefix("MOSI:") else { return Ok(None) };
    let mosi =
        words.split_once("MISO:").map_or(words, |(mosi, _)| mosi.trim().trim_end_matches(';'));
    Ok(Some(vec![Item::Word(word(mosi.trim())?)]))
}

fn spi_frame(row: &Row<'_>) -> Items {
    Ok(Some(vec![match row.get("type") {
        "enable" => Item::Begin(0),
        "result" => Item::Word(word(row.get("mosi"))?),
        "disable" => Item::End,
        _ => return Ok(None),
    }]))
}

fn address(text: &str, is_read: bool) -> Result<Address, Diagnostic> {
    let too_large = |_| Diagnostic::error(format!("{} is not an I²C address", quoted(text)));
    Ok(Address { value: word(text)?.value.try_into().map_err(too_large)?, is_read })
}

/// `0x41`, `65`, `0b 0100 0001` or `A (0x41)`. ASCII alone would mistake `4` for a number.
fn word(text: &str) -> Result<Word, Diagnostic> {
    let in_brackets = text.strip_suffix(')').and_then(|text| text.rsplit_once('('));
    let number = in_brackets.map_or(text, |(_, number)| number);
    let word = if let Some(digits) = number.strip_prefix("0x") {
        Word::from_hexadecimal(digits)
    } else if let Some(digits) = number.strip_prefix("0b") {
        let digits = digits.replace(' ', "");
        let value = u32::from_str_radix(&digits, 2).ok().filter(|_| digits.len() <= 32);
        value.map(|value| Word { value, bits: digits.len() as u8, is_reply: false })
    } else {
        let bits = |value| if value <= 0xFF { 8 } else { 0 };
        number.parse().ok().map(|value| Word { value, bits: bits(value), is_reply: false })
    };
    word.ok_or_else(|| match text {
        "" => Diagnostic::error("the row has no data")
            .help("export all the columns, and give an SPI analyser the chip's data line as MOSI"),
        _ => Diagnostic::error(format!("{} is not a number", quoted(text)))
            .help("set the analyser to show hexadecimal, and export it again"),
    })
}
