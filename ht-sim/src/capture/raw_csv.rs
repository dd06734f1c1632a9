//! Levels as CSV, with a row for each sample or for each change: sigrok's and Saleae's.

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;

use super::columns::{self, Columns, DELIMITERS};
use super::text::Text;
use super::{LevelSink, Place, Raw, RawFormat, Stop, sigrok};

pub(super) struct Table {
    delimiter: u8,
    /// The line of the first row.
    first_row: u64,
    time_column: Option<usize>,
    clock: Clock,
}

/// Where a row's time comes from.
#[derive(Clone, Copy)]
enum Clock {
    /// A column, which counts so many nanoseconds.
    Column(usize, f64),
    /// Each row is a sample of so many nanoseconds.
    Rows(f64),
    None,
}

/// If the line is a row of levels, what separates them.
pub(super) fn delimiter_of_row(line: &str) -> Option<u8> {
    DELIMITERS.into_iter().find(|&delimiter| {
        let fields = Columns::of(line, delimiter);
        begins_row(&fields) && fields[1..].iter().any(|field| level(field).is_some())
    })
}

/// As opposed to a heading. Whether it is a proper time or level shows when it is read.
fn begins_row(fields: &[String]) -> bool {
    let first = fields.first().map_or("", |field| field.trim_start_matches('-'));
    first.starts_with(|first: char| first.is_ascii_digit()) || level(first).is_some()
}

/// `top` has the first lines of the file, and a row at `index`.
pub(super) fn open<'a>(
    text: Text<'a>,
    top: &[(u64, String)],
    index: usize,
    delimiter: u8,
) -> Raw<'a> {
    let fields = |index: usize| {
        top.get(index).map(|(_, line)| Columns::of(line, delimiter)).unwrap_or_default()
    };
    let above = (0..index).rfind(|&above| is_comment(&top[above].1) || !begins_row(&fields(above)));
    let (first, heading) = (fields(index), above.filter(|&above| !is_comment(&top[above].1)));
    let heading = heading.map(fields).filter(|names| names.len() > 1).unwrap_or_default();

    let after = |label: &str| top[..index].iter().find_map(|(_, line)| line.split_once(label));
    let rate = after("Samplerate:").or_else(|| after("META samplerate:"));
    let sample_period = rate.and_then(|(_, rate)| sigrok::sample_period(uncommented(rate)));
    let unit_of = |(column, name): (usize, &String)| {
        Some((column, time_unit(&columns::plain(name), sample_period)?))
    };
    // Without a heading, sigrok's first column is a time unless it begins with a level.
    let unheaded = (heading.is_empty() && level(&first[0]).is_none()).then_some((0, None));
    let times = heading.iter().enumerate().find_map(unit_of).or(unheaded);
    let time_column = times.map(|(column, _)| column);
    let clock = match (times, sample_period) {
        // sigrok-cli writes zeros for the times of what it has read from a VCD.
        (Some((column, Some(unit))), _) if fields(index + 1).get(column) != first.get(column) => {
            Clock::Column(column, unit)
        }
        (None, Some(period)) => Clock::Rows(period),
        _ => Clock::None,
    };

    let mut names = heading;
    if let Some(column) = time_column.filter(|_| !names.is_empty()) {
        names.remove(column);
    }
    let channels = if names.iter().any(|name| name != "logic" && name != "V") {
        names
    } else if let Some((_, list)) = after("; Channels").and_then(|(_, it)| it.split_once(':')) {
        uncommented(list).split(',').map(|name| name.trim().to_owned()).collect()
    } else {
        (0..first.len() - usize::from(times.is_some())).map(|number| format!("D{number}")).collect()
    };
    let first_row = top[above.map_or(0, |above| above + 1)].0;
    let table = Table { delimiter, first_row, time_column, clock };
    Raw { channels, sample_period, format: RawFormat::Csv(text, table) }
}

fn is_comment(line: &str) -> bool {
    line.trim_start_matches('"').starts_with("; ") || line.starts_with("META ")
}

/// Without what a spreadsheet adds to a comment when it saves it as a row.
fn uncommented(text: &str) -> &str {
    text.trim_end_matches([',', ';', '\t', '"'])
}

/// If this heads a column of times, their unit in nanoseconds, where that is known.
fn time_unit(heading: &str, sample_period: Option<f64>) -> Option<Option<f64>> {
    // sigrok takes the largest of these units that is not longer than a sample.
    let of_sigrok = |period: f64| [1e9, 1e6, 1e3, 1.0, 1e-3].into_iter().find(|&it| it <= period);
    Some(match heading.strip_prefix("time").unwrap_or(heading) {
        _ if heading.is_empty() => return None,
        "" => sample_period.and_then(of_sigrok),
        "s" | "seconds" => Some(1e9),
        "ms" | "milliseconds" => Some(1e6),
        "us" | "µs" | "microseconds" => Some(1e3),
        "ns" | "nanoseconds" => Some(1.0),
        "ps" | "picoseconds" => Some(1e-3),
        "sample" | "samples" => sample_period,
        _ => return None,
    })
}

/// `Some(None)` is Saleae's mark for no data.
fn level(field: &str) -> Option<Option<bool>> {
    match field {
        "0" | "0.0" => Some(Some(false)),
        "1" | "1.0" => Some(Some(true)),
        "X" | "x" => Some(None),
        _ => None,
    }
}

impl Table {
    pub(super) fn read(
        &self,
        text: &mut Text<'_>,
        wanted: &[usize],
        sink: LevelSink<'_>,
    ) -> Result<(), Stop> {
        let mut fields = Columns::new(self.delimiter);
        let (mut last_row, mut rows) = (String::new(), 0_u64);
        let mut last: Option<(Place, u128)> = None;
        text.each_line(|line| {
            if line.number < self.first_row {
                return Ok(());
            }
            rows += 1;
            // Most rows repeat the one before, but for their time.
            let time_end = line.text.bytes().position(|byte| byte == self.delimiter);
            let row = &line.text[time_end.filter(|_| self.time_column == Some(0)).unwrap_or(0)..];
            if row == last_row {
                return Ok(());
            }
            if is_comment(line.text) {
                rows -= 1;
                return Ok(());
            }
            row.clone_into(&mut last_row);

            fields.split(line.text);
            let levels = self.levels(&fields, wanted, last.map_or(u128::MAX, |(_, old)| old))?;
            let place = match self.clock {
                Clock::Column(column, unit) => columns::time(fields.get(column), unit)?,
                Clock::Rows(period) => Place::from_nanoseconds((rows - 1) as f64 * period)
                    .ok_or_else(|| Diagnostic::error("the time is too large"))?,
                Clock::None => line.place(),
            };
            match last.replace((place, levels)) {
                Some((earlier, _)) if place.nanoseconds() < earlier.nanoseconds() => {
                    Err(Diagnostic::error("the time goes back").into())
                }
                Some((_, old)) if old == levels => Ok(()),
                _ => sink(place, levels),
            }
        })
    }

    fn levels(&self, fields: &Columns, wanted: &[usize], old: u128) -> Result<u128, Diagnostic> {
        wanted.iter().enumerate().try_fold(old, |levels, (bit, &channel)| {
            let column =
                channel + usize::from(self.time_column.is_some_and(|time| time <= channel));
            let field = fields.get(column);
            let wrong = || {
                let found = if field.is_empty() { "nothing".into() } else { quoted(field) };
                Diagnostic::error(format!("column {} has {found} for a level", column + 1))
            };
            Ok(match level(field).ok_or_else(wrong)? {
                Some(high) => levels & !(1 << bit) | u128::from(high) << bit,
                None => levels,
            })
        })
    }
}
