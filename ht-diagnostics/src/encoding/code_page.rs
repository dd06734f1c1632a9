//! Tells UTF-8, Windows-1252 and GBK apart by which reading a person would have written.
//!
//! A detector such as chardetng always names one encoding, also for a label of two bytes. Here a
//! doubt has to show, and a layout has to keep its meaning from one release to the next.

use encoding_rs::{GBK, UTF_8, WINDOWS_1252};

use super::Candidates;

/// The characters of Windows-1252, letters aside, that turn up in labels and technical prose.
const SIGNS: &str = "°ºµ±²³¼½¾×÷·§©®™€£¥‰";
const PUNCTUATION: &str = "–—…•‘’“”„«»\u{a0}";

pub(super) fn candidates(bytes: &[u8]) -> Candidates {
    if str::from_utf8(bytes).is_ok() {
        return (UTF_8, None);
    }
    // UTF-8 that was then edited in another encoding would be garbled by either code page.
    let is_utf8 = |run: &&[u8]| str::from_utf8(run).is_ok_and(|run| !is_phonetic(run));
    if 2 * runs(bytes).filter(is_utf8).count() >= runs(bytes).count() {
        return (UTF_8, Some(WINDOWS_1252));
    }
    match (is_western(bytes), is_chinese(bytes)) {
        (true, false) => (WINDOWS_1252, None),
        (false, true) => (GBK, None),
        _ => (WINDOWS_1252, Some(GBK)),
    }
}

/// A run of GBK may be valid UTF-8 by chance, and gives itself away by letters that only
/// phoneticians use: 时 comes out as `ʱ`.
fn is_phonetic(text: &str) -> bool {
    text.contains(|character| ('\u{250}'..='\u{2b8}').contains(&character))
}

/// Western text has signs and a few accented letters among plain ones, but not side by side.
fn is_western(bytes: &[u8]) -> bool {
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let plausible = |word: &str| {
        let plain = word.bytes().filter(u8::is_ascii).count();
        let accented = word.chars().filter(|&c| !c.is_ascii() && !SIGNS.contains(c));
        let is_letter_run =
            |run: &str| run.chars().all(|c| c.is_alphabetic() && !SIGNS.contains(c));
        let is_sign_run = |run: &str| run.chars().all(|c| SIGNS.contains(c));
        let accented = accented.count();
        // An accented letter before a plain one is also one GBK character, which is no evidence.
        let lone_pair = (accented, plain) == (1, 1) && word.ends_with(|c: char| c.is_ascii());
        accented <= plain + 1
            && !lone_pair
            && word.split(|c: char| c.is_ascii()).all(|run| is_letter_run(run) || is_sign_run(run))
    };
    let mut words =
        text.split(|c: char| PUNCTUATION.contains(c) || (c.is_ascii() && !c.is_alphabetic()));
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
