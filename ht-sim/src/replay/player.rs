//! Hands a capture's traffic to the chips, and collects the pictures and the findings.

use std::collections::BTreeSet;

use ht_diagnostics::Diagnostic;
use ht_diagnostics::wording::grouped;

use super::chips::Chips;
use super::findings::{ChainFindings, Findings};
use super::report::{Snapshot, count};
use super::settling::Settling;
use super::survey::{Decoding, Plan};
use super::traffic::{Event, Traffic};
use crate::Glass;
use crate::capture::{Address, MOST_BYTES, Place, Stop, Transfer};
use crate::chip::Settings;
use crate::chip::playback::{Levels, Picture, Playback};

pub(super) struct Player<'a> {
    glass: &'a Glass,
    /// The layout's segments.
    used: BTreeSet<(u16, u16)>,
    chips: &'a Chips,
    chains: Vec<Chain>,
    decoding: Decoding,
    /// The time of the first sample.
    origin: Option<Place>,
    settling: Settling,
    /// The last that was reported.
    picture: Picture,
    findings: Findings,
    each: &'a mut dyn FnMut(Place, &Snapshot),
}

struct Chain {
    playback: Playback,
    bus: Option<usize>,
    /// The first clock of its latest transfer, in a raw capture.
    began: Option<Place>,
}

impl<'a> Player<'a> {
    pub(super) fn new(
        glass: &'a Glass,
        chips: &'a Chips,
        plan: Plan,
        each: &'a mut dyn FnMut(Place, &Snapshot),
    ) -> Self {
        let (mut chains, mut findings) = (Vec::new(), Findings::default());
        for seat in plan.seats {
            let mut playback = chips.playback(seat.address);
            let addresses = if seat.bus.is_some() { playback.addresses() } else { Vec::new() };
            findings.chains.push(ChainFindings { addresses, ..ChainFindings::default() });
            chains.push(Chain { playback, bus: seat.bus, began: None });
        }
        let (used, picture) = (glass.view_all().bits().clone(), draw(chips, &chains));
        let (decoding, settling) =
            (plan.decoding, Settling::new(chips.bus.transfer_bits.is_some()));
        Self {
            glass,
            used,
            chips,
            chains,
            decoding,
            origin: None,
            settling,
            picture,
            findings,
            each,
        }
    }

    /// Returns the last picture too.
    pub(super) fn play(mut self, traffic: &mut Traffic<'_>) -> Result<(Snapshot, Findings), Stop> {
        let mut remarks = traffic.read(|event| match event {
            Event::Sample { place, bus, levels } => self.take_sample(place, bus, levels),
            Event::Transfer(transfer) => self.take_transfer(transfer),
        })?;
        if let Some(place) = self.settling.finish() {
            self.report_picture(place);
        }
        for (Chain { playback, .. }, found) in self.chains.iter().zip(&mut self.findings.chains) {
            remarks.begins_in_transfer |= playback.began_in_transfer();
            remarks.ends_in_transfer |= playback.selected_clocks() > 1;
            found.beginning = playback.beginning();
            found.settings = playback.settings().collect();
        }
        let last = self.snapshot();
        let findings = Findings {
            remarks,
            unsettled: self.settling.unsettled,
            signals: traffic.signals(),
            still_channels: traffic.still_channels(),
            ..self.findings
        };
        Ok((last, findings))
    }

    fn take_sample(&mut self, place: Place, bus: usize, levels: Levels) -> Result<(), Stop> {
        let origin = *self.origin.get_or_insert(place);
        let now = place.nanoseconds().and(place.since(origin));
        let Some(index) = self.chains.iter().position(|chain| chain.bus == Some(bus)) else {
            return Ok(());
        };
        let chain = &mut self.chains[index];
        let progress = chain.playback.sample(now, levels);
        if progress.begins {
            chain.began = Some(place);
        }
        let first = chain.began.unwrap_or(place);
        if chain.playback.selected_clocks() > 8 * MOST_BYTES {
            return Err(too_long(first));
        }
        if progress.ends {
            self.findings.chains[index].transfers += 1;
            self.end_transfer(index, first, place);
        }
        Ok(())
    }

    fn take_transfer(&mut self, transfer: &Transfer) -> Result<(), Stop> {
        let address = transfer.address.filter(|_| self.chips.bus.is_i2c);
        let value = address.map(|address| self.decoding.seven_bits(address));
        let is_for = |(chain, found): (&Chain, &ChainFindings)| {
            chain.bus == Some(transfer.bus) && value.is_none_or(|it| found.addresses.contains(&it))
        };
        let Some(index) = self.chains.iter().zip(&self.findings.chains).position(is_for) else {
            let Some(value) = value.filter(|_| transfer.bus < self.chains.len()) else {
                let title = format!("the layout has no chip {}", transfer.bus);
                return Err(Diagnostic::error(title)
                    .help("chips count from 0; set `count`")
                    .into());
            };
            *self.findings.other_addresses.entry(value).or_default() += 1;
            return Ok(());
        };
        if transfer.bits > 8 * MOST_BYTES {
            return Err(too_long(transfer.first));
        }
        self.findings.chains[index].transfers += 1;
        let has_effect = match address.zip(value) {
            Some((address, value)) => self.play_i2c(index, Address { value, ..address }, transfer),
            None => self.chains[index].playback.play_bits(self.decoding.bits(transfer)),
        };
        if has_effect {
            self.end_transfer(index, transfer.first, transfer.last);
        }
        Ok(())
    }

    /// The virtual chip gets only what the real one acknowledged. Returns whether that is anything.
    fn play_i2c(&mut self, index: usize, address: Address, transfer: &Transfer) -> bool {
        let (playback, found) =
            (&mut self.chains[index].playback, &mut self.findings.chains[index]);
        match transfer.refused {
            Some(0) => {
                count(&mut found.unanswered, (), transfer.first);
                // A chip that does not answer at first is still in its power-on reset.
                if found.transfers == 1 {
                    playback.take_as_starting();
                }
            }
            _ if address.is_read => playback.read(address.value, transfer.words.len()),
            refused => {
                let taken =
                    &transfer.words[..refused.map_or(transfer.words.len(), |byte| byte - 1)];
                let bytes = Vec::from_iter(taken.iter().map(|word| word.value as u8));
                if !playback.write(address.value, &bytes) {
                    count(&mut found.misplaced, (), transfer.first);
                }
                if refused.is_some() {
                    count(&mut found.refused, (), transfer.first);
                }
            }
        }
        transfer.refused != Some(0)
    }

    fn end_transfer(&mut self, index: usize, first: Place, last: Place) {
        let outcome = self.chains[index].playback.end_transfer();
        outcome.violations.into_iter().for_each(|case| self.findings.add_violation(case, first));
        outcome.leniencies.into_iter().for_each(|case| self.findings.add_leniency(case, first));
        let found = &mut self.findings.chains[index];
        found.fewest_clocks = found.fewest_clocks.into_iter().chain([outcome.clocks]).min();
        if outcome.lacks_acknowledge {
            count(&mut found.refused, (), first);
        }
        if let Some(place) = self.settling.follow(first, last, outcome.change) {
            self.report_picture(place);
        }
        if outcome.change.rewrites {
            self.chains.iter_mut().for_each(|chain| chain.playback.begin_picture());
        }
        self.chains[index].playback.commit();
    }

    fn report_picture(&mut self, place: Place) {
        let before = std::mem::replace(&mut self.picture, draw(self.chips, &self.chains));
        self.examine_picture(place);
        let now = &self.picture;
        if before.lit != now.lit || before.ram != now.ram || before.unwritten != now.unwritten {
            let snapshot = self.snapshot();
            (self.each)(place, &snapshot);
        }
    }

    fn examine_picture(&mut self, place: Place) {
        let Self { picture, findings, chips, used, .. } = self;
        let is_used = |bit: &&(u16, u16)| used.is_empty() || used.contains(bit);
        findings.strays.extend(picture.lit.iter().filter(|bit| !is_used(bit)));
        let unwritten = picture.unknown.iter().filter(is_used).count();
        if unwritten > 0 && !picture.lit.is_empty() {
            count(&mut findings.unwritten, unwritten, place);
        }

        let segs = chips.segs_per_chain;
        for ((chain, found), index) in self.chains.iter().zip(&mut findings.chains).zip(0..) {
            let own = (index * segs, 0)..((index + 1) * segs, 0);
            found.was_lit |= picture.lit.range(own.clone()).next().is_some();
            found.had_bits |= picture.bits.range(own).next().is_some();
            let on = || chain.playback.settings().filter(Settings::is_on);
            if let Some(duty) = on().filter_map(|it| it.duty).find(|&it| it != chips.running.duty) {
                count(&mut found.other_duty, duty, place);
            }
            let is_other = |&bias: &u8| chips.running.bias.is_some_and(|own| own != bias);
            if let Some(bias) = on().filter_map(|it| it.bias).find(is_other) {
                count(&mut found.other_bias, bias, place);
            }
        }
    }

    fn snapshot(&self) -> Snapshot {
        let view = self.glass.view_bits(self.picture.lit.iter().copied());
        Snapshot { view, picture: self.picture.clone() }
    }
}

fn draw(chips: &Chips, chains: &[Chain]) -> Picture {
    let mut picture = Picture::default();
    for (chain, index) in chains.iter().zip(0..) {
        chain.playback.draw(&mut picture, index * chips.segs_per_chain);
    }
    picture
}

fn too_long(first: Place) -> Stop {
    let limit = grouped(MOST_BYTES);
    Diagnostic::error(format!("the transfer at {first} is longer than the limit of {limit} bytes"))
        .help("check that the channels are the right ones")
        .into()
}
