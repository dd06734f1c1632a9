//! The pictures of a replay as text.

use std::collections::BTreeSet;

use clap::ValueEnum;
use ht_layout::Panel;
use ht_sim::replay::{Place, Snapshot};

use crate::output::text;

/// So many pairs fill a line of 80 columns.
const PAIRS_PER_LINE: usize = 12;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Format {
    /// A picture
    Glass,
    /// Each lit SEG,COM
    Bits,
    /// The chip's RAM in hexadecimal, with ? for what was not written
    Ram,
}

pub(super) struct Printer {
    format: Format,
    /// The layout has only a controller, so there is no glass to draw.
    is_bare: bool,
    /// What was last printed, and the bits that were set then.
    last_text: Option<String>,
    last_bits: BTreeSet<(u16, u16)>,
}

impl Printer {
    pub(super) fn new(format: Format, panel: &Panel) -> Self {
        let is_bare = panel.owners().is_empty();
        Self { format, is_bare, last_text: None, last_bits: BTreeSet::new() }
    }

    /// A picture under its time, unless it would look like the one before.
    pub(super) fn next(&mut self, place: Place, snapshot: &Snapshot) -> Option<String> {
        let text = self.alone(snapshot);
        let gap = match self.last_text.replace(text.clone()) {
            Some(last) if last == text => return None,
            Some(_) => "\n",
            None => "",
        };
        Some(format!("{gap}{place:.4}\n{text}"))
    }

    pub(super) fn alone(&mut self, snapshot: &Snapshot) -> String {
        let ram = || text::ram(snapshot.ram(), snapshot.unwritten());
        match self.format {
            Format::Glass if self.is_bare => ram() + &self.changes(snapshot),
            Format::Glass => text::glass(snapshot.view()),
            Format::Bits => text::bits(snapshot.view()),
            Format::Ram => ram(),
        }
    }

    fn changes(&mut self, snapshot: &Snapshot) -> String {
        let (before, now) = (&self.last_bits, snapshot.bits());
        let is_hidden = snapshot.view().bits().is_empty() && !now.is_empty();
        let text = pairs("set", now - before)
            + &pairs("cleared", before - now)
            + if is_hidden { "nothing is lit\n" } else { "" };
        self.last_bits.clone_from(now);
        text
    }
}

fn pairs(label: &str, bits: BTreeSet<(u16, u16)>) -> String {
    let words = Vec::from_iter(bits.iter().map(|(seg, com)| format!("{seg},{com}")));
    let labels = [label].into_iter().chain(std::iter::repeat(""));
    let lines = labels.zip(words.chunks(PAIRS_PER_LINE));
    lines.map(|(label, words)| format!("{label:8}{}\n", words.join(" "))).collect()
}
