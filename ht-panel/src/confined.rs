//! Work that a file could make endless or enormous, in a process of its own.
//!
//! The program starts itself again with a hidden command. That process limits its own memory and
//! time, and its end is taken for a refusal.

use std::alloc::System;
use std::error::Error;
use std::io::{self, Read, Write};
use std::process::{self, Command, ExitCode, Stdio};
use std::time::Duration;
use std::{env, thread};

use cap::Cap;

/// Exit statuses that no crash has on any system. The reason is then on standard output.
const BAD_FILE: u8 = 65;
const BAD_CALL: u8 = 64;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, usize::MAX);

/// A hidden command, and its limits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Job {
    pub(crate) command: &'static str,
    pub(crate) most_mib: usize,
    pub(crate) most_seconds: u64,
}

/// Why a job gave no result.
#[derive(Debug)]
pub(crate) enum Stop {
    BadFile(String),
    BadCall(String),
}

impl<E: Error> From<E> for Stop {
    fn from(cause: E) -> Self {
        Self::BadFile(cause.to_string())
    }
}

impl Job {
    /// Gives what the job's process made of `input`.
    pub(crate) fn run(self, argument: Option<&str>, input: &[u8]) -> Result<Vec<u8>, Stop> {
        let mut child =
            (Command::new(env::current_exe()?).args([self.command, "--"]).args(argument))
                .env("RUST_BACKTRACE", "0")
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .stderr(Stdio::null())
                .spawn()?;
        let sent = child.stdin.take().map_or(Ok(()), |mut pipe| pipe.write_all(input));
        let output = sent.and(child.wait_with_output())?;
        let reason = || String::from_utf8_lossy(&output.stdout).into_owned();
        match output.status.code().and_then(|code| u8::try_from(code).ok()) {
            Some(0) => Ok(output.stdout),
            Some(BAD_CALL) => Err(Stop::BadCall(reason())),
            Some(BAD_FILE) => Err(Stop::BadFile(reason())),
            _ => Err(Stop::BadFile(format!(
                "it is damaged, or needs more than the limit of {} MiB of memory",
                self.most_mib
            ))),
        }
    }

    /// The other end of [`run`](Self::run): does `work` on standard input, and prints the result.
    pub(crate) fn serve(self, work: impl FnOnce(&[u8]) -> Result<Vec<u8>, Stop>) -> ExitCode {
        thread::spawn(move || {
            thread::sleep(Duration::from_secs(self.most_seconds));
            print!("it takes longer than the limit of {} seconds", self.most_seconds);
            io::stdout().flush().ok();
            process::exit(BAD_FILE.into())
        });
        let (status, output) = match self.input().and_then(|input| work(&input)) {
            Ok(output) => (0, output),
            Err(Stop::BadFile(reason)) => (BAD_FILE, reason.into_bytes()),
            Err(Stop::BadCall(reason)) => (BAD_CALL, reason.into_bytes()),
        };
        ExitCode::from(io::stdout().write_all(&output).map_or(1, |()| status))
    }

    fn input(self) -> Result<Vec<u8>, Stop> {
        ALLOCATOR
            .set_limit(self.most_mib << 20)
            .map_err(|()| Stop::BadFile("no memory is left".into()))?;
        let mut input = Vec::new();
        io::stdin().read_to_end(&mut input)?;
        Ok(input)
    }
}
