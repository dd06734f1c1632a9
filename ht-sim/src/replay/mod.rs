//! Playing what a logic analyser recorded into a layout's virtual chips.
//!
//! ```
//! use std::io::Cursor;
//! use ht_sim::Glass;
//! use ht_sim::replay::Replay;
//!
//! // `Replay::open` takes the path of a file.
//! let capture = "\
//! 70: 21
//! 70: 00 06 00 DB 00 00 00 4F 00 66 00 00 00 00 00 00 00
//! 70: 81
//! 70: 08 6D";
//!
//! # std::env::set_current_dir("..")?;
//! let glass = Glass::open("layouts/adafruit-7seg.toml")?;
//! let mut texts = Vec::new();
//! let report = Replay::new(&glass).read("example", Cursor::new(capture), |_, snapshot| {
//!     texts.push(snapshot.view().text("main"));
//! })?;
//!
//! assert_eq!(texts, ["12.34", "12.35"]);
//! assert_eq!(report.transfers(), 4);
//! assert!(report.messages().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! It reads sigrok's `.sr`, VCD, the CSV of sigrok and of Saleae Logic 1 and 2, their decoded I²C
//! and SPI, and a [`Transfer`](crate::chip::Transfer) a line, as above. The manual's page on
//! replaying has the details.

// Each module imports only from the rows below it.
//
//   diagnosis      puts the findings into words
//   player         hands the traffic to the chips, and collects pictures and findings
//   survey         what must be known before that: addresses, and the decoder's settings
//   traffic        a capture's transfers, whether it is raw or decoded
//   channels       which channel has which line
//   chips          what the layout says of its chips
//   the others     plain data, what the edges say, and the rule for a settled picture
mod channels;
mod chips;
mod diagnosis;
mod findings;
mod player;
mod report;
mod settling;
mod signals;
mod survey;
mod traffic;

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use ht_layout::Diagnostics;

use crate::Glass;
pub use crate::capture::Place;
use crate::capture::{Source, Stop};
use channels::Choice;
use chips::Chips;
use player::Player;
pub use report::{Report, Snapshot, Tally};
use traffic::Traffic;

/// How to play captures into the chips of one layout.
#[derive(Debug, Clone)]
#[must_use]
pub struct Replay {
    glass: Glass,
    channels: Vec<(String, String)>,
    addresses: Vec<u8>,
}

impl Replay {
    /// One that finds the channels by their usual names, and the chip at its usual address.
    pub fn new(glass: &Glass) -> Self {
        Self { glass: glass.clone(), channels: Vec::new(), addresses: Vec::new() }
    }

    /// Takes a line of the bus, such as `"cs"`, from the capture's channel of this name.
    ///
    /// Where the chips have a bus each, `"cs1"` is that line of chip 1.
    pub fn with_channel(mut self, line: &str, channel: &str) -> Self {
        self.channels.push((line.to_owned(), channel.to_owned()));
        self
    }

    /// Puts the chip at this 7-bit I²C address. With several chips, call it for each in turn.
    pub fn with_address(mut self, address: u8) -> Self {
        self.addresses.push(address);
        self
    }

    /// Plays a file, and calls `each` with every picture on which the glass settled.
    ///
    /// The place is the start of the transfer that completed the picture, or its end on chips with
    /// a latch pin. A snapshot differs from the one before in what is lit, or in the RAM.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, has no channel for a line, or is past a limit; or if the
    /// layout's chip has no bus, or not the lines or the address that were given.
    pub fn open(
        &self,
        path: impl AsRef<Path>,
        each: impl FnMut(Place, &Snapshot),
    ) -> Result<Report, Diagnostics> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|cause| Stop::from(cause).into_message(&name))?;
        self.read(&name, file, each)
    }

    /// As [`open`](Self::open), for a capture that messages call `name`.
    ///
    /// # Errors
    ///
    /// The same.
    pub fn read(
        &self,
        name: &str,
        mut capture: impl Read + Seek,
        mut each: impl FnMut(Place, &Snapshot),
    ) -> Result<Report, Diagnostics> {
        let (chips, choices) = self.prepare()?;
        self.play(&chips, &choices, &mut capture, &mut each).map_err(|stop| stop.into_message(name))
    }

    /// Finds the mistakes that would be the same with any capture.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(), Diagnostics> {
        self.prepare().map(drop)
    }

    fn prepare(&self) -> Result<(Chips, Vec<Choice>), Diagnostics> {
        let refuse = |error| Diagnostics::one("", "", error);
        let chips = Chips::of(self.glass.panel()).map_err(refuse)?;
        chips.check_addresses(&self.addresses).map_err(refuse)?;
        let choices = channels::choices(&chips, &self.channels).map_err(refuse)?;
        Ok((chips, choices))
    }

    fn play(
        &self,
        chips: &Chips,
        choices: &[Choice],
        source: &mut dyn Source,
        each: &mut dyn FnMut(Place, &Snapshot),
    ) -> Result<Report, Stop> {
        let mut guesses = Vec::new();
        let mut traffic = Traffic::open(source, chips, choices, &mut guesses)?;
        let plan = survey::plan(&mut traffic, chips, &self.addresses, &mut guesses)?;
        let (last, findings) = Player::new(&self.glass, chips, plan, each).play(&mut traffic)?;
        let messages = diagnosis::messages(chips, &findings, guesses);
        Ok(findings.into_report(last, messages))
    }
}
