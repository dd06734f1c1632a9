//! Captures of our own making, with the quirks of real ones, played into the virtual chips.

mod decoded;
mod diagnosis;
mod limits;
mod quirks;
mod raw;
mod recording;
mod several;

use std::io::Cursor;

use ht_layout::Panel;
use ht_sim::Glass;
use ht_sim::replay::{Place, Replay, Report, Snapshot};

/// A replay on a layout with only a controller, such as `"max7219; count = 2"`.
fn on(controller: &str) -> Replay {
    let (chip, keys) = controller.split_once(';').unwrap_or((controller, ""));
    let layout = format!("format = 1\n[controller]\nchip = '{chip}'\n{}", keys.replace(';', "\n"));
    Replay::new(&Glass::new(Panel::parse("test", layout).unwrap()))
}

struct Played {
    snapshots: Vec<(Place, Snapshot)>,
    report: Report,
}

#[track_caller]
fn play(replay: &Replay, capture: impl AsRef<[u8]>) -> Played {
    let mut snapshots = Vec::new();
    let keep = |place, snapshot: &Snapshot| snapshots.push((place, snapshot.clone()));
    let report = replay.read("capture", Cursor::new(capture), keep).unwrap();
    Played { snapshots, report }
}

#[track_caller]
fn refuses(replay: &Replay, capture: impl AsRef<[u8]>, parts: &[&str]) {
    let error = replay.read("capture", Cursor::new(capture), |_, _| {}).unwrap_err().to_string();
    assert!(parts.iter().all(|part| error.contains(part)), "{error}");
}

/// The lit pairs as `3,0 4,1`.
fn lit(snapshot: &Snapshot) -> String {
    Vec::from_iter(snapshot.view().bits().iter().map(|(seg, com)| format!("{seg},{com}"))).join(" ")
}

impl Played {
    fn lit(&self) -> String {
        lit(self.report.last())
    }

    fn pictures(&self) -> Vec<String> {
        self.snapshots.iter().map(|(_, snapshot)| lit(snapshot)).collect()
    }

    fn places(&self) -> Vec<String> {
        self.snapshots.iter().map(|(place, _)| format!("{place:.4}")).collect()
    }

    /// Asserts that exactly one message has all the parts.
    #[track_caller]
    fn says(&self, parts: &[&str]) -> &Self {
        let messages = self.report.messages();
        let fits = messages.messages().filter(|it| parts.iter().all(|part| it.text.contains(part)));
        assert_eq!(fits.count(), 1, "{messages}");
        self
    }

    #[track_caller]
    fn never_says(&self, part: &str) -> &Self {
        assert!(!self.report.messages().to_string().contains(part), "{}", self.report.messages());
        self
    }
}
