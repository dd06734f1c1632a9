//! A logic analyser at 10 MHz, the firmware that it watches, and the files that it writes.

use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub(crate) const MS: u64 = 10_000;

/// The channels of each bus, in the order that the methods below take them.
pub(crate) const THREE_WIRE: &[&str] = &["WR", "DATA", "CS"];
pub(crate) const SPI: &[&str] = &["CLK", "MOSI", "CS#"];
pub(crate) const I2C: &[&str] = &["SCL", "SDA"];
pub(crate) const CLOCK: u8 = 1;
pub(crate) const DATA: u8 = 2;
pub(crate) const CS: u8 = 4;

#[derive(Clone)]
pub(crate) struct Recording {
    pub(crate) names: Vec<String>,
    /// The first sample of each run, and its levels.
    changes: Vec<(u64, u8)>,
    now: u64,
    /// The samples that each step takes.
    pub(crate) phase: u64,
}

impl Recording {
    pub(crate) fn new(names: &[&str], levels: u8) -> Self {
        let names = names.iter().map(|&name| name.to_owned()).collect();
        Self { names, changes: vec![(0, levels)], now: 40, phase: 40 }
    }

    pub(crate) fn idle(names: &[&str]) -> Self {
        Self::new(names, if names == SPI { CS } else { CLOCK | DATA | CS })
    }

    pub(crate) fn wait(&mut self, samples: u64) -> &mut Self {
        self.now += samples;
        self
    }

    pub(crate) fn until(&mut self, sample: u64) -> &mut Self {
        self.wait(sample - self.now)
    }

    /// Sets some lines, and keeps them so for a number of samples.
    pub(crate) fn hold(&mut self, lines: u8, high: bool, samples: u64) -> &mut Self {
        let old = self.changes.last().unwrap().1;
        let new = if high { old | lines } else { old & !lines };
        self.changes.pop_if(|&mut (at, _)| at == self.now);
        self.changes.push((self.now, new));
        self.wait(samples)
    }

    pub(crate) fn set(&mut self, lines: u8, high: bool) -> &mut Self {
        self.hold(lines, high, self.phase)
    }

    /// Leaves the clock high. Spaces are ignored.
    pub(crate) fn clock(&mut self, bits: &str) -> &mut Self {
        for bit in bits.chars().filter(|&bit| bit != ' ') {
            self.hold(CLOCK, false, 0).set(DATA, bit == '1').set(CLOCK, true);
        }
        self
    }

    pub(crate) fn three_wire(&mut self, bits: &str) -> &mut Self {
        self.set(CS, false).clock(bits).set(CS, true)
    }

    /// Commands of the three-wire bus, each in a transfer of its own.
    pub(crate) fn commands(&mut self, codes: &[u8]) -> &mut Self {
        codes.iter().fold(self, |all, code| all.three_wire(&format!("100 {code:08b} 0")))
    }

    /// Writes an HT1621's RAM, a nibble in each transfer. COM0 is a nibble's lowest bit.
    pub(crate) fn nibbles(&mut self, first: &[u8]) -> &mut Self {
        (0..32).fold(self, |all, address| {
            let nibble = first.get(address).unwrap_or(&0).reverse_bits() >> 4;
            all.three_wire(&format!("101 {address:06b} {nibble:04b}"))
        })
    }

    /// In mode 0, with no change of chip select.
    pub(crate) fn shift(&mut self, bytes: &[u8]) -> &mut Self {
        bytes.iter().fold(self, |all, byte| all.clock(&format!("{byte:08b}"))).set(CLOCK, false)
    }

    pub(crate) fn spi(&mut self, bytes: &[u8]) -> &mut Self {
        self.set(CS, false).shift(bytes).set(CS, true)
    }

    /// The first byte has the address. The first so many are acknowledged.
    pub(crate) fn i2c_until(&mut self, bytes: &[u8], acknowledged: usize) -> &mut Self {
        self.set(DATA, false);
        for (index, byte) in bytes.iter().enumerate() {
            self.clock(&format!("{byte:08b} {}", u8::from(index >= acknowledged)));
        }
        self.clock("0").set(DATA, true)
    }

    pub(crate) fn i2c(&mut self, address: u8, bytes: &[u8]) -> &mut Self {
        self.i2c_until(&[&[address << 1], bytes].concat(), usize::MAX)
    }

    /// Forgets all before the present.
    pub(crate) fn trigger(&mut self) -> &mut Self {
        (self.changes, self.now) = (vec![(0, self.changes.last().unwrap().1)], self.phase);
        self
    }

    pub(crate) fn samples(&self) -> Vec<u8> {
        let ends = self.changes.iter().skip(1).map(|&(at, _)| at).chain([self.now]);
        self.changes
            .iter()
            .zip(ends)
            .flat_map(|(&(at, levels), end)| (at..end).map(move |_| levels))
            .collect()
    }

    fn row(&self, levels: u8, separator: &str) -> String {
        Vec::from_iter((0..self.names.len()).map(|bit| (levels >> bit & 1).to_string()))
            .join(separator)
    }

    /// As sigrok writes it.
    pub(crate) fn vcd(&self) -> String {
        let codes = || "#$!\"%&'(".chars().take(self.names.len());
        let wires = codes()
            .zip(&self.names)
            .map(|(code, name)| format!("$var wire 1 {code} {name} $end\n"));
        let changes = self.changes.iter().map(|(at, levels)| {
            let values =
                codes().zip(0..).map(|(code, bit)| format!(" {}{code}", levels >> bit & 1));
            format!("#{at}{}\n", String::from_iter(values))
        });
        format!(
            "$comment\n  Acquisition at 10 MHz\n$end\n$timescale 100 ns $end\n$scope module logic $end\n\
             {}$upscope $end\n$enddefinitions $end\n{}",
            String::from_iter(wires),
            String::from_iter(changes)
        )
    }

    /// A row for each change, after the heading of the times. `time` writes a sample's.
    pub(crate) fn csv(
        &self,
        heading: &str,
        separator: &str,
        time: impl Fn(u64) -> String,
    ) -> String {
        let rows = self.changes.iter().map(|&(at, levels)| {
            format!("{}{separator}{}\n", time(at), self.row(levels, separator))
        });
        format!("{heading}{separator}{}\n{}", self.names.join(separator), String::from_iter(rows))
    }

    /// sigrok's default: a row for each sample, and no time.
    pub(crate) fn csv_of_samples(&self) -> String {
        let rows = String::from_iter(
            self.samples().into_iter().map(|levels| self.row(levels, ",") + "\n"),
        );
        let (names, units) = (self.names.join(", "), vec!["logic"; self.names.len()].join(","));
        format!(
            "; CSV generated by libsigrok\n; Channels (3/8): {names}\n; Samplerate: 10 MHz\n{units}\n{rows}"
        )
    }

    /// In twelve members, with ones in the bits that have no name.
    pub(crate) fn session(&self) -> Vec<u8> {
        let probes = (1..).zip(&self.names).map(|(number, name)| format!("probe{number}={name}\n"));
        let metadata = format!(
            "[device 1]\ncapturefile=logic-1\nsamplerate=10 MHz\n{}unitsize=1\n",
            String::from_iter(probes)
        );
        let samples = Vec::from_iter(self.samples().into_iter().map(|levels| levels | 0xF8));
        let chunks = (1..).zip(samples.chunks(samples.len().div_ceil(12)));
        let mut members =
            Vec::from_iter(chunks.map(|(number, chunk)| (format!("logic-1-{number}"), chunk)));
        members.push(("metadata".into(), metadata.as_bytes()));
        members.sort();
        archive(&members)
    }
}

pub(crate) fn archive(members: &[(impl ToString, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(name.to_string(), SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
