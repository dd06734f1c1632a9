//! The pins of a serial chip: edges in, timed and turned into transfers and bits.
//!
//! SPI and single pins both end here, so one set of timing checks serves both.

use super::instance::{self, Chip};
use super::interval::Interval;
use super::log::Log;
use super::logic::{Interface, Output, SerialLogic};
use super::serial::{Framing, Line, SerialSpec};
use super::state::State;
use super::timing::Timing;
use super::transfer::{Sender, Transfer};
use super::violation::Violation;

#[derive(Debug)]
pub(super) struct Port {
    pub(super) spec: SerialSpec,
    /// Present while chip select is low, or between START and STOP.
    selection: Option<Selection>,
    deselected_at: Option<u64>,
    data_changed_at: Option<u64>,
    clock_rose_at: Option<u64>,
    host_pulls_data_low: bool,
}

/// One transfer as the chip sees it. The times are those of the latest edges within it.
#[derive(Debug)]
struct Selection {
    transfer: Transfer,
    /// The chip lost its power since this began, and so takes no part in it.
    missed: bool,
    /// The host seems to have begun anew after a cut. It is certain after so many more clocks.
    reselected: Option<u8>,
    output: Output,
    began_at: u64,
    wr_edge_at: Option<u64>,
    wr_rose_at: Option<u64>,
    rd_edge_at: Option<u64>,
}

impl Port {
    pub(super) fn new(spec: SerialSpec) -> Self {
        Self {
            spec,
            selection: None,
            deselected_at: None,
            data_changed_at: None,
            clock_rose_at: None,
            host_pulls_data_low: false,
        }
    }

    pub(super) fn power_cycle(&mut self, log: &mut Log) {
        if let Some(selection) = &mut self.selection {
            selection.missed = !matches!(self.spec.framing, Framing::Load { .. });
            selection.output = Output::Released;
        }
        log.set_level(Line::Data, self.data());
    }

    /// Whether the transfer is over, or so many bytes of it have crossed.
    pub(super) fn has_carried(&self, bytes: usize) -> bool {
        let clocks = bytes.saturating_mul(self.spec.framing.clocks_per_byte().into());
        self.selection.as_ref().is_none_or(|selection| selection.transfer.clocks() >= clocks)
    }

    /// Whether setting this pin would begin a transfer.
    pub(super) fn would_begin(&self, log: &Log, line: Line, high: bool) -> bool {
        let is_free = match self.spec.framing {
            Framing::Select | Framing::Load { .. } => self.selection.is_none() || log.cut,
            Framing::StartStop { .. } => self.data(),
        };
        self.frames(log, line) && !high && is_free
    }

    /// Whether setting this pin would end one.
    pub(super) fn would_end(&self, log: &Log, line: Line, high: bool) -> bool {
        let is_edge = line == Line::Cs || self.host_pulls_data_low && !self.chip_pulls_data_low();
        self.frames(log, line) && high && is_edge && self.selection.is_some()
    }

    /// The host sets a pin.
    pub(super) fn drive(&mut self, chips: &mut [Chip], log: &mut Log, line: Line, high: bool) {
        if !self.spec.lines.iter().any(|&(own, _)| own == line) {
            return;
        }
        match line {
            Line::Cs if high => self.deselect(chips, log),
            Line::Cs => match &mut self.selection {
                Some(selection) => selection.reselected = log.cut.then_some(0),
                None => self.select(log),
            },
            Line::Data => self.drive_data(chips, log, high),
            Line::Clock | Line::Rd => self.drive_clock(chips, log, line, high),
        }
        if line != Line::Data {
            log.set_level(line, high);
        }
        log.set_level(Line::Data, self.data());
    }

    /// The host reads a pin.
    pub(super) fn sample(&self, log: &mut Log, line: Line) -> bool {
        if let (Line::Data, Some(selection)) = (line, &self.selection)
            && !log.waveform.level(Line::Rd)
        {
            measure(log, &self.spec.timing, Interval::ReadPulse, selection.rd_edge_at);
        }
        log.waveform.level(line)
    }

    /// Logs the transfer as failed. The chip knows nothing of it and stays selected.
    pub(super) fn cut(&mut self, log: &mut Log) {
        log.cut = true;
        if let Some(selection) = &mut self.selection {
            let rest = Transfer::new(self.spec.notation);
            log.transfers.push(self.spec.finish(std::mem::replace(&mut selection.transfer, rest)));
            selection.reselected = None;
        }
        if let Some(transfer) = log.transfers.last_mut() {
            transfer.fail();
        }
    }

    /// Ends the transfer without a word to the chip, which then latches nothing.
    #[cfg(feature = "replay")]
    pub(super) fn abandon(&mut self) {
        self.selection = None;
    }

    #[cfg(feature = "replay")]
    pub(super) fn is_selected(&self) -> bool {
        self.selection.is_some()
    }

    /// Whether this line's edges now begin and end transfers.
    fn frames(&self, log: &Log, line: Line) -> bool {
        match self.spec.framing {
            Framing::Select | Framing::Load { .. } => line == Line::Cs,
            Framing::StartStop { .. } => line == Line::Data && log.waveform.level(Line::Clock),
        }
    }

    pub(super) fn output(&self) -> Output {
        self.selection.as_ref().map_or(Output::Released, |selection| selection.output)
    }

    fn chip_pulls_data_low(&self) -> bool {
        matches!(self.output(), Output::Bit(false) | Output::Acknowledge)
    }

    /// A chip that can drive the line high wins, as it would through a resistor from the host.
    fn data(&self) -> bool {
        let driven_high = self.output() == Output::Bit(true) && !self.spec.open_drain;
        driven_high || !self.chip_pulls_data_low() && !self.host_pulls_data_low
    }

    fn select(&mut self, log: &mut Log) {
        log.begin_transfer();
        measure(log, &self.spec.timing, Interval::CsHigh, self.deselected_at);
        self.selection = Some(Selection {
            transfer: Transfer::new(self.spec.notation),
            missed: false,
            reselected: None,
            output: Output::Released,
            began_at: log.now,
            wr_edge_at: None,
            wr_rose_at: None,
            rd_edge_at: None,
        });
    }

    fn deselect(&mut self, chips: &mut [Chip], log: &mut Log) {
        let Some(selection) = self.selection.take() else {
            return;
        };
        measure(log, &self.spec.timing, Interval::CsHold, selection.last_edge_at());
        each(chips, log, |logic, state| logic.finish(state));
        self.deselected_at = Some(log.now);

        let transfer = self.spec.finish(selection.transfer);
        let only_ends_a_cut = log.cut && selection.reselected != Some(0) && transfer.clocks() == 0;
        if !only_ends_a_cut {
            log.transfers.push(transfer);
        }
    }

    fn drive_data(&mut self, chips: &mut [Chip], log: &mut Log, high: bool) {
        if self.host_pulls_data_low != high {
            return;
        }
        self.host_pulls_data_low = !high;
        self.data_changed_at = Some(log.now);
        if self.frames(log, Line::Data) {
            self.start_or_stop(chips, log, high);
        } else if let Some(selection) = &self.selection {
            measure(log, &self.spec.timing, Interval::DataHold, selection.wr_rose_at);
        }
    }

    fn start_or_stop(&mut self, chips: &mut [Chip], log: &mut Log, is_stop: bool) {
        let is_hidden = self.chip_pulls_data_low();
        match &mut self.selection {
            // A host that is clocking the chip free makes this edge too, but sends no byte.
            Some(selection) if is_hidden => {
                if log.cut && !is_stop {
                    selection.reselected.get_or_insert(8);
                }
            }
            _ if is_stop => self.deselect(chips, log),
            _ => {
                measure(log, &self.spec.timing, Interval::DataHold, self.clock_rose_at);
                if self.selection.is_some() {
                    if self.has_carried(1) {
                        log.report(Violation::MissingStop);
                    }
                    self.deselect(chips, log);
                    self.deselected_at = None;
                }
                self.select(log);
            }
        }
    }

    fn drive_clock(&mut self, chips: &mut [Chip], log: &mut Log, line: Line, high: bool) {
        if log.waveform.level(line) == high {
            return;
        }
        let (spec, bit) = (&self.spec, !self.host_pulls_data_low);
        if high {
            self.clock_rose_at = Some(log.now);
        }
        let Some(selection) = &mut self.selection else {
            if high && matches!(spec.framing, Framing::Load { shifts_while_high: true, .. }) {
                shift_in(chips, log, bit);
            }
            return;
        };
        selection.notice_reselection(log, spec.framing, high);
        // The sheets draw each clock with the other one high.
        let other = if line == Line::Rd { Line::Clock } else { Line::Rd };
        if !log.waveform.level(other) {
            log.report(Violation::ClockOutOfTurn);
        }
        selection.time_edge(log, &spec.timing, line);

        match (line, high, selection.output) {
            (_, false, _) => selection.shift_out(chips, log, &spec.timing, line),
            (Line::Rd, true, Output::Bit(output)) => selection.transfer.push(Sender::Chip, output),
            (Line::Rd, true, _) => selection.transfer.push(Sender::Chip, bit),
            (_, true, _) => {
                selection.record_bit(log, &spec.timing, bit, self.data_changed_at);
                if !selection.missed {
                    shift_in(chips, log, bit);
                }
            }
        }
        let needs_data_released = if line == Line::Rd { !high } else { high && spec.open_drain };
        if needs_data_released && matches!(selection.output, Output::Bit(_)) && !bit {
            log.report(Violation::Contention);
        }
    }
}

impl Selection {
    fn last_edge_at(&self) -> Option<u64> {
        self.wr_edge_at.max(self.rd_edge_at)
    }

    /// Once the host is clocking a new transfer, a cut no longer excuses anything.
    fn notice_reselection(&mut self, log: &mut Log, framing: Framing, rising: bool) {
        if self.reselected.take_if(|clocks| *clocks == 0).is_some() {
            log.begin_transfer();
            if !matches!(framing, Framing::Load { .. }) {
                log.report(Violation::StillSelected);
            }
        } else if let Some(clocks) = &mut self.reselected {
            *clocks -= u8::from(rising);
        }
    }

    fn time_edge(&mut self, log: &mut Log, timing: &Timing, line: Line) {
        if self.last_edge_at().is_none() {
            measure(log, timing, Interval::CsSetup, Some(self.began_at));
        }
        let (pulse, edge_at) = match line {
            Line::Rd => (Interval::ReadPulse, &mut self.rd_edge_at),
            _ => (Interval::WritePulse, &mut self.wr_edge_at),
        };
        let previous = edge_at.replace(log.now);
        measure(log, timing, pulse, previous);
    }

    fn shift_out(&mut self, chips: &mut [Chip], log: &mut Log, timing: &Timing, clock: Line) {
        let before = self.output;
        if !self.missed {
            each(chips, log, |logic, state| self.output = logic.clock_fell(state, clock));
        }
        if let (Output::Released, Output::Bit(_)) = (before, self.output) {
            measure(log, timing, Interval::ReadWait, self.wr_rose_at);
        }
    }

    fn record_bit(&mut self, log: &mut Log, timing: &Timing, bit: bool, changed_at: Option<u64>) {
        let previous = self.wr_rose_at.replace(log.now);
        match self.output {
            Output::Released => {
                measure(log, timing, Interval::WriteCycle, previous);
                measure(log, timing, Interval::DataSetup, changed_at);
                self.transfer.push(Sender::Host, bit);
            }
            Output::Bit(output) => {
                measure(log, timing, Interval::ReadCycle, previous);
                self.transfer.push(Sender::Chip, output);
            }
            Output::Acknowledge | Output::NoAcknowledge => {
                measure(log, timing, Interval::WriteCycle, previous);
                self.transfer.add_overhead();
            }
        }
    }
}

fn each(chips: &mut [Chip], log: &mut Log, mut act: impl FnMut(&mut dyn SerialLogic, &mut State)) {
    instance::each(chips, log, |chip| {
        if let Interface::Serial(_, logic) = &mut chip.interface {
            act(&mut **logic, &mut chip.state);
        }
    });
}

/// Clocks a bit into the first chip, and what each one passes on into the next.
fn shift_in(chips: &mut [Chip], log: &mut Log, mut bit: bool) {
    each(chips, log, |logic, state| {
        let data_out = logic.data_out();
        logic.latch(state, bit);
        bit = data_out;
    });
}

/// Checks an interval that ends now, if it ever began.
fn measure(log: &mut Log, timing: &Timing, interval: Interval, since: Option<u64>) {
    if let Some(Err(violation)) = since.map(|then| timing.check(interval, log.now - then)) {
        log.report(violation);
    }
}
