//! The levels on the bus over time, and their export as a value change dump.

use std::fmt;

use super::Model;

/// A wire of the bus. I²C uses `Clock` and `Data` only.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Line {
    Cs,
    Clock,
    Data,
    Rd,
}

/// Idle time drawn around the traffic, in nanoseconds: a decoder needs the level before an edge.
const MARGIN: u64 = 10_000;

#[derive(Debug)]
pub(super) struct Waveform {
    names: &'static [(Line, &'static str)],
    initial: [bool; 4],
    current: [bool; 4],
    changes: Vec<(u64, Line, bool)>,
}

impl Waveform {
    pub(super) fn new(model: Model) -> Self {
        use Line::{Clock, Cs, Data, Rd};
        let names: &[_] = if model.i2c_address().is_some() {
            &[(Clock, "SCL"), (Data, "SDA")]
        } else if model.is_ht1629g() {
            &[(Cs, "CSB"), (Clock, "CLK"), (Data, "DIO")]
        } else {
            &[(Cs, "CS"), (Clock, "WR"), (Data, "DATA"), (Rd, "RD")]
        };
        Self { names, initial: [true; 4], current: [true; 4], changes: Vec::new() }
    }

    pub(super) fn level(&self, line: Line) -> bool {
        self.current[line as usize]
    }

    pub(super) fn set(&mut self, now: u64, line: Line, high: bool) {
        if self.level(line) != high {
            self.current[line as usize] = high;
            self.changes.push((now, line, high));
        }
    }

    pub(super) fn clear(&mut self) {
        self.initial = self.current;
        self.changes.clear();
    }

    /// The coarsest exact time unit, since decoders expand a dump into one sample a unit.
    fn timescale(&self, origin: u64) -> (u64, &'static str) {
        let divides = |unit| self.changes.iter().all(|(at, ..)| (at - origin).is_multiple_of(unit));
        [(1000, "1 us"), (100, "100 ns"), (10, "10 ns")]
            .into_iter()
            .find(|&(unit, _)| divides(unit))
            .unwrap_or((1, "1 ns"))
    }
}

/// Writes the dump in the format of IEEE 1364, section 18.
impl fmt::Display for Waveform {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let code = |line| char::from(b'a' + line as u8);
        let origin = self.changes.first().map_or(0, |&(at, ..)| at);
        let (unit, timescale) = self.timescale(origin);

        writeln!(f, "$timescale {timescale} $end\n$scope module bus $end")?;
        for &(line, name) in self.names {
            writeln!(f, "$var wire 1 {} {name} $end", code(line))?;
        }
        writeln!(f, "$upscope $end\n$enddefinitions $end\n#0")?;
        for &(line, _) in self.names {
            writeln!(f, "{}{}", u8::from(self.initial[line as usize]), code(line))?;
        }

        let mut time = 0;
        for instant in self.changes.chunk_by(|a, b| a.0 == b.0) {
            time = instant[0].0 - origin + MARGIN;
            writeln!(f, "#{}", time / unit)?;
            for &(_, line, high) in instant {
                writeln!(f, "{}{}", u8::from(high), code(line))?;
            }
        }
        writeln!(f, "#{}", (time + MARGIN) / unit)
    }
}
