//! Samples of a serial bus, as the edges that its port takes.

use super::Playback;
use crate::chip::logic::Output;
use crate::chip::port::Port;
use crate::chip::serial::{Framing, Line, SerialSpec};
use crate::chip::timing::Timing;

/// The lines in one sample. One that was not recorded is high.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Levels {
    pub(crate) cs: bool,
    pub(crate) clock: bool,
    pub(crate) data: bool,
    pub(crate) rd: bool,
}

/// What a sample did.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Progress {
    /// It has the first clock of a transfer.
    pub(crate) begins: bool,
    /// Then [`Playback::end_transfer`] is due.
    pub(crate) ends: bool,
}

/// Clocks are counted at their rising edges.
#[derive(Debug, Default)]
pub(super) struct Edges {
    /// The last sample.
    levels: Option<Levels>,
    /// The beginning of a transfer has been seen.
    is_in_step: bool,
    /// The clocks before that.
    missed_clocks: usize,
    /// Those that the chips have taken since the last transfer.
    clocks: usize,
    /// Those of them that came while they were selected.
    selected_clocks: usize,
    pub(super) lacks_acknowledge: bool,
}

impl Playback {
    /// Plays a sample that was taken `now` nanoseconds into the recording, if that is known.
    ///
    /// Edges that fall in one sample are put in the order that makes sense of them: data changes
    /// while the clock is low, and the clock while the chip is selected.
    pub(crate) fn sample(&mut self, now: Option<u64>, levels: Levels) -> Progress {
        let mut progress = Progress::default();
        let Some(before) = self.edges.levels.replace(levels) else {
            self.take_first_sample(now.is_some(), levels);
            return progress;
        };
        self.each_simulation(|sim| sim.log.now = now.unwrap_or(0));

        if before.cs && !levels.cs {
            self.drive(Line::Cs, false);
        }
        if before.clock && !levels.clock {
            self.drive(Line::Clock, false);
        }
        if before.rd != levels.rd {
            self.drive(Line::Rd, levels.rd);
        }
        if before.data != levels.data {
            self.drive(Line::Data, levels.data);
        }
        if !before.clock && levels.clock {
            progress.begins = self.raise_clock(levels.data);
        }
        if !before.cs && levels.cs {
            self.raise_select();
        }
        self.each_simulation(|sim| sim.log.waveform.clear());

        if !self.sim.log.transfers.is_empty() {
            // The clock rises once before a STOP, and may do so as the pins are set up.
            let spare = usize::from(self.spec().framing.has_stop());
            progress.ends = self.edges.clocks > spare;
            (self.edges.clocks, self.edges.selected_clocks) = (0, 0);
            if !progress.ends {
                self.each_simulation(|sim| _ = sim.log.take_reports());
            }
        }
        progress
    }

    /// Plays a whole transfer with no timing. Each bit comes with whether the chip sent it.
    /// Returns whether [`end_transfer`](Self::end_transfer) is due.
    pub(crate) fn play_bits(&mut self, bits: impl Iterator<Item = (bool, bool)>) -> bool {
        let spec = *self.spec();
        let idle = Levels { cs: true, clock: spec.clock_idles_high, data: true, rd: true };
        let has_stop = spec.framing.has_stop();
        let selected = Levels { cs: has_stop, data: !has_stop, ..idle };
        let has_rd = spec.lines.iter().any(|&(line, _)| line == Line::Rd);
        let mut samples = vec![idle, selected];

        let mut clock_out = |data: bool, on_rd: bool| {
            let low = Levels { clock: on_rd, rd: !on_rd, data, ..selected };
            samples.extend([low, Levels { clock: true, rd: true, ..low }]);
        };
        for (index, (bit, is_reply)) in bits.enumerate() {
            clock_out(bit, is_reply && has_rd);
            if spec.framing.clocks_per_byte() > 8 && index % 8 == 7 {
                clock_out(false, false);
            }
        }
        if has_stop {
            clock_out(false, false);
        }
        // BU9795A takes a byte only as the clock falls again.
        samples.extend([Levels { clock: idle.clock, ..selected }, idle]);
        samples.into_iter().fold(false, |ends, levels| ends | self.sample(None, levels).ends)
    }

    /// The clocks of the transfer that is under way.
    pub(crate) fn selected_clocks(&self) -> usize {
        self.edges.selected_clocks
    }

    /// Whether the recording began within a transfer, which was then left out.
    pub(crate) fn began_in_transfer(&self) -> bool {
        // One edge is no more than a pin that is being set up.
        self.edges.missed_clocks > 1
    }

    fn take_first_sample(&mut self, is_timed: bool, levels: Levels) {
        if !is_timed {
            self.each_port(|port| port.spec.timing = Timing::NO_LIMITS);
        }
        // With the clock low, no level of the data line is a START.
        self.drive(Line::Clock, false);
        self.drive(Line::Data, levels.data);
        self.drive(Line::Clock, levels.clock);
        self.drive(Line::Rd, levels.rd);
        // A shift register need not see where its bits begin, and its latch pin may rest low.
        if !levels.cs && matches!(self.spec().framing, Framing::Load { .. }) {
            self.drive(Line::Cs, false);
        } else {
            self.edges.is_in_step = levels.cs && !self.spec().framing.has_stop();
        }
    }

    /// Returns whether this begins a transfer.
    fn raise_clock(&mut self, data: bool) -> bool {
        let port = self.port();
        let (is_selected, framing) = (port.is_selected(), port.spec.framing);
        self.edges.lacks_acknowledge |= data && port.output() == Output::Acknowledge;
        self.drive(Line::Clock, true);

        let edges = &mut self.edges;
        let is_load = matches!(framing, Framing::Load { .. });
        edges.is_in_step |= is_selected && !is_load;
        if !is_selected && !matches!(framing, Framing::Load { shifts_while_high: true, .. }) {
            edges.missed_clocks += usize::from(!edges.is_in_step);
            return false;
        }
        edges.clocks += 1;
        edges.selected_clocks += usize::from(is_selected);
        edges.clocks == 1 || is_selected && edges.selected_clocks == 1
    }

    fn raise_select(&mut self) {
        let edges = &self.edges;
        let is_partial = !edges.is_in_step && Some(edges.clocks) < self.bus().transfer_bits;
        if edges.clocks == 0 || is_partial {
            let edges = &mut self.edges;
            edges.missed_clocks += std::mem::take(&mut edges.clocks);
            edges.selected_clocks = 0;
            self.each_port(Port::abandon);
            self.each_simulation(|sim| _ = sim.log.take_reports());
        }
        self.edges.is_in_step = true;
        self.drive(Line::Cs, true);
    }

    fn drive(&mut self, line: Line, high: bool) {
        self.each_simulation(|sim| sim.drive(line, high));
    }

    fn each_port(&mut self, mut act: impl FnMut(&mut Port)) {
        self.each_simulation(|sim| sim.port.iter_mut().for_each(&mut act));
    }

    fn spec(&self) -> &SerialSpec {
        &self.port().spec
    }

    fn port(&self) -> &Port {
        self.sim.port.as_ref().expect("only a serial chip is given edges")
    }
}
