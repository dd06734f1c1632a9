//! However a file was saved, it reads the same or is refused with the cause.

use encoding_rs::{Encoding, GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use ht_layout::Panel;

use crate::ROOMY;

fn labelled(label: &str) -> String {
    format!("{ROOMY}icons.unit = {{ bits = [0, 0], label = \"{label}\" }}\n")
}

fn encode(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    let (bytes, _, lossy) = encoding.encode(text);
    assert!(!lossy, "{text}");
    bytes.into_owned()
}

#[track_caller]
fn assert_reads_as(bytes: impl AsRef<[u8]>, text: &str) {
    assert_eq!(
        Panel::parse("saved.toml", bytes).unwrap(),
        Panel::parse("clean.toml", text).unwrap()
    );
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let message = Panel::parse("saved.toml", bytes).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

#[test]
fn unicode_reads_the_same_with_any_mark_and_line_end() {
    let clean = format!("name = '''two\nlines'''{}", labelled("°C µΩ 温度 🔋"));
    for line_end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", clean.replace('\n', line_end));
            assert_reads_as(&text, &clean);
            for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_reads_as(Vec::from_iter(text.encode_utf16().flat_map(to_bytes)), &clean);
            }
        }
    }
}

#[test]
fn western_labels_are_windows_1252() {
    let labels = ["°C", "°", "µA", "m³/h", "±5 %", "€/kWh", "Größe", "Température", "été", "Ação"];
    for text in labels.map(labelled) {
        assert_reads_as(encode(WINDOWS_1252, &text), &text);
    }
}

#[test]
fn chinese_labels_are_gbk() {
    for text in
        ["℃", "°C", "Ω", "μA", "kW·h", "度", "电池", "温度 ℃", "年月日", "时 分"].map(labelled)
    {
        assert_reads_as(encode(GBK, &text), &text);
    }
}

#[test]
fn short_labels_in_utf8_are_not_taken_for_gbk() {
    for label in ["°", "é", "Ω", "µ", "на", "˚C", "ư", "时"] {
        let panel = Panel::parse("clean.toml", labelled(label)).unwrap();
        assert_eq!(panel.icons[0].label.as_deref(), Some(label));
    }
}

#[test]
fn valid_utf8_is_utf8() {
    for (label, comment) in [("°C", "ə"), ("ə", ""), ("Сʱ", "")] {
        let panel = Panel::parse("clean.toml", format!("{}# {comment}", labelled(label))).unwrap();
        assert_eq!(panel.icons[0].label.as_deref(), Some(label));
    }
}

#[test]
fn a_label_that_could_be_either_is_refused() {
    assert_refused(encode(WINDOWS_1252, &labelled("±°")), "`±°` in Windows-1252, but `卑` in GBK");
}

#[test]
fn a_comment_may_be_in_any_encoding() {
    let comments =
        [(WINDOWS_1252, "±°"), (GBK, "小时"), (WINDOWS_1251, "вольт"), (SHIFT_JIS, "表示")];
    for (encoding, comment) in comments {
        assert_reads_as(encode(encoding, &format!("# {comment}{ROOMY}")), ROOMY);
    }
}

#[test]
fn other_encodings_are_not_misread() {
    for (encoding, label) in
        [(WINDOWS_1251, "вольт"), (WINDOWS_1251, "часы"), (SHIFT_JIS, "ボルト")]
    {
        assert_refused(encode(encoding, &labelled(label)), "encoding cannot be told");
    }
    let utf32 = "\u{feff}format = 1".chars().flat_map(|c| u32::from(c).to_le_bytes());
    assert_refused(Vec::from_iter(utf32), "UTF-32");
    assert_refused(b"PK\x03\x04\x14\x00\x00\x00\x08\x00", "not text");
}

#[test]
fn damage_is_pointed_at() {
    let mixed = [labelled("°C").as_bytes(), b"# \xb0F\n"].concat();
    assert_refused(mixed, "not all valid UTF-8\n --> saved.toml:5:3");
    let cut =
        labelled("°C").encode_utf16().flat_map(u16::to_le_bytes).chain([b'#']).collect::<Vec<_>>();
    assert_refused(cut, "not all valid UTF-16LE");
}
