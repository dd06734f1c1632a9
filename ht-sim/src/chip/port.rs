//! The pins of the chips that have a chip select: edges in, timed and turned into bits.
//!
//! SPI and single pins both end here, so one set of timing checks serves both.

use super::bench::Bench;
use super::device::Device;
use super::protocol::{self, Decoder};
use super::transfer::Sender;
use super::waveform::Line;
use super::{Interval, Transfer, Violation};

#[derive(Debug, Default)]
pub(super) struct Port {
    /// Present while chip select is low.
    selection: Option<Selection>,
    deselected_at: Option<u64>,
    data_changed_at: Option<u64>,
    host_pulls_data_low: bool,
}

/// One low period of chip select. The times are those of the latest edges within it.
#[derive(Debug)]
struct Selection {
    /// Gone after a power cycle, since the chip then never saw chip select fall.
    decoder: Option<Box<dyn Decoder>>,
    transfer: Transfer,
    /// The host believes that it began a new transfer.
    reselected: bool,
    /// The bit that the chip has put on DATA.
    output: Option<bool>,
    began_at: u64,
    wr_edge_at: Option<u64>,
    wr_rose_at: Option<u64>,
    rd_edge_at: Option<u64>,
}

impl Port {
    pub(super) fn power_cycle(&mut self) {
        if let Some(selection) = &mut self.selection {
            selection.decoder = None;
            selection.output = None;
        }
    }

    /// The clocks so far, while chip select is low.
    pub(super) fn clocks(&self) -> Option<usize> {
        Some(self.selection.as_ref()?.transfer.clocks())
    }

    /// The chip's level where it drives the line, as it would through a resistor from the host.
    fn data(&self) -> bool {
        let output = self.selection.as_ref().and_then(|selection| selection.output);
        output.unwrap_or(!self.host_pulls_data_low)
    }
}

impl Bench {
    /// The host sets a pin.
    pub(super) fn drive(&mut self, line: Line, high: bool) {
        match line {
            Line::Cs if high => self.deselect(),
            Line::Cs => self.select(),
            Line::Data => self.drive_data(high),
            Line::Rd if self.device.model.is_ht1629g() => return,
            Line::Clock | Line::Rd => self.drive_clock(line, high),
        }
        if line != Line::Data {
            self.draw(line, high);
        }
        self.draw(Line::Data, self.port.data());
    }

    /// The host reads a pin.
    pub(super) fn sample(&mut self, line: Line) -> bool {
        if let (Line::Data, Some(selection)) = (line, &self.port.selection)
            && !self.waveform.level(Line::Rd)
        {
            measure(&mut self.device, Interval::ReadPulse, selection.rd_edge_at);
        }
        self.waveform.level(line)
    }

    /// Logs the transfer as failed. The chip knows nothing of it and stays selected.
    pub(super) fn cut_transfer(&mut self) {
        self.device.history.cut = true;
        if let Some(selection) = &mut self.port.selection {
            let rest = Transfer::serial(self.device.model);
            let mut transfer = std::mem::replace(&mut selection.transfer, rest);
            transfer.fail();
            self.transfers.push(transfer);
            selection.reselected = false;
        }
    }

    fn select(&mut self) {
        let device = &mut self.device;
        if let Some(selection) = &mut self.port.selection {
            selection.reselected = device.history.cut;
            return;
        }
        device.begin_transfer();
        measure(device, Interval::CsHigh, self.port.deselected_at);
        self.port.selection = Some(Selection {
            decoder: Some(protocol::decoder(device.model)),
            transfer: Transfer::serial(device.model),
            reselected: false,
            output: None,
            began_at: device.now,
            wr_edge_at: None,
            wr_rose_at: None,
            rd_edge_at: None,
        });
    }

    fn deselect(&mut self) {
        let Some(selection) = self.port.selection.take() else {
            return;
        };
        let device = &mut self.device;
        measure(device, Interval::CsHold, selection.last_edge_at());
        if let Some(decoder) = selection.decoder {
            decoder.finish(device);
        }
        self.port.deselected_at = Some(device.now);

        let only_ends_a_cut =
            device.history.cut && !selection.reselected && selection.transfer.clocks() == 0;
        if !only_ends_a_cut {
            self.transfers.push(selection.transfer);
        }
    }

    fn drive_data(&mut self, high: bool) {
        if self.port.host_pulls_data_low != high {
            return;
        }
        self.port.host_pulls_data_low = !high;
        self.port.data_changed_at = Some(self.device.now);
        if let Some(selection) = &self.port.selection {
            measure(&mut self.device, Interval::DataHold, selection.wr_rose_at);
        }
    }

    fn drive_clock(&mut self, line: Line, high: bool) {
        let (device, port) = (&mut self.device, &mut self.port);
        let is_edge = self.waveform.level(line) != high;
        let Some(selection) = port.selection.as_mut().filter(|_| is_edge) else {
            return;
        };
        if selection.reselected {
            device.report(Violation::StillSelected);
        }
        // The sheets draw each clock with the other one high.
        let other = if line == Line::Rd { Line::Clock } else { Line::Rd };
        if !self.waveform.level(other) {
            device.report(Violation::ClockOutOfTurn);
        }
        selection.time_edge(device, line);

        match (line, high) {
            (Line::Rd, false) => {
                selection.shift_out(device, line);
                if selection.output.is_some() && port.host_pulls_data_low {
                    device.report(Violation::Contention);
                }
            }
            (Line::Rd, true) => {
                let level = selection.output.unwrap_or(!port.host_pulls_data_low);
                selection.transfer.push(Sender::Chip, level);
            }
            (_, false) => selection.shift_out(device, line),
            (_, true) => selection.latch(device, !port.host_pulls_data_low, port.data_changed_at),
        }
    }
}

impl Selection {
    fn last_edge_at(&self) -> Option<u64> {
        self.wr_edge_at.max(self.rd_edge_at)
    }

    fn time_edge(&mut self, device: &mut Device, line: Line) {
        if self.last_edge_at().is_none() {
            measure(device, Interval::CsSetup, Some(self.began_at));
        }
        let (pulse, edge_at) = match line {
            Line::Rd => (Interval::ReadPulse, &mut self.rd_edge_at),
            _ => (Interval::WritePulse, &mut self.wr_edge_at),
        };
        measure(device, pulse, edge_at.replace(device.now));
    }

    fn shift_out(&mut self, device: &mut Device, clock: Line) {
        let decoder = self.decoder.as_mut();
        self.output = decoder.and_then(|decoder| decoder.clock_fell(device, clock));
    }

    fn latch(&mut self, device: &mut Device, bit: bool, data_changed_at: Option<u64>) {
        let previous = self.wr_rose_at.replace(device.now);
        if let Some(output) = self.output {
            measure(device, Interval::ReadCycle, previous);
            self.transfer.push(Sender::Chip, output);
        } else {
            measure(device, Interval::WriteCycle, previous);
            measure(device, Interval::DataSetup, data_changed_at);
            self.transfer.push(Sender::Host, bit);
        }
        if let Some(decoder) = &mut self.decoder {
            decoder.latch(device, bit);
        }
    }
}

/// Checks an interval that ends now, if it ever began.
fn measure(device: &mut Device, interval: Interval, since: Option<u64>) {
    if let Some(Err(violation)) = since.map(|then| interval.check(device.model, device.now - then))
    {
        device.report(violation);
    }
}
