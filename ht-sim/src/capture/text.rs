//! A capture that is text, in any usual encoding and with any line ends.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::Encoding;
use encoding_rs_io::DecodeReaderBytesBuilder;
use ht_diagnostics::wording::{grouped, quoted};
use ht_diagnostics::{Diagnostic, encoding};

use super::columns::DELIMITERS;
use super::stop::{self, Stop};
use super::{Place, Source};

/// The bytes that show a file's encoding.
const HEAD_BYTES: u64 = 4096;
const LONGEST_LINE: usize = 1 << 16;

/// The first bytes of a file.
pub(super) fn head(source: &mut dyn Source) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    source.rewind()?;
    source.take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok(head)
}

pub(super) struct Text<'a> {
    source: &'a mut dyn Source,
    encoding: &'static Encoding,
}

/// A line that is neither blank nor a row of empty fields, with no space at its ends.
#[derive(Debug, Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: u64,
    pub(super) text: &'a str,
}

impl Line<'_> {
    pub(super) fn place(self) -> Place {
        Place::Line(self.number)
    }

    pub(super) fn refuse(self, error: Diagnostic) -> Stop {
        Stop::at(self.number, error.note(format!("the line is {}", quoted(self.text))))
    }
}

impl<'a> Text<'a> {
    pub(super) fn new(source: &'a mut dyn Source, head: &[u8]) -> Result<Self, Stop> {
        if head.starts_with(b"<SALEAE>") {
            let error = Diagnostic::error("this is a binary export of Saleae Logic 2");
            return Err(error.help("export the raw data as CSV instead").into());
        }
        if head.starts_with(b"\x7F") && memchr::memmem::find(head, b"Data save").is_some() {
            return Err(stop::from_logic_1().into());
        }
        // Half a character at its end would speak against UTF-8.
        let whole = head.iter().rposition(u8::is_ascii).map_or(head, |last| &head[..=last]);
        let not_text = || stop::unknown_format("the file is neither text nor a sigrok session");
        Ok(Self { source, encoding: encoding::of(whole).ok_or_else(not_text)? })
    }

    /// All of it, as UTF-8.
    pub(super) fn reader(&mut self) -> io::Result<impl BufRead + use<'_, 'a>> {
        self.source.rewind()?;
        let mut builder = DecodeReaderBytesBuilder::new();
        let decoder = builder.encoding(Some(self.encoding)).build(&mut *self.source);
        Ok(BufReader::with_capacity(LONGEST_LINE, decoder))
    }

    /// The first lines, with their numbers.
    pub(super) fn top(&mut self, most: usize) -> Result<Vec<(u64, String)>, Stop> {
        let mut lines = Vec::new();
        Stop::only_errors(self.each_line(|line| {
            lines.push((line.number, line.text.to_owned()));
            if lines.len() < most { Ok(()) } else { Err(Stop::Enough) }
        }))?;
        Ok(lines)
    }

    /// An error that has no line yet gets the one that caused it.
    pub(super) fn each_line(
        &mut self,
        mut take: impl FnMut(Line<'_>) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        // A line feed ends a last line that has none.
        let mut reader = self.reader()?.chain(&b"\n"[..]);
        let (mut pending, mut number, mut is_after_return) = (Vec::new(), 1, false);
        loop {
            let chunk = reader.fill_buf()?;
            if chunk.is_empty() {
                return Ok(());
            }
            pending.extend_from_slice(chunk);
            let length = chunk.len();
            reader.consume(length);

            let whole = memchr::memrchr2(b'\n', b'\r', &pending).map_or(0, |end| end + 1);
            let lines = str::from_utf8(&pending[..whole]).map_err(io::Error::other)?;
            let mut start = 0;
            for end in memchr::memchr2_iter(b'\n', b'\r', lines.as_bytes()) {
                let is_return = lines.as_bytes()[end] == b'\r';
                let line = Line { number, text: lines[start..end].trim_ascii() };
                if !line.text.bytes().all(|byte| DELIMITERS.contains(&byte)) {
                    take(line).map_err(|stop| match stop {
                        Stop::Error { line: None, error } => line.refuse(*error),
                        other => other,
                    })?;
                }
                number += u64::from(is_return || !is_after_return || start < end);
                (start, is_after_return) = (end + 1, is_return);
            }
            pending.drain(..whole);
            if pending.len() > LONGEST_LINE {
                let limit = grouped(LONGEST_LINE);
                let title = format!("the line is longer than the limit of {limit} bytes");
                return Err(Stop::at(number, Diagnostic::error(title)));
            }
        }
    }
}
