//! The pins of a serial chip: edges in, timed and turned into transfers and bits.
//!
//! SPI and single pins both end here, so one set of timing checks serves both.

use super::board::Board;
use super::controller::Output;
use super::interval::Interval;
use super::timing::Timing;
use super::transfer::{Sender, Transfer};
use super::violation::Violation;
use super::wiring::{Framing, Line, Wiring};

#[derive(Debug)]
pub(super) struct Port {
    wiring: Wiring,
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
    pub(super) fn new(wiring: Wiring) -> Self {
        Self {
            wiring,
            selection: None,
            deselected_at: None,
            data_changed_at: None,
            clock_rose_at: None,
            host_pulls_data_low: false,
        }
    }

    pub(super) fn clock_idles_high(&self) -> bool {
        self.wiring.clock_idles_high
    }

    pub(super) fn power_cycle(&mut self, board: &mut Board) {
        if let Some(selection) = &mut self.selection {
            selection.missed = !matches!(self.wiring.framing, Framing::Load { .. });
            selection.output = Output::Released;
        }
        board.draw(Line::Data, self.data());
    }

    /// Whether the transfer is over, or so many bytes of it have crossed.
    pub(super) fn has_carried(&self, bytes: usize) -> bool {
        let clocks = bytes.saturating_mul(self.wiring.framing.clocks_per_byte().into());
        self.selection.as_ref().is_none_or(|selection| selection.transfer.clocks() >= clocks)
    }

    /// Whether setting this pin would begin a transfer.
    pub(super) fn would_begin(&self, board: &Board, line: Line, high: bool) -> bool {
        let is_free = match self.wiring.framing {
            Framing::Select | Framing::Load { .. } => self.selection.is_none() || board.log.cut,
            Framing::StartStop { .. } => self.data(),
        };
        self.frames(board, line) && !high && is_free
    }

    /// Whether setting this pin would end one.
    pub(super) fn would_end(&self, board: &Board, line: Line, high: bool) -> bool {
        let is_edge = line == Line::Cs || self.host_pulls_data_low && !self.chip_pulls_data_low();
        self.frames(board, line) && high && is_edge && self.selection.is_some()
    }

    /// The host sets a pin.
    pub(super) fn drive(&mut self, board: &mut Board, line: Line, high: bool) {
        if !self.wiring.wires.iter().any(|&(wire, _)| wire == line) {
            return;
        }
        match line {
            Line::Cs if high => self.deselect(board),
            Line::Cs => match &mut self.selection {
                Some(selection) => selection.reselected = board.log.cut.then_some(0),
                None => self.select(board),
            },
            Line::Data => self.drive_data(board, high),
            Line::Clock | Line::Rd => self.drive_clock(board, line, high),
        }
        if line != Line::Data {
            board.draw(line, high);
        }
        board.draw(Line::Data, self.data());
    }

    /// The host reads a pin.
    pub(super) fn sample(&self, board: &mut Board, line: Line) -> bool {
        if let (Line::Data, Some(selection)) = (line, &self.selection)
            && !board.waveform.level(Line::Rd)
        {
            measure(board, &self.wiring.timing, Interval::ReadPulse, selection.rd_edge_at);
        }
        board.waveform.level(line)
    }

    /// Logs the transfer as failed. The chip knows nothing of it and stays selected.
    pub(super) fn cut(&mut self, board: &mut Board) {
        board.log.cut = true;
        if let Some(selection) = &mut self.selection {
            let rest = Transfer::new(self.wiring.notation);
            board.transfers.push(std::mem::replace(&mut selection.transfer, rest).finished());
            selection.reselected = None;
        }
        if let Some(transfer) = board.transfers.last_mut() {
            transfer.fail();
        }
    }

    /// Whether this line's edges now begin and end transfers.
    fn frames(&self, board: &Board, line: Line) -> bool {
        match self.wiring.framing {
            Framing::Select | Framing::Load { .. } => line == Line::Cs,
            Framing::StartStop { .. } => line == Line::Data && board.waveform.level(Line::Clock),
        }
    }

    fn output(&self) -> Output {
        self.selection.as_ref().map_or(Output::Released, |selection| selection.output)
    }

    fn chip_pulls_data_low(&self) -> bool {
        matches!(self.output(), Output::Bit(false) | Output::Acknowledge)
    }

    /// A chip that can drive the line high wins, as it would through a resistor from the host.
    fn data(&self) -> bool {
        let driven_high = self.output() == Output::Bit(true) && !self.wiring.open_drain;
        driven_high || !self.chip_pulls_data_low() && !self.host_pulls_data_low
    }

    fn select(&mut self, board: &mut Board) {
        board.begin_transfer();
        measure(board, &self.wiring.timing, Interval::CsHigh, self.deselected_at);
        self.selection = Some(Selection {
            transfer: Transfer::new(self.wiring.notation),
            missed: false,
            reselected: None,
            output: Output::Released,
            began_at: board.log.now,
            wr_edge_at: None,
            wr_rose_at: None,
            rd_edge_at: None,
        });
    }

    fn deselect(&mut self, board: &mut Board) {
        let Some(selection) = self.selection.take() else {
            return;
        };
        measure(board, &self.wiring.timing, Interval::CsHold, selection.last_edge_at());
        board.each_serial(|chip, device| chip.finish(device));
        self.deselected_at = Some(board.log.now);

        let transfer = selection.transfer.finished();
        let only_ends_a_cut =
            board.log.cut && selection.reselected != Some(0) && transfer.clocks() == 0;
        if !only_ends_a_cut {
            board.transfers.push(transfer);
        }
    }

    fn drive_data(&mut self, board: &mut Board, high: bool) {
        if self.host_pulls_data_low != high {
            return;
        }
        self.host_pulls_data_low = !high;
        self.data_changed_at = Some(board.log.now);
        if self.frames(board, Line::Data) {
            self.start_or_stop(board, high);
        } else if let Some(selection) = &self.selection {
            measure(board, &self.wiring.timing, Interval::DataHold, selection.wr_rose_at);
        }
    }

    fn start_or_stop(&mut self, board: &mut Board, is_stop: bool) {
        let is_hidden = self.chip_pulls_data_low();
        match &mut self.selection {
            // A host that is clocking the chip free makes this edge too, but sends no byte.
            Some(selection) if is_hidden => {
                if board.log.cut && !is_stop {
                    selection.reselected.get_or_insert(8);
                }
            }
            _ if is_stop => self.deselect(board),
            _ => {
                measure(board, &self.wiring.timing, Interval::DataHold, self.clock_rose_at);
                if self.selection.is_some() {
                    if self.has_carried(1) {
                        board.log.report(Violation::MissingStop);
                    }
                    self.deselect(board);
                    self.deselected_at = None;
                }
                self.select(board);
            }
        }
    }

    fn drive_clock(&mut self, board: &mut Board, line: Line, high: bool) {
        if board.waveform.level(line) == high {
            return;
        }
        let (wiring, bit) = (&self.wiring, !self.host_pulls_data_low);
        if high {
            self.clock_rose_at = Some(board.log.now);
        }
        let Some(selection) = &mut self.selection else {
            if high && wiring.framing == (Framing::Load { shifts_while_high: true }) {
                board.shift_in(bit);
            }
            return;
        };
        selection.notice_reselection(board, wiring.framing, high);
        // The sheets draw each clock with the other one high.
        let other = if line == Line::Rd { Line::Clock } else { Line::Rd };
        if !board.waveform.level(other) {
            board.log.report(Violation::ClockOutOfTurn);
        }
        selection.time_edge(board, &wiring.timing, line);

        match (line, high, selection.output) {
            (_, false, _) => selection.shift_out(board, &wiring.timing, line),
            (Line::Rd, true, Output::Bit(output)) => selection.transfer.push(Sender::Chip, output),
            (Line::Rd, true, _) => selection.transfer.push(Sender::Chip, bit),
            (_, true, _) => selection.latch(board, &wiring.timing, bit, self.data_changed_at),
        }
        let needs_data_released = if line == Line::Rd { !high } else { high && wiring.open_drain };
        if needs_data_released && matches!(selection.output, Output::Bit(_)) && !bit {
            board.log.report(Violation::Contention);
        }
    }
}

impl Selection {
    fn last_edge_at(&self) -> Option<u64> {
        self.wr_edge_at.max(self.rd_edge_at)
    }

    /// Once the host is clocking a new transfer, a cut no longer excuses anything.
    fn notice_reselection(&mut self, board: &mut Board, framing: Framing, rising: bool) {
        if self.reselected.take_if(|clocks| *clocks == 0).is_some() {
            board.begin_transfer();
            if !matches!(framing, Framing::Load { .. }) {
                board.log.report(Violation::StillSelected);
            }
        } else if let Some(clocks) = &mut self.reselected {
            *clocks -= u8::from(rising);
        }
    }

    fn time_edge(&mut self, board: &mut Board, timing: &Timing, line: Line) {
        if self.last_edge_at().is_none() {
            measure(board, timing, Interval::CsSetup, Some(self.began_at));
        }
        let (pulse, edge_at) = match line {
            Line::Rd => (Interval::ReadPulse, &mut self.rd_edge_at),
            _ => (Interval::WritePulse, &mut self.wr_edge_at),
        };
        let previous = edge_at.replace(board.log.now);
        measure(board, timing, pulse, previous);
    }

    fn shift_out(&mut self, board: &mut Board, timing: &Timing, clock: Line) {
        let before = self.output;
        if !self.missed {
            board.each_serial(|chip, device| self.output = chip.clock_fell(device, clock));
        }
        if let (Output::Released, Output::Bit(_)) = (before, self.output) {
            measure(board, timing, Interval::ReadWait, self.wr_rose_at);
        }
    }

    fn latch(&mut self, board: &mut Board, timing: &Timing, bit: bool, changed_at: Option<u64>) {
        let previous = self.wr_rose_at.replace(board.log.now);
        match self.output {
            Output::Released => {
                measure(board, timing, Interval::WriteCycle, previous);
                measure(board, timing, Interval::DataSetup, changed_at);
                self.transfer.push(Sender::Host, bit);
            }
            Output::Bit(output) => {
                measure(board, timing, Interval::ReadCycle, previous);
                self.transfer.push(Sender::Chip, output);
            }
            Output::Acknowledge => {
                measure(board, timing, Interval::WriteCycle, previous);
                self.transfer.add_overhead();
            }
        }
        if !self.missed {
            board.shift_in(bit);
        }
    }
}

/// Checks an interval that ends now, if it ever began.
fn measure(board: &mut Board, timing: &Timing, interval: Interval, since: Option<u64>) {
    if let Some(Err(violation)) = since.map(|then| timing.check(interval, board.log.now - then)) {
        board.log.report(violation);
    }
}
