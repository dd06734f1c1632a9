//! The value change dump of IEEE 1364.

use std::io::{self, BufRead, Read};

use ht_diagnostics::Diagnostic;
use vcd::{Command, IdCode, ParseError, Parser, Value};

use super::text::Text;
use super::{LevelSink, Place, Raw, RawFormat, Stop};

/// For the definitions, and then for each command.
const MOST_BYTES: u64 = 1 << 20;

pub(super) fn is_start(line: &str) -> bool {
    let keywords = ["$date", "$version", "$comment", "$timescale", "$scope", "$var"];
    keywords.iter().any(|keyword| line.starts_with(keyword))
}

pub(super) fn open(mut text: Text<'_>) -> Result<Raw<'_>, Stop> {
    let wires = Definitions::read(&mut text.reader()?)?.wires;
    let channels = wires.into_iter().map(|(_, name)| name).collect();
    Ok(Raw { channels, sample_period: None, format: RawFormat::Vcd(text) })
}

pub(super) fn read(text: &mut Text<'_>, wanted: &[usize], sink: LevelSink<'_>) -> Result<(), Stop> {
    let mut reader = text.reader()?;
    let Definitions { wires, unit, line_ends } = Definitions::read(&mut reader)?;
    let codes = Vec::from_iter(wanted.iter().filter_map(|&channel| Some(wires.get(channel)?.0)));
    // The parser needs a space after the last word.
    let mut parser = Parser::new(reader.chain(&b"\n"[..]).take(0));

    let (mut time, mut place) = (0, unit.map_or(Place::Line(line_ends), |_| Place::Nanoseconds(0)));
    let (mut levels, mut reported) = (None, None);
    let mut report = |place, levels: Option<u128>| match levels {
        Some(new) if reported.replace(new) != levels => sink(place, new),
        _ => Ok(()),
    };
    loop {
        parser.reader().set_limit(MOST_BYTES);
        let command = parser.next().transpose();
        let line = line_ends + parser.line();
        let refuse = |title: &str| Stop::at(line, Diagnostic::error(title));
        if parser.reader().limit() == 0 {
            return Err(refuse("a part of the dump is longer than the limit of 1 MiB"));
        }
        let (code, value) = match command.map_err(|cause| malformed(line, &cause))? {
            None => return report(place, levels),
            Some(Command::ChangeScalar(code, value)) => (code, value),
            Some(Command::ChangeVector(code, bits)) => {
                (code, bits.iter().last().unwrap_or(Value::X))
            }
            Some(Command::Timestamp(next)) if next < time => {
                return Err(refuse("the time goes back"));
            }
            Some(Command::Timestamp(next)) if next > time => {
                report(place, levels)?;
                let next_place = match unit {
                    Some(unit) => Place::from_nanoseconds(next as f64 * unit),
                    None => Some(Place::Line(line)),
                };
                (time, place) = (next, next_place.ok_or_else(|| refuse("the time is too large"))?);
                continue;
            }
            Some(_) => continue,
        };
        for (bit, _) in codes.iter().enumerate().filter(|&(_, &own)| own == code) {
            // The buses have pull-ups, so a line is high until it is known, and while it floats.
            let levels = levels.get_or_insert(u128::MAX);
            match value {
                Value::V0 => *levels &= !(1 << bit),
                Value::V1 | Value::Z => *levels |= 1 << bit,
                Value::X => {}
            }
        }
    }
}

struct Definitions {
    /// The variables of one bit.
    wires: Vec<(IdCode, String)>,
    /// In nanoseconds.
    unit: Option<f64>,
    /// How many they take.
    line_ends: u64,
}

impl Definitions {
    /// Reads up to their end. The `vcd` crate would refuse what sigrok writes here: a line before
    /// the first keyword, and names with spaces.
    fn read(reader: &mut impl BufRead) -> Result<Self, Stop> {
        let mut all = Self { wires: Vec::new(), unit: None, line_ends: 0 };
        let mut reader = reader.take(MOST_BYTES);
        loop {
            let mut bytes = Vec::new();
            while !bytes.ends_with(b"$end") || starts_word(reader.fill_buf()?) {
                if reader.read_until(b'd', &mut bytes)? == 0 {
                    let title = "the dump has no `$enddefinitions` in its first MiB";
                    return Err(Diagnostic::error(title).into());
                }
            }
            all.line_ends += memchr::memchr_iter(b'\n', &bytes).count() as u64;
            let text = String::from_utf8_lossy(&bytes);
            let words = text.split_whitespace().skip_while(|word| !word.starts_with('$'));
            let wrong = |keyword: &str| {
                let title = format!("this `{keyword}` of the dump makes no sense");
                Stop::at(all.line_ends + 1, Diagnostic::error(title))
            };
            match &Vec::from_iter(words)[..] {
                ["$enddefinitions", ..] => return Ok(all),
                ["$timescale", scale @ .., _] => {
                    all.unit = Some(unit(&scale.concat()).ok_or_else(|| wrong("$timescale"))?);
                }
                ["$var", kind, "1", code, name @ .., _] if *kind != "real" => {
                    all.wires.push((code.parse().map_err(|_| wrong("$var"))?, name.join(" ")));
                }
                _ => {}
            }
        }
    }
}

/// As after the `$end` of `$enddefinitions`.
fn starts_word(bytes: &[u8]) -> bool {
    bytes.first().is_some_and(u8::is_ascii_alphabetic)
}

/// In nanoseconds, from a scale such as `100ns`.
fn unit(scale: &str) -> Option<f64> {
    let (count, unit) = scale.split_at(scale.find(char::is_alphabetic)?);
    let unit: vcd::TimescaleUnit = unit.parse().ok()?;
    let count = count.parse::<u32>().ok().filter(|&count| count > 0)?;
    Some(f64::from(count) * 1e9 / unit.divisor() as f64)
}

fn malformed(line: u64, cause: &io::Error) -> Stop {
    let mistake = cause.get_ref().and_then(|inner| inner.downcast_ref::<ParseError>());
    let cause = mistake.map_or_else(|| cause.to_string(), |mistake| mistake.kind().to_string());
    Stop::at(line, Diagnostic::error(format!("cannot read the dump: {cause}")))
}
