//! Results go to standard output and messages to standard error, in colour only on a terminal.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use ht_diagnostics::Diagnostic;
use ht_layout::Diagnostics;

/// Why a command stopped.
#[derive(Debug)]
pub enum Failure {
    /// A file cannot be read or written, or has mistakes.
    BadFile(Diagnostics),
    /// The arguments make no sense, or not for this file.
    BadCall(Diagnostics),
    /// Bad files, whose messages are out already.
    Reported,
    /// Nobody reads the output any more, as after `| head`.
    OutputClosed,
}

impl Failure {
    pub(crate) fn bad_call(error: Diagnostic) -> Self {
        Self::BadCall(Diagnostics::one("", "", error))
    }

    pub(crate) fn cannot_write(path: impl Display, cause: impl Display) -> Self {
        let error = Diagnostic::error(format!("cannot write the file: {cause}"));
        Self::BadFile(Diagnostics::one(&path.to_string(), "", error))
    }

    pub(crate) fn report(&self) -> ExitCode {
        if let Self::BadFile(messages) | Self::BadCall(messages) = self {
            print_messages(messages);
        }
        ExitCode::from(match self {
            Self::OutputClosed => 0,
            Self::BadFile(_) | Self::Reported => 1,
            Self::BadCall(_) => 2,
        })
    }
}

impl From<Diagnostics> for Failure {
    fn from(mistakes: Diagnostics) -> Self {
        Self::BadFile(mistakes)
    }
}

pub(crate) fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_ref()).and_then(|()| output.flush()).map_err(|cause| {
        match cause.kind() {
            ErrorKind::BrokenPipe => Failure::OutputClosed,
            _ => Failure::cannot_write("standard output", cause),
        }
    })
}

pub(crate) fn output_has_colour() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

pub(crate) fn print_messages(messages: &Diagnostics) {
    if !messages.is_empty() {
        // There is nowhere left to report a failure of this.
        writeln!(anstream::stderr(), "{}", messages.colored()).ok();
    }
}

pub(crate) fn warn(title: String) {
    print_messages(&Diagnostics::one("", "", Diagnostic::warning(title)));
}

/// Whether the reader of standard output has gone, which a write would tell only later.
#[cfg(unix)]
pub(crate) fn output_is_closed() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};

    let output = io::stdout();
    let mut watched = [PollFd::new(&output, PollFlags::OUT)];
    poll(&mut watched, Some(&Timespec::default())).is_ok()
        && watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP)
}

/// Here only the next write tells.
#[cfg(not(unix))]
pub(crate) fn output_is_closed() -> bool {
    false
}
