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
    /// The column of the first channel.
    first_channel: usize,
    clock: Clock,
}

/// Where a row's time comes from.
#[derive(Clone, Copy)]
enum Clock {
    /// The first column, which counts so many nanoseconds.
    Column(f64),
    /// Each row is a sample of so many nanoseconds.
    Rows(f64),
    None,
}

/// If the line is a row of levels, what separates them.
pub(super) fn delimiter_of_row(line: &str) -> Option<u8> {
    DELIMITERS.into_iter().find(|&delimiter| {
        let mut fields = Columns::of(line, delimiter);
        fields.retain(|field| !field.is_empty());
        let is_level = |field: &String| level(field).is_some();
        let is_value = |field: &String| is_level(field) || columns::number(field).is_some();
        // A first field that is no time gets its own error later.
        let is_first = |field: &String| field.starts_with(|first: char| first.is_ascii_digit());
        fields.split_first().is_some_and(|(first, rest)| {
            (is_value(first) || is_first(first) && first.contains(':'))
                && rest.iter().all(is_value)
                && rest.iter().any(is_level)
        })
    })
}

/// `top` has the first lines of the file, and the first row at `index`.
pub(super) fn open<'a>(
    text: Text<'a>,
    top: &[(u64, String)],
    index: usize,
    delimiter: u8,
) -> Raw<'a> {
    let (above, rows) = top.split_at(index);
    let after = |label: &str| above.iter().find_map(|(_, line)| line.split_once(label));
    let rate = after("Samplerate:").or_else(|| after("META samplerate:"));
    let sample_period = rate.and_then(|(_, rate)| sigrok::sample_period(uncommented(rate)));
    let row = |index: usize| rows.get(index).map(|(_, row)| Columns::of(row, delimiter));
    let first = row(0).unwrap_or_default();

    let heading = above.iter().rfind(|(_, line)| !is_comment(line));
    let heading = heading.map(|(_, line)| Columns::of(line, delimiter));
    let heading = heading.filter(|names| names.len() >= first.len()).unwrap_or_default();
    let time_heading = heading.first().map(|name| columns::plain(name));
    let unit = time_heading.and_then(|name| time_unit(&name, sample_period));
    // Without a heading, sigrok's first column is a time unless it begins with a level.
    let has_times = unit.is_some() || heading.is_empty() && level(&first[0]).is_none();
    let first_channel = usize::from(has_times);

    // sigrok-cli writes zeros for the times of what it has read from a VCD.
    let times_advance = row(1).is_none_or(|second| second.first() != first.first());
    let clock = match (unit.flatten(), sample_period) {
        (Some(unit), _) if times_advance => Clock::Column(unit),
        (_, Some(period)) if !has_times => Clock::Rows(period),
        _ => Clock::None,
    };

    let named = &heading[first_channel.min(heading.len())..];
    let channels = if named.iter().any(|name| name != "logic" && name != "V") {
        named.to_vec()
    } else if let Some((_, list)) = after("; Channels").and_then(|(_, it)| it.split_once(':')) {
        uncommented(list).split(',').map(|name| name.trim().to_owned()).collect()
    } else {
        (0..first.len() - first_channel).map(|number| format!("D{number}")).collect()
    };
    let table = Table { delimiter, first_row: rows[0].0, first_channel, clock };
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
        "0" => Some(Some(false)),
        "1" => Some(Some(true)),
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
            let row = &line.text[time_end.filter(|_| self.first_channel > 0).unwrap_or(0)..];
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
                Clock::Column(unit) => columns::time(fields.get(0), unit)?,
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
        wanted.iter().enumerate().try_fold(old, |levels, (bit, channel)| {
            let column = self.first_channel + channel;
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
