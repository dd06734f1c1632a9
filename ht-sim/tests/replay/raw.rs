//! The files with levels, and their channels.

use crate::recording::*;
use crate::{on, play, refuses};

/// Bias and duty, oscillator on, display on.
const START_UP: [u8; 3] = [0x29, 0x01, 0x03];

/// Two pictures, whose last changes begin at 10 ms and at 30 ms.
fn two_pictures() -> Recording {
    let mut recording = Recording::idle(THREE_WIRE);
    recording.commands(&START_UP).nibbles(&[]);
    recording
        .until(10 * MS)
        .three_wire("101 000011 1000")
        .until(30 * MS)
        .three_wire("101 000011 0110");
    recording
}

fn seconds(sample: u64) -> String {
    format!("{:.9}", sample as f64 / 1e7)
}

#[track_caller]
fn assert_two_pictures(capture: impl AsRef<[u8]>, places: [&str; 2]) {
    let played = play(&on("ht1621"), capture);
    assert_eq!(played.pictures(), ["3,0", "3,1 3,2"]);
    assert_eq!(
        (played.places(), played.report.transfers()),
        (places.map(String::from).to_vec(), 37)
    );
    assert_eq!(played.report.messages().to_string(), "");
}

const TIMES: [&str; 2] = ["0.0100 s", "0.0300 s"];

#[test]
fn sigroks_files() {
    let recording = two_pictures();
    assert_two_pictures(recording.session(), TIMES);
    assert_two_pictures(recording.vcd(), TIMES);
    assert_two_pictures(
        format!("META samplerate: 10000000\n{}", recording.vcd().trim_end()),
        TIMES,
    );
    assert_two_pictures(recording.csv_of_samples(), TIMES);
    // At 10 MHz, its unit is the nanosecond.
    let changes = recording.csv("Time", ",", |sample| (100 * sample).to_string());
    assert_two_pictures(format!("; Samplerate: 10 MHz\n{changes}"), TIMES);
    assert_two_pictures(changes.replace("Time", "nanoseconds"), TIMES);
}

#[test]
fn a_session_of_version_1_with_two_bytes_a_sample_and_gaps_in_its_probes() {
    let metadata = "[global]\nsigrok version = 0.2\n[device 1]\ncapturefile = logic-1\nunitsize = 2\n\
        samplerate = 2.5 MHz\nprobe2 = other\nprobe9 = WR\nprobe10 = DATA\nprobe11 = CS\n";
    let samples = two_pictures().samples().into_iter().step_by(4).zip((0..=255).cycle());
    let samples = Vec::from_iter(samples.flat_map(|(levels, noise)| [noise, levels]));
    let members =
        [("version", &b"1"[..]), ("metadata", metadata.as_bytes()), ("logic-1", &samples)];
    assert_two_pictures(archive(&members), TIMES);
}

#[test]
fn saleaes_files() {
    let recording = two_pictures();
    assert_two_pictures(recording.csv("Time [s]", ",", seconds), TIMES);
    let logic_1 =
        recording.csv("Time[s]", ", ", |sample| format!("{:e}", sample as f64 / 1e7 - 0.02));
    assert_two_pictures(logic_1, ["-0.0100 s", "0.0100 s"]);
    let with_gap = recording.csv("Time [s]", ",", seconds) + "0.04,X,X,X\n";
    assert_two_pictures(with_gap, TIMES);
}

#[test]
fn a_table_as_people_save_it() {
    let recording = two_pictures();
    let table = recording.csv("Time [s]", ",", seconds);
    let utf_16 = "\u{feff}".encode_utf16().chain(table.encode_utf16()).flat_map(u16::to_le_bytes);
    assert_two_pictures(Vec::from_iter(utf_16), TIMES);
    for line_end in ["\r\n", "\r", "\n\n", ",\n,,,\n"] {
        assert_two_pictures(table.replace('\n', line_end), TIMES);
    }
    assert_two_pictures(format!("\u{feff}The meter at power-on\n\n{table}"), TIMES);
    assert_two_pictures(recording.csv("Time [s]", ";", |at| seconds(at).replace('.', ",")), TIMES);
    assert_two_pictures(
        recording.csv("\"Time (s)\"", "\t", |at| format!("\"{}\"", seconds(at))),
        TIMES,
    );
}

#[test]
fn a_table_may_have_other_columns_and_its_times_anywhere() {
    let table = two_pictures().csv("Time [s]", ",", seconds);
    let moved = table.lines().map(|row| {
        let (time, levels) = row.split_once(',').unwrap();
        format!("{},a remark\n", levels.replacen(',', &format!(",{time},"), 1))
    });
    assert_two_pictures(String::from_iter(moved), TIMES);
}

#[test]
fn a_table_with_no_usable_times_keeps_its_order() {
    let table = two_pictures().csv("Time", ",", |_| "0".into());
    let played = play(&on("ht1621"), format!("META samplerate: 10000000\n{table}"));
    assert_eq!((played.lit().as_str(), played.report.violations()), ("3,1 3,2", &[][..]));
    played.says(&["no timing is checked"]);
}

#[test]
fn a_simulators_dump() {
    let dump = "$date today $end $timescale 1us $end $scope module top $end\n\
        $var reg 8 v count [7:0] $end $var real 1 r level $end\n\
        $var wire 1 l LOAD $end $var wire 1 k CLK $end $var wire 1 d DIN $end\n\
        $upscope $end $enddefinitions $end\n$dumpvars xl b0 k xd b0 v r0.5 r $end\n#1 0l\n";
    let bits = (0..16).map(|index| {
        let data = if 0x0181 >> (15 - index) & 1 != 0 { 'z' } else { '0' };
        format!("#{} 0k {data}d\n#{} b1 k\n", 10 + 2 * index, 11 + 2 * index)
    });
    assert_eq!(
        play(&on("max7219"), format!("{dump}{}#50 1l", String::from_iter(bits))).lit(),
        "0,0 7,0"
    );
}

fn named(names: [&str; 3]) -> String {
    let mut recording = two_pictures();
    recording.names = names.map(String::from).to_vec();
    recording.vcd()
}

#[test]
fn channels_are_found_by_their_usual_names() {
    assert_two_pictures(named(["/wr", "Data", "nCS"]), TIMES);
    for names in
        [["SCLK", "MOSI", "EN"], ["LCD WR", "lcd_data", "LCD CS#"], ["SH_CP", "DS", "ST_CP"]]
    {
        let played = play(&on("ht1621"), named(names));
        assert_eq!(played.lit(), "3,1 3,2");
        played.says(&["taken as", &format!("`cs={}`", names[2])]);
    }
}

#[test]
fn other_channels_are_listed_and_can_be_named() {
    let capture = named(["Channel 0", "Channel 1", "Channel 2"]);
    let list = "`Channel 0`, `Channel 1`, `Channel 2`";
    refuses(&on("ht1621"), &capture, &["`cs`", list, "--channels cs=NAME,wr=NAME,data=NAME"]);

    let replay = on("ht1621").with_channel("WR", "channel0").with_channel("data", "1");
    assert_eq!(play(&replay.clone().with_channel("cs", "Channel 2"), &capture).lit(), "3,1 3,2");
    refuses(&replay.clone().with_channel("cs", "D2"), &capture, &["no single channel `D2`", list]);
    refuses(
        &replay.clone().with_channel("cs", "1"),
        &capture,
        &["two lines have channel `Channel 1`"],
    );
    refuses(&replay.with_channel("clk", "2"), &capture, &["line `clk` is given twice"]);
    refuses(&on("ht16k33").with_channel("cs", "2"), &capture, &["no line `cs`", "`scl` and `sda`"]);
    refuses(&on("ht1621"), named(["WR", "CS2", "CS1"]), &["`cs` could be `CS2` or `CS1`"]);
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let table = |rows: &str| format!("Time [s],SCL,SDA\r\n0,1,1\r\n\r\n{rows}");
    refuses(&on("ht16c22"), table("0.1,1,high"), &["capture:4", "column 3 has `high`"]);
    refuses(&on("ht16c22"), table("0.1,1"), &["capture:4", "column 3 has nothing"]);
    refuses(&on("ht16c22"), table("0.2,1,0\n0.1,0,0"), &["capture:5", "time goes back"]);
    refuses(&on("ht16c22"), table("1e30,1,0"), &["capture:4", "`1e30` is not a time"]);
    refuses(&on("ht16c22"), "Time [s],SCL,SDA\n0,NaN,NaN\n0.1,1,1", &["capture:2", "`NaN`"]);
    let dated = "Time [s],SCL,SDA\n2026-01-02T10:00:00.1+00:00,1,1";
    refuses(&on("ht16c22"), dated, &["capture:2", "without ISO 8601"]);

    let dump = |rest: &str| format!("$var wire 1 a SCL $end\n$var wire 1 b SDA $end\n{rest}");
    refuses(
        &on("ht16c22"),
        dump("$enddefinitions $end\n#5 1a\n#4 0a"),
        &["capture:5", "time goes back"],
    );
    refuses(
        &on("ht16c22"),
        dump("$enddefinitions $end\n#5 1a\n2a"),
        &["capture:5", "cannot read the dump"],
    );
    refuses(&on("ht16c22"), dump("$timescale 1 year $end"), &["capture:3", "`$timescale`"]);
    refuses(&on("ht16c22"), dump(""), &["no `$enddefinitions`"]);
}
