//! `ht-panel show`: what the glass makes of some values.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use clap::{Args, ValueEnum};
use ht_diagnostics::Diagnostic;
use ht_layout::tables::Arena;
use ht_render::Fit;

use crate::check;
use crate::console::{Failure, output_is_closed, print, warn};
use crate::output::{OutputFile, text, width};
use crate::preview::{Assignment, Call, Preview, Renderer, render};
use crate::watch::WatchedFiles;

const POLL: Duration = Duration::from_millis(100);
const CLEAR_SCREEN: &str = "\x1b[2J\x1b[H";

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// The layout's TOML file
    layout: PathBuf,
    /// What to show, such as kwh=12.34 time=9:05 main=Err signal=3 phase=l1 icon=battery bit=7,0
    #[arg(value_name = "NAME=VALUE")]
    assignments: Vec<Assignment>,
    /// Lights every segment
    #[arg(long, conflicts_with = "assignments")]
    all: bool,
    /// What to print [default: glass, or nothing with -o]
    #[arg(long)]
    format: Option<Format>,
    /// Writes a picture (.svg, .png) or the bus's waveform (.vcd)
    #[arg(short, long, value_name = "FILE")]
    output: Option<OutputFile>,
    /// Draws that picture from the layout alone, without its artwork
    #[arg(long, requires = "output")]
    schematic: bool,
    /// The width of that picture [default: the drawing's own, unless that is tiny or huge]
    #[arg(long, value_name = "PIXELS", requires = "output")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(width::MOST_PIXELS)))]
    width: Option<u32>,
    /// Shows it again whenever the layout, its base or its drawing is saved, until Ctrl-C
    #[arg(long)]
    watch: bool,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    /// A picture
    Glass,
    /// Each lit SEG,COM
    Bits,
    /// The chip's RAM in hexadecimal
    Ram,
    /// Each transfer on the bus, from start-up
    Wire,
}

impl Arguments {
    fn uses_artwork(&self) -> bool {
        !self.schematic && self.output.as_ref().is_some_and(OutputFile::is_picture)
    }
}

pub(crate) fn run(arguments: &Arguments) -> Result<(), Failure> {
    if arguments.width.is_some() && !arguments.output.as_ref().is_some_and(OutputFile::is_picture) {
        return Err(Failure::bad_call(Diagnostic::error(
            "`--width` is for a .svg or .png picture",
        )));
    }
    if arguments.watch { watch(arguments) } else { show(arguments) }
}

fn watch(arguments: &Arguments) -> Result<(), Failure> {
    let mut files = WatchedFiles::new(arguments.layout.clone());
    while !output_is_closed() {
        let layout_changed = files.refresh_layout();
        let needs_drawing = arguments.uses_artwork() && !files.layout_has_errors();
        if (needs_drawing && files.refresh_drawing()) || layout_changed {
            if io::stdout().is_terminal() {
                print(CLEAR_SCREEN)?;
            }
            match show(arguments) {
                Ok(()) => {}
                Err(Failure::OutputClosed) => return Ok(()),
                Err(failure) => _ = failure.report(),
            }
        }
        thread::sleep(POLL);
    }
    Ok(())
}

fn show(arguments: &Arguments) -> Result<(), Failure> {
    let panel = check::read(&arguments.layout)?;
    if let Some(file) = &arguments.output {
        file.check_is_no_input(&panel)?;
    }
    let artwork = if arguments.uses_artwork() { check::artwork(&panel)? } else { None };
    let (mut frame, fits) = render(&panel, &arguments.assignments).map_err(Failure::bad_call)?;
    for (assignment, fit) in arguments.assignments.iter().zip(fits) {
        match fit {
            Fit::Shown | Fit::NotANumber => {}
            Fit::Overflowed => warn(format!("{assignment} does not fit")),
            _ => warn(format!("{assignment} lost characters")),
        }
    }
    if arguments.all {
        (frame, _) = Renderer::new(&panel, &Arena::new()).render([&Call::Fill]);
    }

    let preview = Preview::new(panel, frame);
    let format = arguments.format.or(arguments.output.is_none().then_some(Format::Glass));
    let text = format.map(|format| formatted(&preview, format)).transpose()?;
    match &arguments.output {
        Some(file) if file.is_picture() => {
            file.write_picture(&preview.view, artwork.as_ref(), arguments.width)?
        }
        Some(file) => file.write(preview.vcd()?.as_bytes())?,
        None => {}
    }
    text.map_or(Ok(()), print)
}

fn formatted(preview: &Preview, format: Format) -> Result<String, Failure> {
    Ok(match format {
        Format::Glass => text::glass(&preview.view),
        Format::Bits => text::bits(&preview.view),
        Format::Ram => text::ram(&preview.ram, &[]),
        Format::Wire => preview.wire()?,
    })
}
