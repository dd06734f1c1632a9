//! `ht-panel replay`. ht-sim's tests have the formats and the diagnosis.

use std::fs;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::TestDir;

const BARE: &str = "format = 1\ncontroller.chip = 'tm1637'";

/// Logic 1's list of two pictures on an HT16K33, at 0.5 s and at 1.25 s.
fn two_readings() -> String {
    let digits = |last: u8| [0x00, 0x06, 0, 0xDB, 0, 0, 0, 0x4F, 0, last, 0].to_vec();
    let transfers =
        [(0.0, vec![0x21]), (0.001, vec![0x81]), (0.5, digits(0x66)), (1.25, digits(0x6D))];
    let rows = transfers.map(|(time, bytes)| {
        let data = bytes.iter().map(|byte| format!("{time},I2C,{byte:#04X} + ACK\n"));
        format!("{time},I2C,Setup Write to [0xE0] + ACK\n{}", String::from_iter(data))
    });
    format!("Time [s], Analyzer Name, Decoded Protocol Result\n{}", rows.concat())
}

#[test]
fn each_picture_stands_under_its_time() {
    let dir = TestDir::shipped("adafruit-7seg").with("bus.csv", two_readings());
    let [first, last] =
        ["12.34", "12.35"].map(|it| dir.run(&format!("show panel.toml main={it}")).quiet());
    assert_eq!(
        dir.run("replay panel.toml bus.csv").quiet(),
        format!("0.5000 s\n{first}\n1.2500 s\n{last}")
    );
    assert_eq!(dir.run("replay panel.toml bus.csv --last").quiet(), last);
    let ram = dir.run("replay panel.toml bus.csv --last --format ram").quiet();
    assert_eq!(ram, "06 00 DB 00 00 00 4F 00 6D 00 ?? ?? ?? ?? ?? ??\n");
}

#[test]
fn a_layout_with_only_a_controller_gives_the_ram_and_its_changes() {
    let wire = "80\n40\nC0 03 00 00 00 00 00\n8F\n40\nC0 06 80\n40\nC0 06\n80";
    let dir = TestDir::new().with("bare.toml", BARE).with("bus.txt", wire);
    assert_eq!(
        dir.run("replay bare.toml bus.txt").quiet(),
        "line 4\n03 00 00 00 00 00\nset     0,0 1,0\n\n\
         line 6\n06 80 00 00 00 00\nset     2,0 7,1\ncleared 0,0\n\n\
         line 9\n06 80 00 00 00 00\nnothing is lit\n"
    );
    let bits = dir.run("replay bare.toml bus.txt --format bits").quiet();
    assert_eq!(bits, "line 4\n0,0\n1,0\n\nline 6\n1,0\n2,0\n7,1\n\nline 9\n");
}

#[test]
fn the_last_picture_is_written_with_the_layouts_drawing() {
    let dir = TestDir::shipped("sms1706");
    for file in ["bus.vcd", "shown.svg"] {
        dir.run(&format!("show panel.toml kwh=12.34 -o {file}")).quiet();
    }
    assert_eq!(dir.run("replay panel.toml bus.vcd -o replayed.svg").quiet(), "");
    assert_eq!(
        fs::read(dir.path("replayed.svg")).unwrap(),
        fs::read(dir.path("shown.svg")).unwrap()
    );
    dir.run("replay panel.toml bus.vcd -o sms1706.svg").fails(2, "is the layout's drawing");
    dir.run("replay panel.toml bus.vcd -o bus.vcd").fails(2, "must end in .svg or .png");
}

#[test]
fn standard_input_may_have_any_format() {
    let dir = TestDir::shipped("adafruit-7seg");
    let wire = dir.run("show panel.toml main=12.35 --format wire").quiet();
    // Windows PowerShell's `>` writes UTF-16.
    let utf_16 = format!("\u{feff}{}", wire.replace('\n', "\r\n"));
    let utf_16 = Vec::from_iter(utf_16.encode_utf16().flat_map(u16::to_le_bytes));

    for capture in [wire.into_bytes(), utf_16, two_readings().into_bytes(), session(&dir)] {
        let mut command = dir.command("replay panel.toml - --last");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(&capture).unwrap();
        let picture = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert_eq!(picture, dir.run("show panel.toml main=12.35").quiet());
    }
}

/// The waveform of 12.35 as a sigrok session. Its lines are `#TIME`, or a level and `b` or `c`.
fn session(dir: &TestDir) -> Vec<u8> {
    dir.run("show panel.toml main=12.35 -o bus.vcd").quiet();
    let (mut samples, mut levels) = (Vec::new(), 0_u8);
    for line in fs::read_to_string(dir.path("bus.vcd")).unwrap().lines() {
        match line.as_bytes() {
            [b'#', ..] => samples.resize(line[1..].parse().unwrap(), levels),
            &[level, wire] => levels = levels & !(wire - b'a') | ((level - b'0') * (wire - b'a')),
            _ => {}
        }
    }
    let metadata = b"capturefile=logic-1\nunitsize=1\nsamplerate=1 MHz\nprobe1=SCL\nprobe2=SDA";
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in [("metadata", &metadata[..]), ("logic-1", &samples)] {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn channels_and_addresses_can_be_given() {
    let dir = TestDir::shipped("adafruit-7seg");
    let picture = dir.run("show panel.toml main=1 --format glass -o bus.vcd").quiet();
    let unnamed =
        fs::read_to_string(dir.path("bus.vcd")).unwrap().replace("SCL", "D4").replace("SDA", "D5");
    let dir = dir.with("bus.vcd", unnamed);
    dir.run("replay panel.toml bus.vcd").fails(1, "--channels scl=NAME,sda=NAME");
    assert_eq!(
        dir.run("replay panel.toml bus.vcd --last --channels scl=D4,sda=D5").quiet(),
        picture
    );

    let result = dir.run("replay panel.toml bus.vcd --channels scl=D4,sda=D5 --address 0x71");
    assert_eq!((result.status, result.out.as_str()), (0, ""));
    assert!(result.err.contains("another address than 0x71"), "{}", result.err);
}

#[test]
fn a_bad_call_and_a_bad_file_differ_in_their_status() {
    let dir = TestDir::new().with("bare.toml", BARE).with("bus.txt", "40\nC0 6");
    dir.run("replay bare.toml bus.txt").fails(1, "bus.txt:2");
    dir.run("replay bare.toml missing.sr").fails(1, "cannot read the file");
    dir.run("replay bare.toml bus.txt --channels stb=D0").fails(2, "its lines are `clk` and `dio`");
    dir.run("replay bare.toml bus.txt --channels D0").fails(2, "expected LINE=NAME");
    dir.run("replay bare.toml bus.txt --address 70").fails(2, "such as 0x71");
    dir.run("replay bare.toml bus.txt --format wire").fails(2, "glass, bits, ram");
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigroks_decoders_give_text_that_replays() {
    let three_wire = "spi:cs=CS:clk=WR:mosi=DATA:cpol=1:cpha=1:wordsize=1 -A spi=mosi-transfer";
    let cases = [
        ("ht16c22", "i2c:scl=SCL:sda=SDA"),
        ("ht16k33", "i2c:scl=SCL:sda=SDA:address_format=unshifted --protocol-decoder-samplenum"),
        ("tm1650", "i2c:scl=SCL:sda=SDA -A i2c=addr-data"),
        ("ch455", "i2c:scl=SCL:sda=SDA"),
        ("tm1637", "i2c:scl=CLK:sda=DIO"),
        ("ht1621", three_wire),
        ("tm1638", "spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1 -A spi=mosi-transfer"),
        (
            "tm1628",
            "spi:cs=STB:clk=CLK:mosi=DIO:cpol=1:cpha=1:bitorder=lsb-first -A spi=mosi-transfer",
        ),
        ("max7219", "spi:cs=LOAD:clk=CLK:mosi=DIN -A spi=mosi-data"),
    ];
    for (chip, decoder) in cases {
        let dir = TestDir::new().with("bare.toml", BARE.replace("tm1637", chip));
        dir.run("show bare.toml bit=1,0 bit=6,3 -o bus.vcd").quiet();
        let mut sigrok = Command::new("sigrok-cli");
        sigrok.args(["-i", "bus.vcd", "-P"]).args(decoder.split(' ')).current_dir(dir.path(""));
        let dir = dir.with("decoded.txt", sigrok.output().unwrap().stdout);
        let result = dir.run("replay bare.toml decoded.txt --last --format bits");
        assert_eq!(result.out, "1,0\n6,3\n", "{chip}: {}", result.err);
    }
}
