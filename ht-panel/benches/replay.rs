//! The time and the memory of `ht-panel replay` on long captures:
//! `cargo bench -p ht-panel --bench replay`. Each is written to `target/tmp/replay` and then removed.

mod process;

use std::error::Error;
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// The sample rate is 10 MHz.
const SAMPLES_PER_MS: u64 = 10_000;
const SIGROK_CHUNK: u64 = 4 << 20;

/// Firmware that counts on an HT1621, with a nibble in each transfer and no start-up.
#[derive(Clone, Copy)]
struct Traffic {
    name: &'static str,
    /// In samples: half a period of WR, and the pause after each picture.
    phase: u64,
    pause: u64,
}

const TRAFFIC: [Traffic; 2] = [
    Traffic { name: "20 pictures a second", phase: 40, pause: 47 * SAMPLES_PER_MS },
    Traffic { name: "no pause, at 1 MHz", phase: 5, pause: 0 },
];

/// Takes the first sample and the number of samples of each run of one level. CS is bit 0, WR bit 1
/// and DATA bit 2.
type Runs<'a> = &'a mut dyn FnMut(u64, u64, u8) -> io::Result<()>;
type Writer = fn(BufWriter<File>, &mut dyn FnMut(Runs<'_>) -> io::Result<()>) -> io::Result<()>;

impl Traffic {
    /// Goes on to the end of a picture. Returns the nibble that then fills the RAM.
    fn play(self, samples: u64, run: Runs<'_>) -> io::Result<u64> {
        let mut now = 0;
        let mut hold = |length, levels| {
            now += length;
            run(now - length, length, levels).map(|()| now)
        };
        for nibble in (0..16_u64).cycle() {
            for address in 0..32 {
                let word = 0b101 << 10 | address << 4 | nibble.reverse_bits() >> 60;
                hold(self.phase, 0b111)?;
                hold(self.phase, 0b110)?;
                for data in (0..13).rev().map(|bit| (word >> bit & 1) as u8 * 0b100) {
                    hold(self.phase, data)?;
                    hold(self.phase, data | 0b010)?;
                }
            }
            if hold(self.pause + 1, 0b111)? >= samples {
                return Ok(nibble);
            }
        }
        unreachable!("the count has no end")
    }
}

fn sigrok(
    file: BufWriter<File>,
    play: &mut dyn FnMut(Runs<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let (mut archive, options) = (ZipWriter::new(file), SimpleFileOptions::default());
    archive.start_file("metadata", options)?;
    let probes = "probe1=CS\nprobe2=WR\nprobe3=DATA";
    writeln!(archive, "[device 1]\ncapturefile=logic-1\nsamplerate=10 MHz\nunitsize=1\n{probes}")?;
    let (mut chunk, mut number) = (Vec::new(), 0);
    let mut store = |chunk: &mut Vec<u8>| {
        number += 1;
        archive.start_file(format!("logic-1-{number}"), options)?;
        archive.write_all(&std::mem::take(chunk))
    };
    play(&mut |_, length, levels| {
        chunk.resize(chunk.len() + length as usize, levels);
        if chunk.len() as u64 >= SIGROK_CHUNK { store(&mut chunk) } else { Ok(()) }
    })?;
    store(&mut chunk)?;
    archive.finish()?.flush()
}

fn vcd(
    mut file: BufWriter<File>,
    play: &mut dyn FnMut(Runs<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let wires = "$var wire 1 a CS $end $var wire 1 b WR $end $var wire 1 c DATA $end";
    writeln!(file, "$timescale 100 ns $end {wires} $enddefinitions $end")?;
    let mut before = None;
    play(&mut |first, _, levels| {
        let changed = before.replace(levels).map_or(0b111, |old| old ^ levels);
        write!(file, "#{first}")?;
        for (bit, code) in (0..).zip(['a', 'b', 'c']).filter(|(bit, _)| changed >> bit & 1 != 0) {
            write!(file, " {}{code}", levels >> bit & 1)?;
        }
        writeln!(file)
    })?;
    file.flush()
}

/// With a row for each sample.
fn csv(
    mut file: BufWriter<File>,
    play: &mut dyn FnMut(Runs<'_>) -> io::Result<()>,
) -> io::Result<()> {
    writeln!(file, "; Channels (3/8): CS, WR, DATA\n; Samplerate: 10 MHz\nlogic,logic,logic")?;
    play(&mut |_, length, levels| {
        let row = format!("{},{},{}\n", levels & 1, levels >> 1 & 1, levels >> 2);
        file.write_all(row.repeat(length as usize).as_bytes())
    })?;
    file.flush()
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("replay");
    fs::create_dir_all(&folder)?;
    fs::write(folder.join("bare.toml"), "format = 1\ncontroller.chip = 'ht1621'")?;

    for (name, write) in [("sr", sigrok as Writer), ("vcd", vcd), ("csv", csv)] {
        for (traffic, millions) in TRAFFIC.into_iter().flat_map(|it| [(it, 100), (it, 200)]) {
            let (capture, output) =
                (folder.join(format!("capture.{name}")), folder.join("ram.txt"));
            let mut nibble = 0;
            write(BufWriter::new(File::create(&capture)?), &mut |runs| {
                traffic.play(millions * 1_000_000, runs).map(|last| nibble = last)
            })?;

            let mut command = Command::new(env!("CARGO_BIN_EXE_ht-panel"));
            command.args(["replay", "--format", "ram", "bare.toml"]).arg(&capture);
            command.current_dir(&folder).stdout(File::create(&output)?).stderr(Stdio::null());
            let cost = process::measure(&mut command)?;
            let ram = vec![format!("{nibble:X}{nibble:X}"); 16].join(" ");
            assert_eq!(fs::read_to_string(&output)?.lines().last(), Some(&*ram));

            let megabytes = fs::metadata(&capture)?.len() as f64 / 1e6;
            println!(
                "{name}, {millions} million samples, {}, {megabytes:.1} MB: {cost}",
                traffic.name
            );
            fs::remove_file(capture)?;
        }
    }
    Ok(())
}
