//! A capture from a file or a pipe, and how far it has been read.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::Path;

use ht_diagnostics::{Diagnostic, Diagnostics};
use indicatif::{ProgressBar, ProgressStyle};

/// What comes through a pipe is kept on the disk.
const MOST_PIPED_BYTES: u64 = 4 << 30;

pub(super) trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

pub(super) struct Input {
    pub(super) name: String,
    pub(super) reader: Box<dyn Source>,
    /// It shows only if standard error is a terminal.
    pub(super) progress: ProgressBar,
}

impl Input {
    pub(super) fn open(path: &Path) -> Result<Self, Diagnostics> {
        let is_standard_input = path == Path::new("-");
        let name =
            if is_standard_input { "standard input".into() } else { path.display().to_string() };
        let opened = if is_standard_input { piped(io::stdin()) } else { file(path) };
        let (reader, length) =
            opened.map_err(|cause| Diagnostics::one(&name, "", Diagnostic::cannot_read(&cause)))?;
        let (progress, template) = match length {
            Some(length) => (ProgressBar::new(length), "replaying {wide_bar} {percent:>3}%"),
            None => (ProgressBar::no_length(), "replaying, {bytes} so far"),
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        Ok(Self { name, reader, progress: progress.with_style(style) })
    }
}

/// With its length, if that is known.
type Opened = io::Result<(Box<dyn Source>, Option<u64>)>;

fn file(path: &Path) -> Opened {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_file() { Ok((Box::new(file), Some(metadata.len()))) } else { piped(file) }
}

fn piped(pipe: impl Read + 'static) -> Opened {
    Ok((Box::new(Spool { pipe, copy: tempfile::tempfile()?, length: 0, position: 0 }), None))
}

/// A pipe that can be read again, since all that has come through it is also in a file.
struct Spool<R> {
    pipe: R,
    copy: File,
    length: u64,
    position: u64,
}

impl<R: Read> Spool<R> {
    /// Takes more from the pipe, and returns whether there was any.
    fn grow(&mut self) -> io::Result<bool> {
        let mut buffer = [0; 1 << 16];
        let count = self.pipe.read(&mut buffer)?;
        self.length += count as u64;
        if self.length > MOST_PIPED_BYTES {
            return Err(io::Error::other("the pipe has more than the limit of 4 GiB"));
        }
        self.copy.seek(SeekFrom::End(0))?;
        self.copy.write_all(&buffer[..count])?;
        Ok(count > 0)
    }
}

impl<R: Read> Read for Spool<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.position >= self.length && self.grow()? {}
        self.copy.seek(SeekFrom::Start(self.position))?;
        let count = self.copy.read(buffer)?;
        self.position += count as u64;
        Ok(count)
    }
}

impl<R: Read> Seek for Spool<R> {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        while matches!(target, SeekFrom::End(_)) && self.grow()? {}
        self.copy.seek(SeekFrom::Start(self.position))?;
        self.position = self.copy.seek(target)?;
        Ok(self.position)
    }
}
