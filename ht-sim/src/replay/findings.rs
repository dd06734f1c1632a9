//! All that is noticed during a replay, in a space that does not grow with the capture.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::discriminant;

use ht_layout::Diagnostics;

use super::report::{Report, Snapshot, Tally};
use super::signals::Signals;
use crate::capture::{Place, Remarks};
use crate::chip::playback::Beginning;
use crate::chip::{Leniency, Settings, Violation};

/// How many further cases of a broken rule are kept.
const MOST_OTHER_CASES: usize = 3;

#[derive(Debug, Default)]
pub(super) struct Findings {
    pub(super) chains: Vec<ChainFindings>,
    pub(super) rules: Vec<BrokenRule>,
    pub(super) leniencies: Vec<Tally<Leniency>>,
    /// The number of transfers to each I²C address that is not the chips'.
    pub(super) other_addresses: BTreeMap<u8, usize>,
    /// The first picture with segments that had not been written, and how many of those.
    pub(super) unwritten: Option<Tally<usize>>,
    /// What was lit, and is not in the layout.
    pub(super) strays: BTreeSet<(u16, u16)>,
    pub(super) remarks: Remarks,
    /// The first long run of changes in which no picture settled.
    pub(super) unsettled: Option<(Place, Place)>,
    pub(super) signals: Signals,
    /// Each `line=channel` that never changes.
    pub(super) still_channels: Vec<String>,
}

#[derive(Debug, Default)]
pub(super) struct ChainFindings {
    pub(super) addresses: Vec<u8>,
    pub(super) transfers: usize,
    /// In the capture, nothing acknowledged the address.
    pub(super) unanswered: Option<Tally<()>>,
    /// There, something else was not acknowledged.
    pub(super) refused: Option<Tally<()>>,
    /// The virtual chip refused what the real one took.
    pub(super) misplaced: Option<Tally<()>>,
    /// A duty or a bias that is not the layout's.
    pub(super) other_duty: Option<Tally<u8>>,
    pub(super) other_bias: Option<Tally<u8>>,
    /// The clocks of the shortest transfer on a serial bus.
    pub(super) fewest_clocks: Option<usize>,
    /// In a picture that settled.
    pub(super) was_lit: bool,
    pub(super) had_bits: bool,
    // These are as at the end.
    pub(super) beginning: Beginning,
    pub(super) settings: Vec<Settings>,
}

#[derive(Debug)]
pub(super) struct BrokenRule {
    pub(super) tally: Tally<Violation>,
    /// Such as other unknown commands.
    pub(super) other_cases: Vec<Violation>,
    /// The number of the last transfer that was counted.
    counted: usize,
}

impl Findings {
    pub(super) fn transfers(&self) -> usize {
        self.chains.iter().map(|chain| chain.transfers).sum()
    }

    /// Whether the traffic makes no sense to the chips, as opposed to being too fast or too slow.
    pub(super) fn is_garbled(&self) -> bool {
        let is_lost = |chain: &ChainFindings| {
            !chain.was_lit || chain.refused.is_some() || chain.unanswered.is_some()
        };
        self.rules.iter().any(|rule| rule.tally.case.excess().is_none())
            || self.chains.iter().any(is_lost)
    }

    /// For the transfer that was last counted.
    pub(super) fn add_violation(&mut self, case: Violation, first: Place) {
        let is_same_rule = |rule: &&mut BrokenRule| match case.excess() {
            Some(_) => rule.tally.case.repeats(&case),
            None => discriminant(&rule.tally.case) == discriminant(&case),
        };
        let transfer = self.transfers();
        let Some(rule) = self.rules.iter_mut().find(is_same_rule) else {
            let tally = Tally { case, count: 1, first };
            return self.rules.push(BrokenRule {
                tally,
                other_cases: Vec::new(),
                counted: transfer,
            });
        };
        rule.tally.count += usize::from(std::mem::replace(&mut rule.counted, transfer) != transfer);
        if case.excess() > rule.tally.case.excess() {
            rule.tally.case = case;
        }
        let is_new = !rule.tally.case.repeats(&case) && !rule.other_cases.contains(&case);
        if is_new && rule.other_cases.len() < MOST_OTHER_CASES {
            rule.other_cases.push(case);
        }
    }

    pub(super) fn add_leniency(&mut self, case: Leniency, first: Place) {
        match self.leniencies.iter_mut().find(|tally| tally.case == case) {
            Some(tally) => tally.count += 1,
            None => self.leniencies.push(Tally { case, count: 1, first }),
        }
    }

    /// Whether a time may have kept its limit after all, since an edge is known only to a sample.
    pub(super) fn is_in_doubt(&self, violation: &Violation) -> bool {
        let is_one_sample = matches!(violation, Violation::TooShort { took, .. } if took.is_zero());
        let is_close =
            |excess: std::time::Duration| excess.as_nanos() < self.signals.resolution().into();
        is_one_sample || violation.excess().is_some_and(is_close)
    }

    pub(super) fn into_report(self, last: Snapshot, messages: Diagnostics) -> Report {
        let violations = self.rules.iter().map(|rule| rule.tally);
        Report {
            last,
            settings: self.chains.iter().flat_map(|chain| chain.settings.clone()).collect(),
            transfers: self.transfers(),
            violations: violations.filter(|tally| !self.is_in_doubt(&tally.case)).collect(),
            leniencies: self.leniencies,
            messages,
        }
    }
}
