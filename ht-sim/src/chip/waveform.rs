//! The levels on the bus over time, and their export as a value change dump.

use std::fmt;

use super::serial::{Line, Lines};

/// Idle time drawn around the traffic, in nanoseconds: a decoder needs the level before an edge.
const MARGIN: u64 = 10_000;

#[derive(Debug, Clone, Default)]
pub(super) struct Waveform {
    lines: Lines,
    initial: [bool; 4],
    current: [bool; 4],
    changes: Vec<(u64, Line, bool)>,
}

impl Waveform {
    pub(super) fn new(lines: Lines, starts_low: Option<Line>) -> Self {
        let initial = std::array::from_fn(|index| starts_low.is_none_or(|it| it as usize != index));
        Self { lines, initial, current: initial, changes: Vec::new() }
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
}

/// Displays in the format of IEEE 1364, section 18.
pub(super) struct Dump<'a> {
    pub(super) buses: &'a [Waveform],
    /// Each wire's name ends in the index of its bus.
    pub(super) numbered: bool,
}

impl Dump<'_> {
    /// What sets one bus's wires apart from another's.
    fn suffix(&self, bus: usize) -> String {
        if self.numbered { bus.to_string() } else { String::new() }
    }

    fn code(&self, bus: usize, line: Line) -> String {
        format!("{}{}", char::from(b'a' + line as u8), self.suffix(bus))
    }
}

impl fmt::Display for Dump<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut wires, mut changes) = (Vec::new(), Vec::new());
        for (bus, waveform) in self.buses.iter().enumerate() {
            wires.extend(waveform.lines.iter().map(|&(line, name)| (bus, line, name)));
            changes.extend(waveform.changes.iter().map(|&(at, line, high)| (at, bus, line, high)));
        }
        changes.sort_by_key(|&(at, ..)| at);
        let origin = changes.first().map_or(0, |&(at, ..)| at);

        // The coarsest exact unit, since decoders expand a dump into one sample a unit.
        let divides = |unit| changes.iter().all(|(at, ..)| (at - origin).is_multiple_of(unit));
        let (unit, timescale) = [(1000, "1 us"), (100, "100 ns"), (10, "10 ns")]
            .into_iter()
            .find(|&(unit, _)| divides(unit))
            .unwrap_or((1, "1 ns"));

        writeln!(f, "$timescale {timescale} $end\n$scope module bus $end")?;
        for &(bus, line, name) in &wires {
            writeln!(f, "$var wire 1 {} {name}{} $end", self.code(bus, line), self.suffix(bus))?;
        }
        writeln!(f, "$upscope $end\n$enddefinitions $end\n#0")?;
        for &(bus, line, _) in &wires {
            let high = self.buses[bus].initial[line as usize];
            writeln!(f, "{}{}", u8::from(high), self.code(bus, line))?;
        }

        let mut time = 0;
        for instant in changes.chunk_by(|a, b| a.0 == b.0) {
            time = instant[0].0 - origin + MARGIN;
            writeln!(f, "#{}", time / unit)?;
            for &(_, bus, line, high) in instant {
                writeln!(f, "{}{}", u8::from(high), self.code(bus, line))?;
            }
        }
        writeln!(f, "#{}", (time + MARGIN) / unit)
    }
}
