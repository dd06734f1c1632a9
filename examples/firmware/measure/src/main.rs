//! The command line.

use std::{env, process::ExitCode};

use anyhow::Result;
use measure::{
    check::{self, Subject},
    report,
};

const USAGE: &str = "\
usage: measure                          compare every contender
       measure check BINARY[=BYTES]...  fail on a panic path, core::fmt, soft float,
                                        an allocator, or more than BYTES of flash
                                        beyond the empty firmware
       measure profile BINARY           show where flash and instructions go

MEASURE_TOOLCHAIN=rustup or debian chooses the compiler. Without it, rustup's
is used if it has the thumbv6m-none-eabi target, and otherwise Debian's.";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match arguments[..] {
        [] => report::comparison(),
        [.., "-h" | "--help"] => Ok(format!("{USAGE}\n")),
        ["check", ref subjects @ ..] if !subjects.is_empty() => {
            let subjects = subjects.iter().copied().map(Subject::parse);
            match subjects.collect::<Result<Vec<_>>>() {
                Ok(subjects) => check::run(&subjects),
                Err(error) => return bad_call(&format!("error: {error}")),
            }
        }
        ["profile", binary] => report::profile(binary),
        _ => return bad_call(USAGE),
    };
    match outcome {
        Ok(text) => {
            print!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn bad_call(message: &str) -> ExitCode {
    eprintln!("{message}");
    ExitCode::from(2)
}
