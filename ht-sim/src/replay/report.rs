//! What a replay gives.

use std::collections::BTreeSet;

use ht_layout::Diagnostics;

use crate::View;
use crate::capture::Place;
use crate::chip::playback::Picture;
use crate::chip::{Leniency, Settings, Violation};

/// The glass and the RAM behind it, at one moment of a capture.
///
/// A bit that the capture has not yet written counts as 0.
#[derive(Debug, Clone)]
pub struct Snapshot {
    pub(super) view: View,
    pub(super) picture: Picture,
}

impl Snapshot {
    /// What the glass shows.
    pub fn view(&self) -> &View {
        &self.view
    }

    /// The RAM in the form of [`VirtualChip::ram`](crate::VirtualChip::ram). On Titan's chips it
    /// also has the bits that were sent for SEGs which the chip lacks.
    pub fn ram(&self) -> &[u8] {
        &self.picture.ram
    }

    /// For each byte of [`ram`](Self::ram), the bits that have not yet been written.
    pub fn unwritten(&self) -> &[u8] {
        &self.picture.unwritten
    }

    /// The `(SEG, COM)` of every set bit, whether or not it is shown.
    pub fn bits(&self) -> &BTreeSet<(u16, u16)> {
        &self.picture.bits
    }
}

/// Something that happened once or more in a capture.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally<T> {
    /// The first case or, of times that miss their limit, the worst.
    pub case: T,
    /// The number of transfers in which it happened.
    pub count: usize,
    /// Where the first of them began.
    pub first: Place,
}

/// Counts one more case.
pub(super) fn count<T>(tally: &mut Option<Tally<T>>, case: T, first: Place) {
    tally.get_or_insert(Tally { case, count: 0, first }).count += 1;
}

/// All that came of a capture, but for the pictures before the last.
#[derive(Debug, Clone)]
pub struct Report {
    pub(super) last: Snapshot,
    pub(super) settings: Vec<Settings>,
    pub(super) transfers: usize,
    pub(super) violations: Vec<Tally<Violation>>,
    pub(super) leniencies: Vec<Tally<Leniency>>,
    pub(super) messages: Diagnostics,
}

impl Report {
    /// The glass after the last whole transfer.
    pub fn last(&self) -> &Snapshot {
        &self.last
    }

    /// The settings of each chip at that moment. Of those that no command set, the duty, the bias
    /// and VLCD's pin are the layout's, and the others are as after a reset.
    pub fn settings(&self) -> &[Settings] {
        &self.settings
    }

    /// How many whole transfers were for these chips. A repeated START begins a new one.
    pub fn transfers(&self) -> usize {
        self.transfers
    }

    /// Each rule that was broken, once. A time that is within one sample of its limit is left out.
    pub fn violations(&self) -> &[Tally<Violation>] {
        &self.violations
    }

    /// Each thing that the traffic relied on although no data sheet promises it, once.
    pub fn leniencies(&self) -> &[Tally<Leniency>] {
        &self.leniencies
    }

    /// The diagnosis in words: those two lists, all that was guessed or left out, and the reason
    /// for a dark glass.
    pub fn messages(&self) -> &Diagnostics {
        &self.messages
    }
}
