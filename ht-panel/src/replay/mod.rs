//! `ht-panel replay`: what the glass did in a logic analyser's capture.

mod input;
mod printer;

use std::path::PathBuf;

use clap::Args;
use ht_sim::Glass;
use ht_sim::replay::Replay;

use crate::check;
use crate::console::{Failure, print, print_messages};
use crate::output::OutputFile;
use input::Input;
use printer::{Format, Printer};

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The layout's TOML file. One with only a controller gives the RAM and its changes
    layout: PathBuf,
    /// A sigrok session, a VCD, a CSV of sigrok or Saleae Logic, or - for standard input
    capture: PathBuf,
    /// The channels of the lines: cs wr rd data, or scl sda, or stb clk dio, or cs clk mosi
    #[arg(long, value_name = "LINE=NAME,...", value_delimiter = ',', value_parser = channel)]
    channels: Vec<(String, String)>,
    /// The I²C address that the chip's pins select, or that of each chip
    #[arg(long, value_name = "0xNN,...", value_delimiter = ',', value_parser = address)]
    address: Vec<u8>,
    /// Prints only the last picture, and no time
    #[arg(long)]
    last: bool,
    /// What to print [default: glass, or nothing with -o]
    #[arg(long)]
    format: Option<Format>,
    /// Writes the last picture (.svg, .png)
    #[arg(short, long, value_name = "FILE", value_parser = OutputFile::picture)]
    output: Option<OutputFile>,
}

fn channel(text: &str) -> Result<(String, String), &'static str> {
    let (line, name) = text.split_once('=').ok_or("expected LINE=NAME, such as cs=D2")?;
    Ok((line.trim().to_owned(), name.trim().to_owned()))
}

fn address(text: &str) -> Result<u8, &'static str> {
    let digits = text.trim().strip_prefix("0x").or_else(|| text.trim().strip_prefix("0X"));
    let address = digits.and_then(|digits| u8::from_str_radix(digits, 16).ok());
    address.ok_or("expected a byte in hexadecimal, such as 0x71")
}

pub(crate) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let panel = check::read(&arguments.layout)?;
    let mut artwork = None;
    if let Some(file) = &arguments.output {
        file.check_is_no_input(&panel)?;
        artwork = check::artwork(&panel)?;
    }
    let format = arguments.format.or(arguments.output.is_none().then_some(Format::Glass));
    let mut printer = format.map(|format| Printer::new(format, &panel));

    let mut replay = Replay::new(&Glass::new(panel));
    for (line, name) in &arguments.channels {
        replay = replay.with_channel(line, name);
    }
    for &address in &arguments.address {
        replay = replay.with_address(address);
    }
    replay.check().map_err(Failure::BadCall)?;

    let Input { name, reader, progress } = Input::open(&arguments.capture)?;
    // The diagnosis and the picture are still of use if nobody reads the output.
    let mut printed = Ok(());
    let report = replay.read(&name, progress.wrap_read(reader), |place, snapshot| {
        if let (Some(printer), false, Ok(())) = (&mut printer, arguments.last, &printed)
            && let Some(text) = printer.next(place, snapshot)
        {
            printed = progress.suspend(|| print(text));
        }
    });
    progress.finish_and_clear();
    let report = report?;

    if let (Some(printer), true) = (&mut printer, arguments.last) {
        printed = print(printer.alone(report.last()));
    }
    print_messages(report.messages());
    if let Some(file) = &arguments.output {
        file.write_picture(report.last().view(), artwork.as_ref(), None)?;
    }
    printed
}
