//! Files that are refused as a whole.

use std::io::{self, Read, Seek, SeekFrom};

use crate::recording::*;
use crate::{on, refuses};

const METADATA: &[u8] = b"[device 1]\ncapturefile=logic-1\nunitsize=1\nprobe1=SCL\nprobe2=SDA\n";

#[track_caller]
fn refuses_file(capture: impl AsRef<[u8]>, parts: &[&str]) {
    refuses(&on("ht16c22"), capture, parts);
}

#[test]
fn saleaes_own_files_get_the_way_to_export_them() {
    refuses_file(
        archive(&[("meta.json", b"{}"), ("digital-0.bin", b"")]),
        &[".sal", "Export Raw Data"],
    );
    refuses_file(b"\x7F\x01\x0A\x01\x0AData save2\x01\x15\0", &[".logicdata", "Export data"]);
    refuses_file(b"<SALEAE>\0\0\0\0", &["binary export", "as CSV"]);
}

#[test]
fn other_files_get_the_list_of_formats() {
    refuses_file("", &["the capture is empty"]);
    refuses_file("Dear all,\nmy display is blank.", &["no capture in a known format", "VCD"]);
    refuses_file(b"\x89PNG\r\n\x1A\n\0\0\0\0", &["neither text nor", "VCD"]);
    refuses_file(archive(&[("word/document.xml", b"")]), &["not a sigrok session", "VCD"]);
}

#[test]
fn a_damaged_session_is_not_played_in_part() {
    let whole =
        archive(&[("metadata", METADATA), ("logic-1-1", &[3; 100]), ("logic-1-3", &[3; 100])]);
    refuses_file(&whole, &["lacks the samples in `logic-1-2`"]);
    refuses_file(&whole[..whole.len() - 30], &["the archive is damaged"]);
    let wide = String::from_utf8_lossy(METADATA).replace("unitsize=1", "unitsize=0");
    refuses_file(archive(&[("metadata", wide.as_bytes())]), &["`0` for `unitsize`"]);
}

/// A session whose list of members gives another size for its 100,000 samples.
fn claiming(size: u32) -> Vec<u8> {
    let mut bytes = archive(&[("metadata", METADATA), ("logic-1", &[3; 100_000])]);
    let entry = bytes.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    bytes[entry + 24..][..4].copy_from_slice(&size.to_le_bytes());
    bytes
}

#[test]
fn a_small_archive_may_not_unpack_to_a_huge_one() {
    refuses_file(claiming((2 << 30) + 1), &["limit of 2 GiB"]);
    refuses_file(claiming(1000), &["the archive is damaged"]);
    refuses_file(
        archive(&[("metadata", &vec![b'\n'; (1 << 20) + 1])]),
        &["metadata", "limit of 1 MiB"],
    );
}

/// A start, and then one byte for ever.
struct Endless {
    start: &'static [u8],
    filler: u8,
    position: usize,
}

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        assert!(self.position < 4 << 20, "it should have been refused by now");
        for (byte, index) in buffer.iter_mut().zip(self.position..) {
            *byte = self.start.get(index).copied().unwrap_or(self.filler);
        }
        self.position += buffer.len();
        Ok(buffer.len())
    }
}

impl Seek for Endless {
    fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        assert_eq!(target, SeekFrom::Start(0));
        self.position = 0;
        Ok(0)
    }
}

#[test]
fn nothing_that_is_held_in_memory_can_go_on_for_ever() {
    let dump = |rest: &str| {
        let lines = "$comment $end\n".repeat(100);
        format!("{lines}$var wire 1 a SCL $end $var wire 1 b SDA $end\n{rest}").leak().as_bytes()
    };
    let cases: [(&[u8], u8, &str); 4] = [
        (b"", 0, "neither text"),
        (b"3F: 00\n", b'0', "limit of 65,536 bytes"),
        (dump("$comment "), b'a', "in its first MiB"),
        (dump("$enddefinitions $end b"), b'1', "limit of 1 MiB"),
    ];
    for (start, filler, message) in cases {
        let error =
            on("ht16c22").read("", Endless { start, filler, position: 0 }, |_, _| {}).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn a_transfer_has_at_most_4096_bytes() {
    refuses_file(format!("3F:{}", " 00".repeat(4097)), &["line 1", "limit of 4,096 bytes"]);
    let mut recording = Recording::idle(THREE_WIRE);
    recording.set(CS, false).clock(&"1".repeat(8 * 4096 + 1));
    refuses(&on("ht1621"), recording.vcd(), &["0.000012 s", "limit of 4,096 bytes"]);
}
