//! `ht-panel map`: a layout from photographs.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::quoted;
use ht_layout::Panel;
use ht_map::Mapped;

use crate::console::{Failure, print, print_messages, warn};
use crate::destination::Destination;
use crate::{save, wildcard};

/// HEIC is among them so that its message tells how to convert it.
const PHOTOS: [&str; 4] = ["jpg", "jpeg", "png", "heic"];

#[derive(Debug, Args)]
pub(crate) struct Arguments {
    /// A layout with the chip's `[controller]`
    layout: PathBuf,
    /// A JPEG or PNG of each pattern, in their order; or their folder, or a wildcard
    #[arg(value_name = "PHOTO", required_unless_present = "patterns")]
    photos: Vec<PathBuf>,
    /// Prints a line for each pattern to photograph, with its lit SEG,COM
    #[arg(long, conflicts_with_all = ["photos", "artwork", "output"])]
    patterns: bool,
    /// Writes the traced shapes there, and has the layout refer to them
    #[arg(long, value_name = "FILE.svg")]
    artwork: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
}

pub(crate) fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (path, panel) = (&arguments.layout, Panel::read(&arguments.layout)?);
    if arguments.patterns {
        return print(String::from_iter(ht_map::patterns(&panel).map(|bits| {
            Vec::from_iter(bits.iter().map(|bit| format!("{},{}", bit.seg, bit.com))).join(" ")
                + "\n"
        })));
    }
    let mut photos = arguments.photos.clone();
    wildcard::undo_shell_order(&mut photos);
    let photos = photos.iter().map(|argument| wildcard::expand(argument, &PHOTOS));
    let photos = photos.collect::<Result<Vec<_>, _>>()?.concat();
    let artwork = arguments.artwork.as_deref();
    artwork.map_or(Ok(()), |drawing| check_is_no_input(drawing, &photos, &panel))?;
    arguments.destination.check_is_none_of(&photos, "a photograph")?;

    let mapped = ht_map::map(&panel, &photos, &show_progress);
    show_progress("", 0, 0);
    let Mapped { layout, drawing, warnings } = mapped?;
    print_messages(&warnings);
    if !panel.segments().is_empty() {
        let path = quoted(path.to_string_lossy());
        warn(format!("only the name and the controller of {path} are kept"));
    }
    arguments.destination.write(layout, artwork.zip(Some(&drawing)))
}

/// The name is checked too, since a forgotten one would make the first photograph the drawing.
fn check_is_no_input(drawing: &Path, photos: &[PathBuf], panel: &Panel) -> Result<(), Failure> {
    let own = panel.artwork.as_ref().map(|artwork| artwork.path());
    let layouts = panel.files.chain.iter().map(|file| &file.path);
    let mut inputs = photos.iter().chain(layouts).chain(&own);
    let why = match drawing.extension().is_some_and(|it| it.eq_ignore_ascii_case("svg")) {
        false => "does not end in .svg",
        true if inputs.any(|input| save::is_same_file(input, drawing)) => {
            "is the layout, its drawing or a photograph"
        }
        true => return Ok(()),
    };
    let error = Diagnostic::error(format!("{} {why}", quoted(drawing.to_string_lossy())));
    Err(Failure::bad_call(error.help("give `--artwork` another name")))
}

/// On one line, which an empty step clears.
fn show_progress(step: &str, done: usize, all: usize) {
    let count = if all > 0 { format!(": {done} of {all}") } else { String::new() };
    if io::stderr().is_terminal() {
        write!(io::stderr().lock(), "\r{:40}\r", format!("{step}{count}")).ok();
    }
}
