//! sigrok's session file, `.sr`: a ZIP archive of every sample, and of a text that describes them.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::{self, Read, Seek, SeekFrom};
use std::rc::Rc;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;
use zip::ZipArchive;

use super::stop::{self, Stop};
use super::{LevelSink, Place, Raw, RawFormat, Source};

/// Idle lines shrink a thousandfold, so only the unpacked size bounds the time.
const MOST_SAMPLE_BYTES: u64 = 2 << 30;
/// The list of members is held in memory.
const MOST_LIST_BYTES: u64 = 8 << 20;
const MOST_METADATA_BYTES: u64 = 1 << 20;
/// The samples that are unpacked at once, and those that are compared at once.
const CHUNK: usize = 1 << 16;
const BLOCK: usize = 256;

pub(super) struct Session<'a> {
    archive: ZipArchive<Rationed<'a>>,
    /// The indices of the members with the samples, in order.
    members: Vec<usize>,
    sample_bytes: usize,
    /// Each channel's bit in a sample.
    bits: Vec<u32>,
}

pub(super) fn open(source: &mut dyn Source) -> Result<Raw<'_>, Stop> {
    let ration = Rc::new(Cell::new(MOST_LIST_BYTES));
    let archive = ZipArchive::new(Rationed { source, ration: Rc::clone(&ration) });
    if ration.replace(u64::MAX) == 0 {
        let title = "the archive's list of files is larger than the limit of 8 MiB";
        return Err(Diagnostic::error(title).into());
    }
    let mut archive = archive.map_err(damaged)?;
    let metadata = metadata(&mut archive)?;
    let get = |key: &str| metadata.get(key).map(String::as_str);
    let wrong = |key: &str| {
        let value = quoted(get(key).unwrap_or_default());
        Diagnostic::error(format!("the session's metadata has {value} for `{key}`"))
    };

    let Some(name) = get("capturefile") else {
        return Err(Diagnostic::error("the session has no logic channels").into());
    };
    let sample_bytes = get("unitsize").and_then(|size| size.parse().ok());
    let sample_bytes = sample_bytes.filter(|size| (1..=8).contains(size));
    let sample_bytes = sample_bytes.ok_or_else(|| wrong("unitsize").note("it must be 1 to 8"))?;
    let period = |rate| sample_period(rate).ok_or_else(|| wrong("samplerate"));
    let sample_period = get("samplerate").filter(|&rate| rate != "0 Hz").map(period).transpose()?;
    let probes = (0..8 * sample_bytes as u32)
        .filter_map(|bit| Some((bit, get(&format!("probe{}", bit + 1))?.to_owned())));
    let (bits, channels) = probes.unzip();

    let members = members(&mut archive, name)?;
    let session = Session { archive, members, sample_bytes, bits };
    Ok(Raw { channels, sample_period, format: RawFormat::Sigrok(session) })
}

/// In nanoseconds, from a rate such as `2.4 MHz`.
pub(super) fn sample_period(rate: &str) -> Option<f64> {
    let (number, unit) = rate.split_at(rate.find(char::is_alphabetic).unwrap_or(rate.len()));
    let hertz = match unit.trim().to_lowercase().trim_end_matches("hz") {
        "" => 1.0,
        "k" => 1e3,
        "m" => 1e6,
        "g" => 1e9,
        _ => return None,
    } * number.trim().parse::<f64>().ok()?;
    (1.0..=1e12).contains(&hertz).then_some(1e9 / hertz)
}

/// The keys of the first device, and the global ones.
fn metadata(archive: &mut ZipArchive<Rationed<'_>>) -> Result<BTreeMap<String, String>, Stop> {
    if archive.index_for_name("metadata").is_none() {
        let is_sal = archive.index_for_name("meta.json").is_some();
        let other = || stop::unknown_format("the archive is not a sigrok session");
        return Err(if is_sal { stop::from_logic_2() } else { other() }.into());
    }
    let mut bytes = Vec::new();
    let member = archive.by_name("metadata").map_err(damaged)?;
    member.take(MOST_METADATA_BYTES + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > MOST_METADATA_BYTES {
        let title = "the session's metadata is larger than the limit of 1 MiB";
        return Err(Diagnostic::error(title).into());
    }
    let text = String::from_utf8_lossy(&bytes);
    let lines = text.lines().take_while(|line| line.trim() != "[device 2]");
    let entries = lines.filter_map(|line| line.split_once('='));
    Ok(entries.map(|(key, value)| (key.trim().to_owned(), value.trim().to_owned())).collect())
}

/// The member `name`, or else `name-1`, `name-2` and so on.
fn members(archive: &mut ZipArchive<Rationed<'_>>, name: &str) -> Result<Vec<usize>, Stop> {
    let chunks = (1..).map_while(|number| archive.index_for_name(&format!("{name}-{number}")));
    let members = archive.index_for_name(name).map_or_else(|| chunks.collect(), |one| vec![one]);
    let prefix = format!("{name}-");
    let all = archive.file_names().flatten().filter(|member| member.starts_with(&prefix));
    if all.count() > members.len() || members.is_empty() {
        let missing = quoted(format!("{name}-{}", members.len() + 1));
        return Err(damaged(format!("it lacks the samples in {missing}")));
    }

    let mut total = 0_u64;
    for &index in &members {
        total = total.saturating_add(archive.by_index_raw(index).map_err(damaged)?.size());
    }
    if total > MOST_SAMPLE_BYTES {
        let error = Diagnostic::error("the samples unpack to more than the limit of 2 GiB");
        return Err(error.help("export the part that you need, or all of it as VCD").into());
    }
    Ok(members)
}

fn damaged(cause: impl ToString) -> Stop {
    Diagnostic::error(format!("the archive is damaged: {}", cause.to_string())).into()
}

impl Session<'_> {
    pub(super) fn read(
        &mut self,
        wanted: &[usize],
        period: Option<f64>,
        sink: LevelSink<'_>,
    ) -> Result<(), Stop> {
        let bits = Vec::from_iter(wanted.iter().map(|&channel| self.bits[channel]));
        let mask = bits.iter().fold(0, |mask, bit| mask | 1 << bit);
        let mut changes = Changes { sample_bytes: self.sample_bytes, mask, last: None, count: 0 };
        let mut report = |number: u64, sample: u64| {
            let time = period.and_then(|period| Place::from_nanoseconds(number as f64 * period));
            let levels =
                bits.iter().rev().fold(0, |all, bit| all << 1 | (sample >> bit & 1) as u128);
            sink(time.unwrap_or(Place::Sample(number)), levels)
        };

        // A sample may begin in one member and end in the next.
        let mut chunk = Vec::new();
        for &index in &self.members {
            let mut member = self.archive.by_index(index).map_err(damaged)?;
            let mut left = member.size();
            loop {
                let most = (CHUNK * self.sample_bytes) as u64;
                let count = (&mut member).take(most).read_to_end(&mut chunk).map_err(damaged)?;
                if count == 0 {
                    break;
                }
                let too_long = || damaged("a file in it is larger than it says");
                left = left.checked_sub(count as u64).ok_or_else(too_long)?;
                let whole = chunk.len() - chunk.len() % self.sample_bytes;
                changes.find(&chunk[..whole], &mut report)?;
                chunk.drain(..whole);
            }
        }
        Ok(())
    }
}

/// Finds the samples that differ from the one before in the bits of `mask`.
struct Changes {
    sample_bytes: usize,
    mask: u64,
    last: Option<u64>,
    count: u64,
}

impl Changes {
    fn find(
        &mut self,
        samples: &[u8],
        mut report: impl FnMut(u64, u64) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let size = self.sample_bytes;
        for block in samples.chunks(BLOCK * size) {
            // Most blocks are one sample over and over.
            let is_steady = block[size..] == block[..block.len() - size];
            let telling = if is_steady { &block[..size] } else { block };
            for (number, bytes) in (self.count..).zip(telling.chunks_exact(size)) {
                let sample = bytes.iter().rev().fold(0, |all, &byte| all << 8 | u64::from(byte));
                if self.last.replace(sample & self.mask) != Some(sample & self.mask) {
                    report(number, sample)?;
                }
            }
            self.count += (block.len() / size) as u64;
        }
        Ok(())
    }
}

/// A file that seems to end once its ration of bytes has been read.
struct Rationed<'a> {
    source: &'a mut dyn Source,
    ration: Rc<Cell<u64>>,
}

impl Read for Rationed<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.take(self.ration.get()).read(buffer)?;
        self.ration.set(self.ration.get() - count as u64);
        Ok(count)
    }
}

impl Seek for Rationed<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.source.seek(position)
    }
}
