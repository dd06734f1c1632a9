//! Tells Windows-1252 from GBK by which reading a person would have written.

use encoding_rs::{Encoding, GBK, WINDOWS_1252};

/// The signs of Windows-1252 that turn up in labels and technical prose.
const SIGNS: &str = "°ºµ±²³¼½¾×÷·§©®™€£¥‰–—…•‘’“”„«»\u{a0}";

/// The one code page in which `bytes` are plausible, if just one is.
pub(super) fn guess(bytes: &[u8]) -> Option<&'static Encoding> {
    if is_mostly_utf8(bytes) {
        return None;
    }
    match (is_western(bytes), is_chinese(bytes)) {
        (true, false) => Some(WINDOWS_1252),
        (false, true) => Some(GBK),
        _ => None,
    }
}

/// UTF-8 that was edited in another encoding would be garbled by either code page.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    2 * runs(bytes).filter(|run| str::from_utf8(run).is_ok()).count() >= runs(bytes).count()
}

/// Western text has signs, and a few accented letters among the plain ones of a word.
fn is_western(bytes: &[u8]) -> bool {
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let mut words = text.split(|c: char| SIGNS.contains(c) || (c.is_ascii() && !c.is_alphabetic()));
    let plausible = |word: &str| {
        let plain = word.bytes().filter(u8::is_ascii).count();
        let accented = word.chars().count() - plain;
        // One byte beyond ASCII and a letter are also one GBK character, which is no evidence.
        let lone_pair = plain == 1 && accented == 1 && word.ends_with(|c: char| c.is_ascii());
        word.chars().all(char::is_alphabetic) && accented <= plain + 1 && !lone_pair
    };
    words.all(plausible) && runs(bytes).all(|run| str::from_utf8(run).is_err())
}

/// Chinese text is mostly signs and everyday characters, which fill the first rows of GB 2312.
fn is_chinese(bytes: &[u8]) -> bool {
    if GBK.decode_without_bom_handling_and_without_replacement(bytes).is_none() {
        return false;
    }
    let (mut everyday, mut rare) = (0, 0);
    let mut bytes = bytes.iter();
    while let Some(lead) = bytes.find(|&&byte| byte > 0x80) {
        match (lead, bytes.next()) {
            (0xA1..=0xA9 | 0xB0..=0xD7, Some(0xA1..)) => everyday += 1,
            _ => rare += 1,
        }
    }
    everyday >= rare.max(1)
}

/// The runs of bytes beyond ASCII.
fn runs(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split(u8::is_ascii).filter(|run| !run.is_empty())
}
