//! The commands.

use std::env;
use std::path::PathBuf;
use std::process::{self, ExitCode};

use clap::Parser;
use ht_diagnostics::wording::{printable, printable_lines};

use crate::console::print;
use crate::destination::Destination;
use crate::output::png;
use crate::{bind, check, import, map, replay, shipped, show, studio};

/// Checks, previews and makes the TOML layouts of segment displays.
#[derive(Debug, Parser)]
#[command(version, after_help = "The exit status is 1 for a bad file and 2 for a bad call.")]
enum Command {
    /// Reports a layout's mistakes, or prints which element owns each bit
    Check {
        /// A layout's TOML file, a folder of them, or a wildcard
        #[arg(required = true, value_name = "LAYOUT")]
        layouts: Vec<PathBuf>,
    },
    /// Shows what the glass makes of some values
    Show(show::Arguments),
    /// Shows what the glass did in a logic analyser's capture
    Replay(replay::Arguments),
    /// Opens a layout in the browser, to try values, find bits and bind a drawing
    Studio {
        /// The layout's TOML file
        layout: PathBuf,
        /// The port on 127.0.0.1 [default: any free one]
        #[arg(long, value_name = "N")]
        port: Option<u16>,
        /// Prints the address without opening a browser
        #[arg(long)]
        no_open: bool,
    },
    /// Finds the layout's digits in its drawing, and writes which shape is which segment
    Bind {
        /// The layout's TOML file
        layout: PathBuf,
    },
    /// Makes a layout from a glass maker's pin table
    Import(import::Arguments),
    /// Makes a layout from photographs of test patterns
    Map(map::Arguments),
    /// Lists the shipped layouts, or copies one
    #[command(mut_arg("output", |it| it.requires("panel")))]
    New {
        panel: Option<String>,
        /// Writes the panel's drawing there, and has the layout refer to it
        #[arg(long, value_name = "FILE.svg", requires = "panel")]
        artwork: Option<PathBuf>,
        #[command(flatten)]
        destination: Destination,
    },
    /// Prints the JSON Schema of a layout, for completion in editors
    Schema,
    #[command(name = import::JOB.command, hide = true)]
    ReadWorkbook { sheet: Option<String> },
    #[command(name = png::JOB.command, hide = true)]
    Paint,
}

/// Runs the command on the command line.
pub fn main() -> ExitCode {
    let outcome = match Command::try_parse().unwrap_or_else(|error| refuse(&error)) {
        Command::Check { layouts } => check::run(&layouts),
        Command::Show(arguments) => show::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Studio { layout, port, no_open } => studio::run(layout, port, !no_open),
        Command::Bind { layout } => bind::run(&layout),
        Command::Import(arguments) => import::run(arguments),
        Command::Map(arguments) => map::run(&arguments),
        Command::New { panel, artwork, destination } => {
            shipped::run(panel.as_deref(), artwork.as_deref(), &destination)
        }
        Command::Schema => print(format!("{}\n", ht_layout::schema().trim_end())),
        Command::ReadWorkbook { sheet } => return import::serve(sheet.as_deref()),
        Command::Paint => return png::serve(),
    };
    outcome.map_or_else(|failure| failure.report(), |()| ExitCode::SUCCESS)
}

/// clap repeats a bad argument as it was given, and a file's name may hold anything.
fn refuse(error: &clap::Error) -> ! {
    let is_harmless = |text: &str| printable(text) == text;
    if !error.use_stderr() || env::args_os().all(|it| is_harmless(&it.to_string_lossy())) {
        error.exit();
    }
    anstream::eprint!("{}", printable_lines(&error.render().to_string()));
    process::exit(error.exit_code())
}
