//! When the glass has settled on a picture.
//!
//! Firmware may change a picture with many transfers, and what lies between them is of no interest.

use crate::capture::Place;
use crate::chip::playback::Change;

/// In nanoseconds: how long the chips' bus must be idle, or else the picture unchanged. Firmware
/// that polls keys or writes without end never leaves the bus idle.
const IDLE: u64 = 10_000_000;
const UNCHANGED: u64 = 50_000_000;
/// No firmware needs longer for one picture, so a longer run of changes has had several.
const LONGEST_UPDATE: u64 = 200_000_000;

#[derive(Debug)]
pub(super) struct Settling {
    /// The chips change the glass only at the end of a transfer, and not as its bits come in.
    latches: bool,
    /// Of a picture that is not yet reported: its place, and where its last change ended.
    pending: Option<(Place, Place)>,
    /// Where the first change since the last picture began.
    first_change: Option<Place>,
    last_end: Option<Place>,
    /// The first run of changes that was too long for one picture.
    pub(super) unsettled: Option<(Place, Place)>,
}

impl Settling {
    pub(super) fn new(latches: bool) -> Self {
        Self { latches, pending: None, first_change: None, last_end: None, unsettled: None }
    }

    /// Takes the next transfer. Returns the place of the picture before it, if that has settled.
    ///
    /// With no times, a picture lasts until any part of it is written again.
    pub(super) fn follow(&mut self, first: Place, last: Place, change: Change) -> Option<Place> {
        let has_waited =
            |since: Option<Place>, ns| since.and_then(|it| first.since(it)) >= Some(ns);
        let has_settled = match first {
            Place::Nanoseconds(_) => {
                has_waited(self.last_end, IDLE)
                    || has_waited(self.pending.map(|(_, end)| end), UNCHANGED)
            }
            _ => change.rewrites,
        };
        let settled = if has_settled { self.finish() } else { None };
        if change.alters_picture {
            self.first_change.get_or_insert(first);
            self.pending = Some((if self.latches { last } else { first }, last));
        }
        self.last_end = Some(last);
        settled
    }

    /// The place of a picture that is not yet reported.
    pub(super) fn finish(&mut self) -> Option<Place> {
        let (start, (place, end)) = self.first_change.take().zip(self.pending.take())?;
        if start.nanoseconds().and(end.since(start)) > Some(LONGEST_UPDATE) {
            self.unsettled.get_or_insert((start, end));
        }
        Some(place)
    }
}
