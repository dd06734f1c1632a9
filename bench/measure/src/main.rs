//! The command line.

use std::{env, process::ExitCode};

use anyhow::{Context, Result, bail};
use measure::{
    check::{self, EVERYTHING},
    profile::Profile,
    report::{self, Traffic},
    selection::Selection,
};

const USAGE: &str = "\
usage: measure [NAME]...                 check the traffic, then print the figures
       measure quick [NAME]...           only print the figures
       measure check [NAME]...           do both, and fail on a panic path, core::fmt, soft
                                         float, an allocator, or a cost over ceilings.txt
       measure profile BINARY [PROFILE]  show where flash and instructions go
       measure trace BINARY              print its traffic

A NAME is a row, such as product_meter, or a PROFILE: s, z or default. A command
keeps to the rows and profiles that are named, and takes all if none are.

MEASURE_TOOLCHAIN=rustup or debian chooses the compiler. Without it, rustup's
is used if it has the thumbv6m-none-eabi target, and otherwise Debian's.";

fn main() -> ExitCode {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    let outcome = match Call::parse(&arguments) {
        Ok(Call::Help) => Ok(format!("{USAGE}\n")),
        Ok(Call::Compare(selection, traffic)) => report::comparison(&selection, traffic),
        Ok(Call::Check(selection)) => check::run(&selection),
        Ok(Call::Symbols(binary, profile)) => report::symbols(binary, profile),
        Ok(Call::Trace(binary)) => report::traffic(binary),
        Err(error) => {
            eprintln!("error: {error}\n\n{USAGE}");
            return ExitCode::from(2);
        }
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

enum Call<'a> {
    Help,
    Compare(Selection, Traffic),
    Check(Selection),
    Symbols(&'a str, Profile),
    Trace(&'a str),
}

impl<'a> Call<'a> {
    fn parse(arguments: &[&'a str]) -> Result<Self> {
        Ok(match arguments {
            [.., "-h" | "--help"] => Self::Help,
            ["check", names @ ..] => Self::Check(Selection::parse(names, &[EVERYTHING])?),
            ["profile", binary] => Self::Symbols(binary, Profile::S),
            ["profile", binary, name] => {
                let profile = Profile::named(name);
                Self::Symbols(binary, profile.with_context(|| format!("`{name}` is no profile"))?)
            }
            ["profile", ..] => bail!("`profile` takes a binary, and perhaps a profile"),
            ["trace", binary] => Self::Trace(binary),
            ["quick", names @ ..] => {
                Self::Compare(Selection::parse(names, &[])?, Traffic::Unchecked)
            }
            names => Self::Compare(Selection::parse(names, &[])?, Traffic::Checked),
        })
    }
}
